/* SPDX-License-Identifier: GPL-2.0-only */
/* What the OLED's tests share. A function that cannot do its job aborts. */
#ifndef SELFTESTS_OLED_BENCH_H
#define SELFTESTS_OLED_BENCH_H

#include <errno.h>
#include <fcntl.h>
#include <linux/can.h>
#include <linux/input.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <hmi.h>
#include <linux/hmi/oled.h>

#include "board.h"

#define DISPLAY		"/sys/bus/platform/devices/oled"
#define BRIGHTNESS	DISPLAY "/backlight/*/brightness"
#define CONTROLLER	"/sys/bus/platform/devices/test-can"
#define DRIVER		"/sys/bus/platform/drivers/winstar-can"
#define CAN_UP		"ip link set can0 up type can bitrate 250000 restart-ms 100"
#define PATIENCE	15000

#define model(...)	sim("oled", __VA_ARGS__)
#define shown(...)	sim_text("oled", __VA_ARGS__)
#define seen(name)	sim_long("oled", "get " name)
#define counter(name)	board_read_long(DISPLAY "/statistics/" name)
#define is_online()	(board_read_long(DISPLAY "/online") == 1)

/* A page that shows whether a screen was restored, and how the model prints it. */
#define PANEL_ITEMS	"{name: count, type: number, x: 1, y: 2, value: 7},"			\
			"{name: words, type: text, x: 3, y: 4, text: A line of several segments}," \
			"{name: switch, type: toggle, x: 5, y: 6, value: on},"			\
			"{name: push, type: button, x: 7, y: 8},"				\
			"{name: trend, type: graph, x: 9, y: 10}"
#define PANEL_SCREEN	"0: 17 1 2 0 7\n1: 18 3 4 0 A line of several segments\n"		\
			"2: 5 5 6 0 1\n3: 4 7 8 0 0\n4: 11 9 10 0 0"

/* Long loops run in full on Linux 6.12 only, to keep the other kernels' runs short. */
#define SCALED(full, brief)	(board_is("6.12") ? (full) : (brief))

/* Opens the display of that name. */
struct hmi_oled *bench_open(const char *name);
/* Ends all faults, undoes all settings and leaves an empty screen. */
struct hmi_oled *bench_reset(void);

/* Each waits for the display, and returns 0 or an error. */
int bench_load(struct hmi_oled *oled, const char *text);
int bench_show(struct hmi_oled *oled, const char *items);
int bench_show_buttons(struct hmi_oled *oled, int count, const char *more_items);
int bench_set(struct hmi_oled *oled, const char *item, unsigned int value);
/* Runs a model command that restarts it, and waits until the driver has restored the screen. */
bool bench_restart(const char *command);
int bench_touch_mode(struct hmi_oled *oled, const char *mode);

/* 0 or a negative errno */
int bench_ioctl(int fd, unsigned long request, void *arg);

/* The event node of the device in @syspath whose name ends in @kind: "touch" or "buzzer". */
int bench_input(const char *syspath, const char *kind);
/* The next key event as PRESSED() or RELEASED(), or 0 after @timeout_ms. */
int bench_key(int fd, int timeout_ms);
#define PRESSED(code)	(code)
#define RELEASED(code)	(-(code))

int bench_socket(const char *interface);
/* Empties the socket, and returns how many frames had the identifier. */
int bench_count_frames(int fd, canid_t id);
/* Writes what the socket has seen to /out/NAME.candump; with @ours_only, only the host's frames. */
void bench_save_frames(int fd, const char *name, bool ours_only);

#endif
