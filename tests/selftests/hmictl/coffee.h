/* SPDX-License-Identifier: GPL-2.0-only */
/* Starting and killing the coffee machine example, as systemd would run it. */
#ifndef SELFTESTS_HMICTL_COFFEE_H
#define SELFTESTS_HMICTL_COFFEE_H

#include "tool.h"

#define COFFEE_FOLDER	"/tmp/coffee-machine"
#define COFFEE_MEMORY	COFFEE_FOLDER "/machine"
#define COFFEE_LOG	"/tmp/coffee.log"

/* The fault screen's red, as RGB565. */
#define COFFEE_RED	0xda05

static inline int coffee_forget(void)
{
	return board_sh("rm -rf " COFFEE_FOLDER " && mkdir -m 777 " COFFEE_FOLDER);
}

static inline pid_t coffee_start(void)
{
	remove(COFFEE_LOG);
	return board_spawn("env HOME=/tmp RUNTIME_DIRECTORY=" COFFEE_FOLDER " " AS_MEMBER
			   "/usr/libexec/hmi/examples/coffee-machine >" COFFEE_LOG);
}

/* Looks every two milliseconds, so that a kill comes just after the line is saved. */
static inline bool coffee_saves(const char *start)
{
	for (int i = 0; i < 30000; i++) {
		if (!access(COFFEE_MEMORY, F_OK) &&
		    !strncmp(start, board_read(COFFEE_MEMORY), strlen(start)))
			return true;
		board_sleep_ms(2);
	}
	return has(board_read(COFFEE_MEMORY), start);
}

static inline bool knob_reaches(long mode)
{
	return WAIT_FOR(sim_long("knob", "get mode") == mode, 60000);
}

static inline int order_espresso(void)
{
	return sim("knob", "press") ?: sim("knob", "choose 0") ?: sim("knob", "choose 2") ?:
	       sim("knob", "press");
}

static inline bool model_says(const char *model, const char *command, const char *part)
{
	return WAIT_FOR(strstr(sim_text(model, "%s", command), part), 30000) ||
	       has(sim_text(model, "%s", command), part);
}

static inline bool all_say_out_of_order(void)
{
	return model_says("lcd", "text", "Out of order") &&
	       model_says("oled", "text 0", "Out of order") && et_shows(5, 5, COFFEE_RED);
}

#endif
