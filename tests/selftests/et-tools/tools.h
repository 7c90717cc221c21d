/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_ET_TOOLS_H
#define SELFTESTS_ET_TOOLS_H

#include <signal.h>
#include <stdio.h>
#include <string.h>

#include <hmi.h>

#include "board.h"

#define DRIVER		"/sys/class/misc/et-hmi0/device"
#define PICTURE		"/tmp/picture.bmp"
#define PICTURE_RAW	"/tmp/picture.raw"
#define TIMEOUT_S	600
/* The guest's clock runs on while a busy host fetches a program for it. */
#define PATIENCE_MS	60000

/* hmictl's exit codes */
enum { OK, FAILED, USAGE, NO_DEVICE, NO_REPLY, DENIED, BAD_INPUT, UNSUPPORTED, BUSY };
#define INTERRUPTED	130

/* Runs "hmictl et ...". True if it ends with @status and, unless NULL, prints @text somewhere. */
bool et_gives(int status, const char *text, const char *arguments, ...) BOARD_PRINTF(3, 4);
#define et_works(...) et_gives(OK, NULL, __VA_ARGS__)

/* Programs start slowly on the debug kernel, so it gets only every eighth row of a table. */
unsigned int row_step(void);

/* Starts the model "usb" on the port of the device-tree node @node. Returns the port's path. */
const char *start_display(const char *node, const char *options);
/* Waits for the driver to finish drawing, and then empties the log of the model "et". */
bool quiet_driver(void);
/* Writes PICTURE and PICTURE_RAW, with enough noise to take some hundred frames. */
bool make_picture(void);

#endif
