// SPDX-License-Identifier: GPL-2.0-only
/* The opcode table, power, and the commands that draw nothing. */
#include <stdlib.h>
#include <string.h>

#include "model.h"

#define TFT_ID		0x03
#define DATABASE_NS	(5 * SIM_MS)

static const unsigned int baud_rates[] = {
	1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200,
	28800, 76800, 62500, 125000, 250000, 230400, 345600, 691200, 921600,
};

void system_set_line(struct et *et)
{
	struct wire_line line = { et->state.line_baud, 8, et->set.parity ? 'S' : 'N', 1 };

	if (wire_set_line(et->wire, &line))
		sim_complain("cannot set the model's end of the line");
}

void system_power(struct et *et, bool on)
{
	struct state *state = &et->state;

	memset(state, 0, sizeof(*state));
	et->touching = false;
	link_reset(et);

	state->power = on;
	state->line_baud = et->set.baud ?: et_line_get(et->set.io0_line) ? 115200 : 921600;
	state->sum_on = et->set.checksum;
	state->para1 = et->set.para1;
	state->fg = 0xffff;
	state->bg = 0x001f;
	state->backlight = on ? BACKLIGHT_MAX : 0;
	state->text_box = (struct rect){ 0, 0, WIDTH - 1, HEIGHT - 1 };
	state->track = -1;
	system_set_line(et);

	if (on && et->pictures[0])
		memcpy(et->screen, et->pictures[0], sizeof(et->screen));
	else
		for (size_t i = 0; i < PIXELS; i++)
			et->screen[i] = on ? state->bg : 0;
	look_note_all();
	if (et->goal)
		et->goal_misses = screen_differences(et, et->goal);
}

/* The five forms that related displays are known to answer in. */
static void do_handshake(struct et *et, uint8_t op, struct args *args)
{
	uint8_t para1 = et->state.para1, id = et->state.picture, baud = 0;

	if (!args_end(args))
		return;
	while (baud < ARRAY_SIZE(baud_rates) && baud_rates[baud] != et->state.line_baud)
		baud++;

	const uint8_t forms[][13] = {
		{ 'O', 'K', '_', 'V', '2', '.', '5', TFT_ID, baud, para1, id },
		{ 'O', 'K', '_', 'V', 4, '.', 6, TFT_ID, baud, para1, 0, id },
		{ 'O', 'K', '_', 'V', '1', '.', '5', 0, 0, 0x50, 0, id },
		{ '\'', 'O', 'K', '_', 'V', '6', '.', '0', '\'', 0x68, 0x68, 0x66, id },
		{ '"', 'O', 'K', '_', 'V', '1', '0', '"', 0, 0, 0, id },
	};
	static const size_t lengths[] = { 11, 12, 12, 13, 12 };

	et->count.handshakes++;
	link_send(et, op, forms[et->set.handshake], lengths[et->set.handshake]);
}

static void do_configure(struct et *et, uint8_t op, struct args *args)
{
	const uint8_t *accepted;
	unsigned int baud, para1;
	bool sum_on = et->state.sum_on;

	args_key(args);
	accepted = args->at;
	if (args_number(args, 1) != TFT_ID)
		args_fail(args, "wrong panel type");
	baud = baud_rates[args_range(args, 1, 0, ARRAY_SIZE(baud_rates) - 1)];
	para1 = args_number(args, 1);
	if (args_more(args))
		sum_on = !(args_number(args, 1) & PARA2_NO_CHECKSUM);
	if (!args_end(args))
		return;

	link_send(et, op, accepted, args->at - accepted);
	et->state.line_baud = baud;
	et->state.para1 = para1;
	et->state.sum_on = sum_on;
	system_set_line(et);
	if (op == 0xe3) {
		et->set.baud = baud;
		et->set.para1 = para1;
		et->set.checksum = sum_on;
		et->count.flash_writes++;
	}
}

static void do_backlight(struct et *et, uint8_t op, struct args *args)
{
	unsigned int level = op == 0x5f ? BACKLIGHT_MAX : 0;

	if (args->left && op == 0x5f) {
		level = args_range(args, 1, 0, BACKLIGHT_MAX);
	} else if (args->left) {
		args_key(args);
		level = args_range(args, 1, 0, BACKLIGHT_MAX);
		args_range(args, 1, 0, BACKLIGHT_MAX);
		args_number(args, 1);
	}
	if (!args_end(args))
		return;
	et->state.backlight = level;
	et->count.backlight_ns = et->link.free_ns;
}

static void do_beep(struct et *et, uint8_t op, struct args *args)
{
	int64_t time = args_number(args, 1);

	if (!args_end(args))
		return;
	et->count.beeps++;
	et->count.beep_ms = 10 * time;
	et->count.beep_ns = et->link.free_ns;
}

int64_t system_clock(const struct et *et)
{
	return et->clock_offset + sim_now() / (1000 * SIM_MS);
}

void system_set_clock(struct et *et, int64_t unix_time)
{
	et->clock_offset += unix_time - system_clock(et);
}

