/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A strict model of the ET-HMI ET-T640480, from its datasheet and, for the
 * payloads that it leaves out, from what related displays do.
 *
 * Times are CLOCK_MONOTONIC nanoseconds and follow from when bytes were on the
 * wire, so a verdict does not depend on when this process got to run.
 */
#ifndef SIM_ET_MODEL_H
#define SIM_ET_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../sim.h"
#include "../wire.h"

#define WIDTH		640
#define HEIGHT		480
#define PIXELS		((size_t)WIDTH * HEIGHT)
#define PAYLOAD_MAX	248
#define PICTURES	145
#define SCRATCH_WORDS	0x8000
#define DATABASE_SIZE	0x2000000
#define BACKLIGHT_MAX	0x3f
#define RING		1024	/* frames: the FIFO, and behind it the log */
#define REPLIES		64
#define CLOCK_EPOCH	946684800	/* the year 2000 */

#define PARA1_NO_RELEASE	0x80
#define PARA1_NO_REPEAT		0x40
#define PARA2_NO_CHECKSUM	0x02

enum { BUSY_AUTO, BUSY_STUCK, BUSY_STUCK_HIGH };
enum { HOST_PARITY_AS_SEEN, HOST_PARITY_EVEN };
enum { CRC_MODBUS, CRC_INVERTED, CRC_CONSTANT, CRC_NONE };
enum { FAULT_DROP, FAULT_ADD, FAULT_FLIP, BYTE_FAULTS };

struct point {
	int x, y;
};

struct rect {
	int xs, ys, xe, ye;	/* inclusive */
};

struct frame {
	int64_t arrived_ns, started_ns;
	bool suspect;		/* an injected fault may have damaged it */
	uint8_t op, len;
	uint8_t payload[PAYLOAD_MAX];
};

/* Reads a payload. After the first error every read gives 0. */
struct args {
	const uint8_t *at;
	size_t left;
	const char *error;
};

/* All that "set" and "get" reach is an int64_t, so that one table describes it. */
struct settings {
	int64_t baud;		/* stored; 0: IO0 chooses */
	int64_t host_parity, check_parity;
	int64_t parity, checksum, para1, handshake;
	int64_t fifo, headroom, pixel_ns, frame_us;
	int64_t busy, busy_line, io0_line, supply_line;
	int64_t repeat_ms, reply_delay_ms, vram, fonts, strict;
	int64_t crc_reply, lose_saves, spoil_saves;
};

struct counters {
	int64_t bytes, draw_bytes, frames, pixels, changes, handshakes;
	int64_t violations, overflows, gaps, bad_checksums, bad_frames, line_errors, parity_errors;
	int64_t fifo_peak, busy_count, flash_writes, database_writes, font_bytes;
	int64_t beeps, beep_ms, calibrations;
	int64_t wire_busy_ns, first_byte_ns, last_byte_ns;
	int64_t last_change_ns, watch_change_ns, goal_ns, backlight_ns, beep_ns;
	int64_t ops[256];
};

/* What a power cycle resets. */
struct state {
	int64_t power, line_baud, sum_on, para1;
	int64_t fg, bg, backlight, picture;
	int64_t cursor, clock_shown, track, volume, video;
	struct point spacing;
	struct rect text_box;
	bool font_download;
	int64_t font_ns;	/* when the download last made progress */
	uint16_t scratch[SCRATCH_WORDS];
};

struct faults {
	uint32_t rx[BYTE_FAULTS], tx[BYTE_FAULTS];	/* per million bytes */
	uint32_t duplicate, wrong;			/* per million frames */
	bool silent, babble;
	int64_t babble_ns;
	int64_t cycle_after;	/* bytes until a power cycle */
	uint64_t random;
};

struct link {
	uint8_t body[1 + PAYLOAD_MAX + 2 + 4];	/* after the AA */
	size_t len;
	uint32_t last_four;
	int64_t in_frame;
	bool mid_stream;	/* the last byte seen did not end a trailer */
	bool suspect;		/* until the next trailer */
	int64_t began_ns, last_ns;

