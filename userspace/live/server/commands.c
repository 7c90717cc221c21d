// SPDX-License-Identifier: GPL-2.0-only
/* The page's commands. The server does a few itself, and passes the rest to the agent. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lib/core/replace.h"
#include "server.h"

#define LAYOUT		"layout\n"
#define DRAFT		"draft\n"

static struct process learner;
static char layout_path[PATH_MAX];

static void learning_ended(int status)
{
	char line[128];

	snprintf(line, sizeof(line), "Learning %s.", status ? describe_end(status) : "is done");
	store_add_line(LIVE_MESSAGES, line, strlen(line));
	store_set_text(LIVE_LEARNING, "");
}

/* On the emulated board, this would take many minutes. */
static void learn(void)
{
	char set[PATH_MAX], recording[PATH_MAX];
	const char *argv[6 + 1] = { settings.hmictl, "et", "learn", "--out", set, recording };

	if (learner.pid)
		return;
	snprintf(set, sizeof(set), "%s/set", settings.out);
	snprintf(recording, sizeof(recording), "%s/recording", settings.out);
	learner.ended = learning_ended;
	process_start(&learner, argv);
	store_set_text(LIVE_LEARNING, "learning");
}

/* What was typed is kept whether or not it is a good layout, also for the next run. */
static void keep_layout(const char *text, size_t size)
{
	int ret = replace_file(layout_path, text, size);
	char line[LIVE_LINE_MAX];

	store_set(LIVE_LAYOUT, text, size);
	if (!ret)
		return;
	snprintf(line, sizeof(line), "Cannot save the layout: %s", strerror(-ret));
	store_add_line(LIVE_MESSAGES, line, strlen(line));
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

void commands_obey(const char *command, size_t size)
{
	if (starts_with(command, LAYOUT))
		keep_layout(command + strlen(LAYOUT), size - strlen(LAYOUT));

	if (starts_with(command, DRAFT))
		keep_layout(command + strlen(DRAFT), size - strlen(DRAFT));
	else if (!strcmp(command, "learn"))
		learn();
	else if (!strcmp(command, "boot"))
		board_start();
	else
		board_send(command, size);
}

void commands_init(void)
{
	static char text[LIVE_COMMAND_MAX];
	FILE *file;

	snprintf(layout_path, sizeof(layout_path), "%s/layout.yaml", settings.out);
	file = fopen(layout_path, "re");
	if (!file)
		return;
	store_set(LIVE_LAYOUT, text, fread(text, 1, sizeof(text), file));
	fclose(file);
}

void commands_stop(void)
{
	process_stop(&learner);
}