static uint8_t bcd(int value)
{
	return value / 10 << 4 | value % 10;
}

static int args_bcd(struct args *args, int min, int max)
{
	int byte = (int)args_number(args, 1), value = (byte >> 4) * 10 + (byte & 15);

	if (bcd(value) != byte || value < min || value > max)
		args_fail(args, "not a BCD date");
	return value;
}

/* Counted by hand, since time_t may have 32 bits and the clock runs to 2099. */
static int month_days(int year, int month)
{
	static const int days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };

	return days[(month + 11) % 12] + (month == 2 && year % 4 == 0);
}

static void send_clock(struct et *et)
{
	int64_t time = system_clock(et) - CLOCK_EPOCH;
	int day = (int)(time / 86400), second = (int)(time % 86400);
	int weekday = (day + 6) % 7, year = 0, month = 1;

	while (day >= month_days(year, month)) {
		day -= month_days(year, month);
		year += month / 12;
		month = month % 12 + 1;
	}

	const uint8_t reply[] = {
		0x5a, bcd(year % 100), bcd(month), bcd(day + 1), weekday,
		bcd(second / 3600), bcd(second / 60 % 60), bcd(second % 60),
	};

	link_send(et, 0x9b, reply, sizeof(reply));
}

static void do_set_clock(struct et *et, uint8_t op, struct args *args)
{
	int year, month;
	int64_t time;

	args_key(args);
	year = args_bcd(args, 0, 99);
	month = args_bcd(args, 1, 12);
	time = args_bcd(args, 1, month_days(year, month)) - 1;
	for (int i = 0; i < year * 12 + month - 1; i++)
		time += month_days(i / 12, i % 12 + 1);
	time = time * 24 + args_bcd(args, 0, 23);
	time = time * 60 + args_bcd(args, 0, 59);
	time = time * 60 + args_bcd(args, 0, 59);
	if (args_end(args))
		system_set_clock(et, CLOCK_EPOCH + time);
}

static void do_clock(struct et *et, uint8_t op, struct args *args)
{
	unsigned int action = args_number(args, 1);

	if (action == 0xff) {
		args_range(args, 1, 0, 1);
		args_number(args, 3);	/* font and colour */
		args_point(args);
	} else if (action && action != 0x5a) {
		args_fail(args, "unknown sub-command");
	}
	if (!args_end(args))
		return;
	if (action == 0x5a)
		send_clock(et);
	else
		et->state.clock_shown = action == 0xff;
}

static void do_database_write(struct et *et, uint8_t op, struct args *args)
{
	uint8_t *to;

	args_key(args);
	to = &et->database[args_range(args, 4, 0, DATABASE_SIZE - (args->left - 4))];
	if (!args->left)
		args_fail(args, "no data");
	if (args->error)
		return;
	while (args->left)
		*to++ = ~args_number(args, 1);
	et->count.database_writes++;
	et->link.free_ns += DATABASE_NS;
	link_send(et, op, "OK", 2);
}

static void do_database_read(struct et *et, uint8_t op, struct args *args)
{
	const uint8_t *request = args->at;
	size_t address = args_range(args, 4, 0, DATABASE_SIZE - 1);
	size_t len = args_range(args, 2, 1, PAYLOAD_MAX - 6);
	uint8_t reply[PAYLOAD_MAX];

	if (address + len > DATABASE_SIZE)
		args_fail(args, "past the end of the database");
	if (!args_end(args))
		return;
	memcpy(reply, request, 6);
	for (size_t i = 0; i < len; i++)
		reply[6 + i] = ~et->database[address + i];
	link_send(et, op, reply, 6 + len);
}

/* The model's user hits the crosses at once. */
static void do_calibrate(struct et *et, uint8_t op, struct args *args)
{
	args_key(args);
	if (!args_end(args))
		return;
	screen_fill(et, (struct rect){ 0, 0, WIDTH - 1, HEIGHT - 1 }, 0x001f);
	et->count.calibrations++;
	link_send(et, op, "OK", 2);
}

static void do_key_table(struct et *et, uint8_t op, struct args *args)
{
	args_key(args);
	for (int i = 0; i < 64; i++)
		args_number(args, 1);
	if (args_end(args))
		et->count.flash_writes++;
}

static void do_font_download(struct et *et, uint8_t op, struct args *args)
{
	static const char prompt[] = "Send the font\r\n";

	if (args_number(args, 4) != 0xf2f25aa5)
		args_fail(args, "wrong key");
	args_number(args, 1);
	if (!args_end(args) || !et->set.fonts)
		return;
	et->state.font_download = true;
	et->state.font_ns = et->link.free_ns;
	et->count.flash_writes++;
	link_send_raw(et, prompt, sizeof(prompt) - 1);
}

static void do_sound(struct et *et, uint8_t op, struct args *args)
{
	unsigned int value = args_number(args, 3);

	if ((op == 0x32 && value & 0xff) || (op == 0x33 && value != 0x55aa5a))
		args_fail(args, "wrong constant");
	if (!args_end(args))
		return;
	if (op == 0x32)
		et->state.volume = value >> 8;
	else
		et->state.track = op == 0x30 ? (int64_t)(value >> 16) : -1;
	link_send(et, 0x3f, "OK", 2);
}