	struct frame ring[RING];
	unsigned int logged, next, end;	/* logged..next have run, next..end wait */
	int64_t free_ns;		/* when the frame that runs is done */
	bool busy_low;
	int64_t busy_ns, begun_while_busy;

	struct {
		int64_t due_ns;
		size_t len;
		uint8_t data[PAYLOAD_MAX + 9];
	} replies[REPLIES];
	unsigned int reply_next, reply_end;
};

struct et {
	struct wire *wire;
	struct settings set;
	struct counters count;
	struct state state;
	struct faults faults;
	struct link link;

	uint16_t screen[PIXELS];
	uint16_t *pictures[PICTURES];
	uint8_t *database;	/* inverted, so that untouched pages read as erased */
	int64_t clock_offset;	/* Unix time less monotonic seconds */
	uint16_t *goal;		/* a picture whose arrival is timed */
	int64_t goal_misses;	/* pixels that differ from it */
	struct rect watch;
	bool watch_hit;

	bool touching;
	struct point finger;
	int64_t repeat_ns;
};

typedef void command_fn(struct et *et, uint8_t op, struct args *args);

/* args.c */
void args_fail(struct args *args, const char *error);
bool args_more(const struct args *args);
unsigned int args_number(struct args *args, size_t size);
unsigned int args_range(struct args *args, size_t size, unsigned int min, unsigned int max);
struct point args_point(struct args *args);
struct rect args_rect(struct args *args);
void args_key(struct args *args);
bool args_end(struct args *args);

/* screen.c: all of these clip to the screen */
int64_t screen_differences(const struct et *et, const uint16_t *picture);
void screen_stamp(struct et *et, int64_t changes_before, int64_t time);
void screen_fill(struct et *et, struct rect r, uint16_t colour);
void screen_dot(struct et *et, int x, int y, uint16_t colour);
void screen_row(struct et *et, int x, int y, const uint16_t *pixels, int count);
void screen_line(struct et *et, struct point from, struct point to, uint16_t colour);

/* draw.c, picture.c, text.c, scratch.c, system.c */
command_fn do_palette, do_pick, do_dots, do_clear, do_polyline, do_rects, do_move, do_flood;
command_fn do_circles, do_column, do_bars, do_graph, do_offsets, do_memory;
command_fn do_picture, do_copy, do_rotate, do_save, do_icons;
command_fn do_spacing, do_cursor, do_text_box, do_text, do_styled_text;
command_fn do_scratch_write, do_scratch_read, do_scratch_show;
uint16_t *picture_slot(struct et *et, unsigned int id);
void system_run(struct et *et, const struct frame *frame);
void system_power(struct et *et, bool on);
void system_set_line(struct et *et);
int64_t system_clock(const struct et *et);
void system_set_clock(struct et *et, int64_t unix_time);

/* link.c */
void link_receive(struct et *et, const struct wire_burst *burst);
void link_inject(struct et *et, const char *text, size_t len);
void link_reset(struct et *et);
int64_t link_service(struct et *et, int64_t now);
void link_send(struct et *et, uint8_t op, const void *payload, size_t len);
void link_send_raw(struct et *et, const void *data, size_t len);
void link_violation(struct et *et, bool suspect, int64_t *counter, const char *format, ...)
	__printf(4, 5);

/* look.c */
void look_note_command(uint8_t op);
void look_note_span(int x, int y, int count);
void look_note_all(void);
void et_look(void);

/* fault.c */
bool fault_strikes(struct faults *faults, uint32_t per_million);
uint32_t fault_random(struct faults *faults);
bool fault_damages(const uint32_t *rates);
size_t fault_apply(struct faults *faults, const uint32_t *rates, uint8_t byte, uint8_t *out);

/* settings.c */
void settings_from_options(struct et *et);
int settings_set(struct et *et, const char *key, const char *value);
int settings_get(struct et *et, const char *key);

/* et.c: the one model of this process, its GPIO lines and its timer */
extern struct et et_model;
bool et_line_get(int64_t line);
void et_line_set(int64_t line, bool high);
void et_catch_up(void);

/* control.c */
extern const struct sim_command et_commands[];
void touch_report(struct et *et, uint8_t op);

#endif
