// SPDX-License-Identifier: GPL-2.0-only
/* What a user or a test can do to the model. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model.h"

static struct et *const et = &et_model;

static const char boot_log[] =
	"[    0.000000] Booting Linux on physical CPU 0x0\r\n"
	"[    0.412031] printk: console [ttyS0] enabled\r\n\x1b[0;32m  OK  \x1b[0m \xe2\x80\xaa\r\n"
	"Reached target Basic System.\r\n\r\nlogin: ";

/* Every command ends here, since most leave the model something to do. */
static int done(int ret)
{
	et_catch_up();
	return ret;
}

static int parse_point(char **argv, struct point *p)
{
	long x, y;

	if (sim_parse_long(argv[0], 0, WIDTH - 1, &x) || sim_parse_long(argv[1], 0, HEIGHT - 1, &y))
		return -1;
	*p = (struct point){ (int)x, (int)y };
	return 0;
}

static int parse_area(char **argv, struct rect *r)
{
	struct point p;
	long w, h;

	if (parse_point(argv, &p) || sim_parse_long(argv[2], 1, WIDTH - p.x, &w) ||
	    sim_parse_long(argv[3], 1, HEIGHT - p.y, &h))
		return -1;
	*r = (struct rect){ p.x, p.y, p.x + (int)w - 1, p.y + (int)h - 1 };
	return 0;
}

static int set(int argc, char **argv)
{
	if (argc % 2)
		return sim_fail("'%s' has no value", argv[argc - 1]);
	for (int i = 0; i < argc; i += 2)
		if (settings_set(et, argv[i], argv[i + 1]))
			return done(-1);
	return done(0);
}

static int get(int argc, char **argv)
{
	return settings_get(et, argv[0]);
}

static int clear(int argc, char **argv)
{
	memset(&et->count, 0, sizeof(et->count));
	et->link.logged = et->link.next;
	return 0;
}

static void print_hex(const uint8_t *bytes, size_t len, uint8_t invert)
{
	for (size_t i = 0; i < len; i++)
		sim_printf("%02x", bytes[i] ^ invert);
}

static void print_log(unsigned int most, bool brief)
{
	const struct link *link = &et->link;
	unsigned int kept = RING - (link->end - link->next), count = link->next - link->logged;

	count = count < kept ? count : kept;
	for (count = count < most ? count : most; count; count--) {
		const struct frame *frame = &link->ring[(link->next - count) % RING];

		if (brief && !frame->op)
			continue;
		if (!brief)
			sim_printf("%lld ", (long long)frame->started_ns);
		sim_printf("%02x%s", frame->op, frame->len ? " " : "");
		print_hex(frame->payload, frame->len, 0);
		sim_printf("\n");
	}
}

static int show_log(int argc, char **argv)
{
	long most = RING;

	if (argc && sim_parse_long(argv[0], 1, RING, &most))
		return -1;
	print_log(most, false);
	return 0;
}

static int show_commands(int argc, char **argv)
{
	print_log(RING, true);
	return 0;
}

static int watch(int argc, char **argv)
{
	et->count.watch_change_ns = 0;
	return parse_area(argv, &et->watch);
}

static int pixel(int argc, char **argv)
{
	struct point p;

	if (parse_point(argv, &p))
		return -1;
	sim_printf("0x%04x\n", et->screen[p.y * WIDTH + p.x]);
	return 0;
}

static int look(int argc, char **argv)
{
	et_look();
	return 0;
}

static int dump(int argc, char **argv)
{
	FILE *file = fopen(argv[0], "we");
	bool written = file && fwrite(et->screen, sizeof(et->screen), 1, file) == 1;

	if (!file || fclose(file) || !written)
		return sim_fail("%s: %s", argv[0], strerror(errno));
	return 0;
}

/* The picture lasts until the next call. */
static const uint16_t *read_picture(const char *path)
{
	static uint16_t pixels[PIXELS];
	FILE *file = fopen(path, "re");
	bool whole;

	if (!file) {
		sim_fail("%s: %s", path, strerror(errno));
		return NULL;
	}
	whole = fread(pixels, sizeof(pixels), 1, file) == 1 && fgetc(file) == EOF;
	fclose(file);
	if (!whole)
		sim_fail("%s: not %dx%d raw RGB565 pixels", path, WIDTH, HEIGHT);
	return whole ? pixels : NULL;
}

static int diff(int argc, char **argv)
{
	const uint16_t *pixels = read_picture(argv[0]);

	if (!pixels)
		return -1;
	sim_printf("%lld\n", (long long)screen_differences(et, pixels));
	return 0;
}

