/* SPDX-License-Identifier: GPL-2.0-only */
/* Running hmictl and the examples, and looking at what they print. */
#ifndef SELFTESTS_HMICTL_TOOL_H
#define SELFTESTS_HMICTL_TOOL_H

#include <signal.h>
#include <stdio.h>
#include <string.h>

#include <kselftest_harness.h>

#include "board.h"

#define AS_NOBODY	"setpriv --reuid=65534 --regid=65534 --clear-groups "
#define AS_MEMBER	"setpriv --reuid=65534 --regid=65534 --groups=hmi,video "

/* The debug kernel is slow. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 180

static inline bool has(const char *text, const char *part)
{
	bool found = memmem(text, strlen(text), part, strlen(part));

	if (!found)
		fprintf(stderr, "# no '%s' in:\n%s\n", part, text);
	return found;
}

/* Whether @command ends with @code, and prints @part. */
static inline bool gives(int code, const char *part, const char *command)
{
	int status;
	const char *output = board_output(&status, "%s", command);

	if (status != code)
		fprintf(stderr, "# %d, not %d, from %s:\n%s\n", status, code, command, output);
	return has(output, part) && status == code;
}

/* Whether the file comes to hold @part. */
static inline bool logs(const char *path, const char *part)
{
	return WAIT_FOR(board_exists("%s", path) && strstr(board_read("%s", path), part), 30000) ||
	       has(board_read("%s", path), part);
}

static inline bool et_shows(int x, int y, long rgb565)
{
	return WAIT_FOR(sim_long("et", "pixel %d %d", x, y) == rgb565, 30000);
}

/* Four quarters: red and green above blue and white. */
void write_quarters(const char *path);
/* A pixel of QEMU's scanout, with each colour rounded to 0 or 0xff. */
long panel_pixel(int x, int y);

#endif