static int compare_words(const void *a, const void *b)
{
	return memcmp(a, b, 2);
}

static void do_utility(struct et *et, uint8_t op, struct args *args)
{
	uint8_t reply[PAYLOAD_MAX] = { args_range(args, 1, 1, 4) };
	size_t len = 1;

	if (reply[0] == 2) {
		uint64_t value = args_number(args, 2), divisor;

		value *= args_number(args, 2);
		value += args_number(args, 2);
		divisor = args_range(args, 2, 1, 0xffff) ?: 1;
		value = value / divisor << 16 | value % divisor;
		for (; len < 7; len++)
			reply[len] = value >> 8 * (6 - len);
	} else if (reply[0] == 3) {
		if (!args->left || args->left % 2)
			args_fail(args, "not a whole number of words");
		while (args_more(args))
			reply[len++] = args_number(args, 1);
		qsort(reply + 1, len / 2, 2, compare_words);
	} else {
		/* The model has no dictionary: all pinyin gives one character. */
		do
			args_range(args, 1, 'A', 'z');
		while (args_more(args));
		reply[len++] = 0xb0;
		reply[len++] = 0xa1;
	}
	if (args_end(args))
		link_send(et, op, reply, len);
}

static void do_other(struct et *et, uint8_t op, struct args *args)
{
	if (op == 0x7a)
		et->state.video = args_number(args, 3) >> 16;
	else if (op == 0x9a)
		args_number(args, 1);
}

/* 0x73 and 0x7C are in the datasheet, but nothing is known of their payloads. */
static void do_unknown_layout(struct et *et, uint8_t op, struct args *args)
{
	args->left = 0;
}

static command_fn * const commands[256] = {
	[0x00] = do_handshake,
	[0x30] = do_sound, [0x32] = do_sound, [0x33] = do_sound,
	[0x40] = do_palette, [0x41] = do_spacing, [0x42] = do_pick, [0x43] = do_pick,
	[0x44] = do_cursor, [0x45] = do_text_box,
	[0x50] = do_dots, [0x51] = do_dots, [0x52] = do_clear,
	[0x53] = do_text, [0x54] = do_text, [0x55] = do_text, [0x6e] = do_text, [0x6f] = do_text,
	[0x56] = do_polyline, [0x5d] = do_polyline, [0x57] = do_circles,
	[0x59] = do_rects, [0x5a] = do_rects, [0x5b] = do_rects, [0x5c] = do_rects,
	[0x69] = do_rects,
	[0x5e] = do_backlight, [0x5f] = do_backlight,
	[0x60] = do_move, [0x61] = do_move, [0x62] = do_move, [0x63] = do_move, [0x64] = do_flood,
	[0x70] = do_picture, [0x7b] = do_picture, [0x71] = do_copy, [0x9c] = do_copy,
	[0x9d] = do_copy, [0x9e] = do_rotate, [0xe2] = do_save,
	[0x72] = do_memory, [0x74] = do_column, [0x75] = do_bars, [0x76] = do_graph,
	[0x78] = do_offsets, [0x79] = do_beep,
	[0x73] = do_unknown_layout, [0x7c] = do_unknown_layout,
	[0x7a] = do_other, [0x9a] = do_other, [0xd0] = do_other,
	[0x90] = do_database_write, [0x91] = do_database_read,
	[0x97] = do_icons, [0x99] = do_icons, [0x98] = do_styled_text,
	[0x9b] = do_clock, [0xe7] = do_set_clock, [0xb0] = do_utility,
	[0xc0] = do_scratch_write, [0xc1] = do_scratch_show, [0xc2] = do_scratch_read,
	[0xe0] = do_configure, [0xe3] = do_configure, [0xe4] = do_calibrate,
	[0xe5] = do_key_table, [0xf2] = do_font_download,
};

/* Runs @frame from its started_ns, and moves link.free_ns to when it is done. */
void system_run(struct et *et, const struct frame *frame)
{
	struct args args = { .at = frame->payload, .left = frame->len };
	int64_t pixels = et->count.pixels, changes = et->count.changes;

	et->link.free_ns = frame->started_ns + et->set.frame_us * 1000;
	et->count.frames++;
	et->count.ops[frame->op]++;
	if (frame->op)
		et->count.draw_bytes += frame->len + (et->state.sum_on ? 8 : 6);

	look_note_command(frame->op);
	if (commands[frame->op])
		commands[frame->op](et, frame->op, &args);
	else
		args_fail(&args, "unknown opcode");
	if (!args_end(&args))
		link_violation(et, frame->suspect, &et->count.bad_frames,
			       "command %02X with %u bytes: %s", frame->op, frame->len, args.error);

	et->link.free_ns += (et->count.pixels - pixels) * et->set.pixel_ns;
	screen_stamp(et, changes, et->link.free_ns);
}
