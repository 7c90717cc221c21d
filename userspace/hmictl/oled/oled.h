/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HMICTL_OLED_H
#define HMICTL_OLED_H

#include "cli.h"

#define OLED_WAIT_MS	10000

/* Runs @action on the display that --device names. Both return an exit code. */
int oled_run(struct cli *cli, int (*action)(struct cli *cli, struct hmi_oled *oled));

/* Defines NAME_command(), which is NAME() with the display open. */
#define OLED_COMMAND(name)				\
	static int name##_command(struct cli *cli)	\
	{						\
		return oled_run(cli, name);		\
	}

/* --timeout and --no-wait, for commands that end with oled_finish(); only --timeout */
extern const struct cli_option oled_change_options[];
extern const struct cli_option oled_read_options[];

/* The value of --timeout, which oled_run() has checked. */
unsigned int oled_timeout(const struct cli *cli);
/* Fails if the firmware cannot show all that the driver holds. */
int oled_check_support(struct hmi_oled *oled);
/* Waits for the display to show a change. */
int oled_finish(struct cli *cli, struct hmi_oled *oled);
/* Brings the driver's copy of toggles up to date; for an absent display, warns and succeeds. */
int oled_refresh(struct cli *cli, struct hmi_oled *oled);

/* Reads a layout file, and prints its error or its warnings. */
int oled_read_layout(const char *path, struct hmi_oled_layout **layout);

#endif
