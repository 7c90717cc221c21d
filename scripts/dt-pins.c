// SPDX-License-Identifier: GPL-2.0-only
/*
 * dt-pins TREE.dtb: list the pins that the enabled devices of a device tree use.
 *
 * Each line is "CONTROLLER:PIN OWNER HOW". HOW is "gpio", "mux", or the value for a
 * pinctrl-single pad. A device that uses a pin in several ways has several lines.
 */
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TREE_SIZE_MAX	(4 << 20)
#define PATH_SIZE	512

static const void *tree;

/* The property as cells; *@count is 0 if it is missing. */
static const fdt32_t *cells(int node, const char *name, int *count)
{
	const fdt32_t *value = fdt_getprop(tree, node, name, count);

	*count = value ? *count / (int)sizeof(*value) : 0;
	return value;
}

static int cell(int node, const char *name, int fallback)
{
	int count;
	const fdt32_t *value = cells(node, name, &count);

	return count ? (int)fdt32_ld(value) : fallback;
}

static int follow(const fdt32_t *phandle)
{
	return fdt_node_offset_by_phandle(tree, fdt32_ld(phandle));
}

static void print_use(int controller, unsigned int pin, int owner, const char *how)
{
	char path[PATH_SIZE];

	if (fdt_get_path(tree, owner, path, sizeof(path)))
		errx(EXIT_FAILURE, "a node's path is too long");
	printf("%s:%u %s %s\n", fdt_get_name(tree, controller, NULL), pin, path, how);
}

/* As the kernel does, take the size of an entry from the group's parent or grandparent. */
static void list_pads(int controller, int group, int owner)
{
	int parent = fdt_parent_offset(tree, group), count;
	int inherited = cell(fdt_parent_offset(tree, parent), "#pinctrl-cells", 1);
	int size = 1 + cell(parent, "#pinctrl-cells", inherited);
	const fdt32_t *pads = cells(group, "pinctrl-single,pins", &count);
	char how[16];

	for (int i = 0; size > 1 && i + size <= count; i += size) {
		snprintf(how, sizeof(how), "%#x",
			 fdt32_ld(&pads[i + 1]) | fdt32_ld(&pads[i + size - 1]));
		print_use(controller, fdt32_ld(&pads[i]) / sizeof(*pads), owner, how);
	}
}

static void list_group(int controller, int group, int owner)
{
	int count, names = fdt_stringlist_count(tree, group, "pins");
	const fdt32_t *numbers = cells(group, "brcm,pins", &count);

	for (int i = 0; i < count; i++)
		print_use(controller, fdt32_ld(&numbers[i]), owner, "mux");
	for (int i = 0; i < names; i++) {
		const char *name = fdt_stringlist_get(tree, group, "pins", i, NULL);

		if (!strncmp(name, "gpio", strlen("gpio")))
			print_use(controller, strtoul(name + strlen("gpio"), NULL, 10), owner,
				  "mux");
	}
	list_pads(controller, group, owner);
}

/* One of pinctrl-0, pinctrl-1 and so on */
static void list_state(int owner, const char *property)
{
	int count, child;
	const fdt32_t *groups = cells(owner, property, &count);

	for (int i = 0; i < count; i++) {
		int group = follow(&groups[i]), controller = group;

		while (controller > 0 && !fdt_getprop(tree, controller, "compatible", NULL))
			controller = fdt_parent_offset(tree, controller);
		if (controller <= 0)
			continue;
		list_group(controller, group, owner);
		fdt_for_each_subnode(child, tree, group)
			list_group(controller, child, owner);
	}
}

/* gpio-ranges says which pin of which pin controller a GPIO line is. */
static void list_line(int chip, unsigned int line, int owner)
{
	int count;
	const fdt32_t *range = cells(chip, "gpio-ranges", &count);

	for (; count >= 4; count -= 4, range += 4) {
		unsigned int index = line - fdt32_ld(&range[1]);

		if (index < fdt32_ld(&range[3]) && follow(range) >= 0) {
			print_use(follow(range), fdt32_ld(&range[2]) + index, owner, "gpio");
			return;
		}
	}
	print_use(chip, line, owner, "gpio");
}

static void list_gpios(int owner, const char *property)
{
	int count;
	const fdt32_t *gpios = cells(owner, property, &count);

	/* A lone zero stands for a line that is not wired. */
	for (int i = 0; i + 1 < count; i++) {
		int chip = follow(&gpios[i]), size = chip < 0 ? 0 : cell(chip, "#gpio-cells", 0);

		if (size)
			list_line(chip, fdt32_ld(&gpios[i + 1]), owner);
		i += size;
	}
}

static bool names_gpios(const char *property)
{
	const char *dash = strrchr(property, '-'), *last = dash ? dash + 1 : property;

	return !strcmp(last, "gpios") || !strcmp(last, "gpio");
}

static bool names_state(const char *property)
{
	return !strncmp(property, "pinctrl-", strlen("pinctrl-")) &&
	       strspn(property + strlen("pinctrl-"), "0123456789");
}

/* Nodes such as __symbols__ and aliases have properties of any name, and are no devices. */
static bool is_in_use(int node)
{
	const char *status = fdt_getprop(tree, node, "status", NULL);
	const char *name = fdt_get_name(tree, node, NULL);

	return (!status || !strncmp(status, "ok", 2)) && name[0] != '_' && strcmp(name, "aliases");
}

static void list_device(int node)
{
	const char *name;
	int property;

	fdt_for_each_property_offset(property, tree, node) {
		fdt_getprop_by_offset(tree, property, &name, NULL);
		if (names_state(name))
			list_state(node, name);
		else if (names_gpios(name) && !fdt_getprop(tree, node, "gpio-hog", NULL))
			list_gpios(node, name);
	}
	if (fdt_getprop(tree, node, "gpio-hog", NULL))
		list_line(fdt_parent_offset(tree, node), cell(node, "gpios", 0), node);
}

int main(int argc, char **argv)
{
	static uint64_t blob[TREE_SIZE_MAX / sizeof(uint64_t)];
	int depth = 0, unused_depth = 0;
	FILE *file;

	if (argc != 2)
		errx(EXIT_FAILURE, "say which .dtb file");
	file = fopen(argv[1], "rb");
	if (!file)
		err(EXIT_FAILURE, "%s", argv[1]);
	if (fdt_check_full(blob, fread(blob, 1, sizeof(blob), file)))
		errx(EXIT_FAILURE, "%s is not a compiled device tree", argv[1]);
	fclose(file);
	tree = blob;

	for (int node = 0; node >= 0 && depth >= 0; node = fdt_next_node(tree, node, &depth)) {
		/* What is below a disabled node is not in use either. */
		if (unused_depth && depth > unused_depth)
			continue;
		unused_depth = is_in_use(node) ? 0 : depth;
		if (!unused_depth)
			list_device(node);
	}
	return EXIT_SUCCESS;
}
