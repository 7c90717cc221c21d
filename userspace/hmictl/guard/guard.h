/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "hmictl guard" share. Functions that return int give an exit code. */
#ifndef HMICTL_GUARD_H
#define HMICTL_GUARD_H

#include "cli.h"

#define GUARD_MAX_SCREENS	16
#define GUARD_ROMS		"a00|ascii"

/* A display that is being guarded. */
struct guarded_screen {
	struct hmi_device *device;
	struct hmi_guard *guard;	/* NULL while the device is away */
	struct hmi_image *picture;	/* the ET-HMI's fallback, at its size */
};

/* The guards that the command line asks for. */
struct guard_set {
	struct cli *cli;
	long timeout_ms, buzzer_ms;
	int rom;
	char *text;			/* the rows of --text, joined */
	struct guarded_screen screens[GUARD_MAX_SCREENS];
	size_t count;
};

/* screens.c */
int guard_open(const struct hmi_device *device, struct hmi_guard **guard);
/* Takes all the guards, or none. */
int guard_set_take(struct guard_set *set);
/* Checks in with each guard. One whose device has been away is taken again. */
void guard_set_check_in(struct guard_set *set);
void guard_set_release(struct guard_set *set);
void guard_set_free(struct guard_set *set);

/* run.c: takes the guards, runs the command, and returns its status as a shell would. */
int guard_run(struct guard_set *set, char **argv);

#endif