static int goal(int argc, char **argv)
{
	static uint16_t wanted[PIXELS];
	const uint16_t *pixels = argc ? read_picture(argv[0]) : NULL;

	et->goal = NULL;
	if (!pixels)
		return argc ? -1 : 0;
	et->goal = memcpy(wanted, pixels, sizeof(wanted));
	et->goal_misses = screen_differences(et, wanted);
	et->count.goal_ns = et->goal_misses ? 0 : sim_now();
	return 0;
}

static int store(int argc, char **argv)
{
	const uint16_t *pixels = read_picture(argv[1]);
	long id;

	if (!pixels || sim_parse_long(argv[0], 0, PICTURES - 1, &id))
		return -1;
	memcpy(picture_slot(et, id), pixels, sizeof(et->screen));
	return 0;
}

static int load(int argc, char **argv)
{
	const uint16_t *pixels = read_picture(argv[0]);

	if (!pixels)
		return -1;
	for (int y = 0; y < HEIGHT; y++)
		screen_row(et, 0, y, &pixels[(size_t)y * WIDTH], WIDTH);
	et->watch_hit = false;
	return 0;
}

static int scribble(int argc, char **argv)
{
	struct rect r;
	long colour;

	if (parse_area(argv, &r) || sim_parse_long(argv[4], 0, 0xffff, &colour))
		return -1;
	screen_fill(et, r, colour);
	et->watch_hit = false;
	return 0;
}

static int set_clock(int argc, char **argv)
{
	char *end;
	long long time = strtoll(argv[0], &end, 10);

	if (*end || time < CLOCK_EPOCH || time >= CLOCK_EPOCH + 36525LL * 86400)
		return sim_fail("'%s' is not a Unix time from 2000 to 2099", argv[0]);
	system_set_clock(et, time);
	return 0;
}

static int database(int argc, char **argv)
{
	long address, len;

	if (sim_parse_long(argv[0], 0, DATABASE_SIZE - 1, &address) ||
	    sim_parse_long(argv[1], 1, DATABASE_SIZE - address, &len))
		return -1;
	print_hex(et->database + address, len, 0xff);
	sim_printf("\n");
	return 0;
}

void touch_report(struct et *model, uint8_t op)
{
	const struct point *p = &model->finger;
	uint8_t payload[] = { p->x >> 8, p->x & 0xff, p->y >> 8, p->y & 0xff };

	model->touching = op == 0x73;
	model->repeat_ns = sim_now() + model->set.repeat_ms * SIM_MS;
	if (model->touching || !(model->state.para1 & PARA1_NO_RELEASE))
		link_send(model, op, payload, sizeof(payload));
}

static int touch(int argc, char **argv)
{
	if (parse_point(argv, &et->finger))
		return -1;
	touch_report(et, 0x73);
	return done(0);
}

static int release(int argc, char **argv)
{
	if (argc > 1 && parse_point(argv, &et->finger))
		return -1;
	touch_report(et, 0x72);
	return done(0);
}

static int lose_release(int argc, char **argv)
{
	et->touching = false;
	return done(0);
}

static int tap(int argc, char **argv)
{
	return touch(argc, argv) ?: release(0, NULL);
}

static int taps(int argc, char **argv)
{
	long count, first = 0;

	if (sim_parse_long(argv[0], 1, 10000, &count) ||
	    (argc > 1 && sim_parse_long(argv[1], 0, INT_MAX / 2, &first)))
		return -1;
	for (int i = (int)first; i < first + count; i++) {
		et->finger = (struct point){ i % WIDTH, i / WIDTH % HEIGHT };
		touch_report(et, 0x73);
		touch_report(et, 0x72);
	}
	return done(0);
}

static int key(int argc, char **argv)
{
	bool down = argc < 2 || !strcmp(argv[1], "down"), up = argc < 2 || !strcmp(argv[1], "up");
	uint8_t payload[2];
	long code;

	if (sim_parse_long(argv[0], 0, 0xffff, &code))
		return -1;
	if (!down && !up)
		return sim_fail("'%s' is neither down nor up", argv[1]);
	payload[0] = code >> 8;
	payload[1] = code & 0xff;
	if (down)
		link_send(et, 0x79, payload, sizeof(payload));
	if (up)
		link_send(et, 0x78, payload, sizeof(payload));
	return done(0);
}

static int keypad(int argc, char **argv)
{
	long code;

	if (sim_parse_long(argv[0], 0, 0xff, &code))
		return -1;
	link_send(et, 0x71, &(uint8_t){ code }, 1);
	return done(0);
}

static int send_hex(int argc, char **argv)
{
	for (int i = 0; i < argc; i++)
		if (strlen(argv[i]) % 2 || argv[i][strspn(argv[i], "0123456789abcdefABCDEF")])
			return sim_fail("'%s' is not hexadecimal bytes", argv[i]);
	for (int i = 0; i < argc; i++) {
		size_t len = strlen(argv[i]) / 2;

		for (size_t j = 0; j < len; j++) {
			char pair[] = { argv[i][2 * j], argv[i][2 * j + 1], 0 };

			argv[i][j] = (char)strtoul(pair, NULL, 16);
		}
		link_send_raw(et, argv[i], len);
	}
	return 0;
}

