// SPDX-License-Identifier: GPL-2.0-only
/* The running device tree, as sysfs shows it. */
#include <dirent.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

struct walk {
	const char *compatible;
	void (*found)(const char *node, void *data);
	void *data;
	int count;
};

static bool is_compatible(const char *node, const char *wanted)
{
	char list[512];
	int len = sysfs_read_raw(node, "compatible", list, sizeof(list) - 1);

	if (len <= 0)
		return false;
	list[len] = '\0';
	for (const char *name = list; name < list + len; name += strlen(name) + 1)
		if (!strcmp(name, wanted))
			return true;
	return false;
}

static void walk_from(struct walk *walk, const char *node)
{
	DIR *dir = opendir(node);
	struct dirent *entry;
	char child[PATH_MAX];

	if (!dir)
		return;
	while ((entry = readdir(dir))) {
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.' &&
		    !sysfs_join(child, node, entry->d_name))
			walk_from(walk, child);
	}
	closedir(dir);

	if (is_compatible(node, walk->compatible)) {
		walk->count++;
		if (walk->found)
			walk->found(node, walk->data);
	}
}

int tree_find(const char *compatible, void (*found)(const char *node, void *data), void *data)
{
	struct walk walk = { compatible, found, data };

	walk_from(&walk, DT_ROOT);
	return walk.count;
}

const char *tree_path(const char *node)
{
	return strlen(node) > strlen(DT_ROOT) ? node + strlen(DT_ROOT) : "/";
}

void tree_parent(const char *node, char *parent)
{
	snprintf(parent, PATH_MAX, "%.*s", (int)(sysfs_basename(node) - node - 1), node);
}

bool tree_is_enabled(const char *node)
{
	char status[32];

	return sysfs_read(node, "status", status, sizeof(status)) < 0 ||
	       !strcmp(status, "okay") || !strcmp(status, "ok");
}

bool tree_device(const char *node, const char *bus, char *device)
{
	char pattern[64], target[PATH_MAX];
	bool found = false;
	glob_t links;

	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*/of_node", bus);
	if (glob(pattern, 0, NULL, &links))
		return false;
	for (size_t i = 0; i < links.gl_pathc && !found; i++) {
		found = realpath(links.gl_pathv[i], target) && !strcmp(target, node);
		tree_parent(links.gl_pathv[i], device);
	}
	globfree(&links);
	return found;
}
