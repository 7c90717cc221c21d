/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An ET-HMI under test: the driver on the UART node NAME-uart, and the model
 * NAME at its far end. Functions that return int give 0 or a negative errno.
 */
#ifndef SELFTESTS_ET_RIG_H
#define SELFTESTS_ET_RIG_H

#include <linux/hmi/et.h>
#include <xf86drmMode.h>

#include "board.h"

#define RIG_WIDTH	640
#define RIG_HEIGHT	480
#define RIG_PIXELS	(RIG_WIDTH * RIG_HEIGHT)
/* Ample for whatever a test draws; guest time is cheap. */
#define RIG_PATIENCE_MS	60000

#define RGB565_RED	0xf800
#define RGB565_GREEN	0x07e0
#define RGB565_BLUE	0x001f
#define RGB565_WHITE	0xffff

struct rig {
	const char *name;
	char serdev[32];
	char dir[64];		/* the device in sysfs */
	bool attached;		/* it is on the hmi-tty bus, and @serdev is its tty */
};

/* The board's own display: in contact, at rest, with no faults, refresh or counts. */
int rig_open(struct rig *rig);
/* Add a parked UART. The driver's probe may come after this has returned. */
int rig_plug(struct rig *rig, const char *name);
/* Start the model, at 921600 baud unless @options say otherwise. */
int rig_serve(const struct rig *rig, const char *options);
/* Both, then wait for contact. */
int rig_start(struct rig *rig, const char *name, const char *options);
/* For a test that attaches a port itself. */
void rig_use_tty(struct rig *rig, const char *tty);
void rig_unplug(const struct rig *rig);
int rig_bind(const struct rig *rig);
int rig_unbind(const struct rig *rig);

int64_t rig_get(const struct rig *rig, const char *key);	/* from the model */
long rig_counter(const struct rig *rig, const char *name);	/* statistics/ in sysfs */
long rig_debug(const struct rig *rig, const char *name);	/* stats in debugfs */
int rig_set_brightness(const struct rig *rig, unsigned int level);

/* These wait, and say whether it came true. */
bool rig_contact(const struct rig *rig, bool online);
bool rig_reaches(const struct rig *rig, const char *key, int64_t value);
bool rig_settles(const struct rig *rig);
bool rig_shows(const struct rig *rig, const uint16_t *picture);

/* Tell the model what goal-misses and goal-ns refer to. */
int rig_set_goal(const struct rig *rig, const uint16_t *picture);

/* These return a descriptor. */
int rig_open_card(const struct rig *rig);
int rig_open_channel(const struct rig *rig, int flags);
int rig_open_input(const struct rig *rig, const char *kind);	/* Touchscreen, Keys, Buzzer */
const char *rig_fb_path(const struct rig *rig);
const char *rig_input_path(const struct rig *rig, const char *kind);

/* The input events until none comes for 50 ms, as "x=1 y=2 touch=1;scan=0x1 key59=1;". */
const char *rig_events(int fd);

/* Send a command; its opcode and payload are in @hex. */
int rig_command(int fd, const char *hex, uint32_t flags);
void rig_parse_frame(struct et_hmi_frame *frame, const char *hex);

/* A DRM client with one dumb buffer, and the RGB565 picture that it holds */
struct canvas {
	int fd;
	uint32_t crtc, connector, format, fb, pitch;
	drmModeModeInfo mode;
	unsigned int width, height;
	bool lit;
	uint8_t *map;
	size_t size;
	uint16_t *picture;
};

int canvas_open(struct canvas *canvas, const struct rig *rig, uint32_t format);
void canvas_close(struct canvas *canvas);

/* These change the buffer and tell nobody. */
void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, uint16_t colour);
void canvas_tiles(struct canvas *canvas, int height, int side, unsigned int seed);
int canvas_load(struct canvas *canvas, const char *path);

/* Set the mode, or mark everything dirty if it is set. */
int canvas_commit(struct canvas *canvas);
/* Fill a rectangle and commit it with a damage clip. */
int canvas_patch(struct canvas *canvas, int x, int y, int width, int height, uint16_t colour);
int canvas_flip(struct canvas *canvas);		/* waits for the event */

/* What some other client scans out, unrotated. */
int rig_read_scanout(const struct rig *rig, uint16_t *picture);

#endif