static int receive(int argc, char **argv)
{
	link_inject(et, argv[0], strlen(argv[0]));
	return done(0);
}

static int power(int argc, char **argv)
{
	long bytes = 0;
	bool on = true;

	if (strcmp(argv[0], "cycle") != 0) {
		if (sim_parse_bool(argv[0], &on))
			return -1;
		if (on == et->state.power)
			return 0;
	} else if (argc > 1 && sim_parse_long(argv[1], 1, INT_MAX, &bytes)) {
		return -1;
	}

	et->faults.cycle_after = bytes;
	if (!bytes)
		system_power(et, on);
	return done(0);
}

static int byte_fault(const char *kind, uint32_t rate)
{
	static const char * const names[] = { "drop", "add", "flip" };
	bool rx_only = !strncmp(kind, "rx-", 3), tx_only = !strncmp(kind, "tx-", 3);

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (strcmp(rx_only || tx_only ? kind + 3 : kind, names[i]) != 0)
			continue;
		if (!tx_only)
			et->faults.rx[i] = rate;
		if (!rx_only)
			et->faults.tx[i] = rate;
		return 0;
	}
	return sim_fail("no fault '%s'", kind);
}

static int fault(int argc, char **argv)
{
	const char *kind = argv[0];
	long rate = 0, seed = 0;

	if ((argc > 1 && sim_parse_long(argv[1], 1, 1000000, &rate)) ||
	    (argc > 2 && sim_parse_long(argv[2], 0, INT_MAX, &seed)))
		return -1;
	et->faults.random = argc > 2 ? (uint64_t)seed : sim_random(INT_MAX);

	if (!strcmp(kind, "none"))
		memset(&et->faults, 0, sizeof(et->faults));
	else if (!strcmp(kind, "silent"))
		et->faults.silent = true;
	else if (!strcmp(kind, "babble"))
		et->faults.babble = true;
	else if (!strcmp(kind, "duplicate"))
		et->faults.duplicate = rate ?: 1000000;
	else if (!strcmp(kind, "wrong"))
		et->faults.wrong = rate ?: 1000000;
	else if (!strcmp(kind, "boot-log"))
		link_inject(et, boot_log, strlen(boot_log));
	else
		return byte_fault(kind, rate ?: 1000);
	return done(0);
}

const struct sim_command et_commands[] = {
	{ "touch", "X Y", "put a finger down, or move it", touch },
	{ "release", "[X Y]", "lift the finger", release },
	{ "lose-release", "", "lift the finger without a report", lose_release },
	{ "tap", "X Y", "touch and release", tap },
	{ "taps", "COUNT [FIRST]", "tap pixel after pixel, row by row", taps },
	{ "key", "CODE [down|up]", "press and release a preset key", key },
	{ "keypad", "CODE", "press a key of the keypad", keypad },
	{ "power", "on|off|cycle [BYTES]", "switch; a cycle can wait for more bytes", power },
	{ "set", "KEY VALUE [KEY VALUE]...", "change settings", set },
	{ "get", "KEY", "read a setting, a counter or some state; 'get help' lists them", get },
	{ "clear", "", "zero the counters and empty the log", clear },
	{ "log", "[COUNT]", "the last frames that ran: time, opcode, payload", show_log },
	{ "commands", "", "the log without times and handshakes", show_commands },
	{ "pixel", "X Y", "read a pixel", pixel },
	{ "look", "", "what has been drawn since the last time, in the form of look.h", look },
	{ "dump", "FILE", "save the screen as raw RGB565", dump },
	{ "diff", "FILE", "count the pixels that differ from a raw picture", diff },
	{ "goal", "[FILE]", "the raw picture that goal-misses and goal-ns refer to", goal },
	{ "watch", "X Y WIDTH HEIGHT", "the area that watch-change-ns refers to", watch },
	{ "load", "FILE", "put a raw picture on the screen", load },
	{ "store", "ID FILE", "put a raw picture in flash", store },
	{ "scribble", "X Y WIDTH HEIGHT COLOUR", "damage the screen", scribble },
	{ "clock", "UNIX-TIME", "set the clock", set_clock },
	{ "database", "ADDRESS LENGTH", "read the user database", database },
	{ "send", "HEX [HEX]...", "send bytes to the host", send_hex },
	{ "receive", "TEXT", "take text as if it had come down the wire", receive },
	{ "fault", "KIND [PER-MILLION [SEED]]",
	  "[rx-|tx-]drop, add or flip; duplicate, wrong, silent, babble, boot-log; none", fault },
	{}
};
