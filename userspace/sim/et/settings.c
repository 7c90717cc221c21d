// SPDX-License-Identifier: GPL-2.0-only
/* The names by which settings, counters and state are set and read. */
#include <stdlib.h>
#include <string.h>

#include "model.h"

#define AT(member) offsetof(struct et, member)

static const struct setting {
	const char *key;
	size_t offset;
	long initial, min, max;
	const char *words[5];	/* names for the values from 0 up */
} settings[] = {
	{ "baud", AT(set.baud), 0, 0, 921600, {} },
	{ "parity", AT(set.parity), 1, 0, 1, { "none", "space" } },
	/* A tty does not show what the host really sends, so a test can say. */
	{ "host-parity", AT(set.host_parity), HOST_PARITY_AS_SEEN, 0, 1, { "auto", "even" } },
	{ "check-parity", AT(set.check_parity), 1, 0, 1, {} },
	{ "checksum", AT(set.checksum), 0, 0, 1, {} },
	{ "para1", AT(set.para1), 0, 0, 255, {} },
	{ "handshake", AT(set.handshake), 0, 0, 4, { "six", "st", "tjc", "ta", "mtf" } },
	{ "fifo", AT(set.fifo), 24, 1, RING / 2, {} },
	{ "headroom", AT(set.headroom), 0, 0, 65536, {} },
	{ "pixel-ns", AT(set.pixel_ns), 10, 0, 1000000, {} },
	{ "frame-us", AT(set.frame_us), 5, 0, 10000000, {} },
	{ "busy", AT(set.busy), BUSY_AUTO, 0, 2, { "auto", "stuck", "stuck-high" } },
	{ "busy-line", AT(set.busy_line), -1, -1, 31, {} },
	{ "io0-line", AT(set.io0_line), -1, -1, 31, {} },
	{ "supply-line", AT(set.supply_line), -1, -1, 31, {} },
	{ "repeat-ms", AT(set.repeat_ms), 100, 0, 100000, {} },
	{ "reply-delay-ms", AT(set.reply_delay_ms), 0, 0, 1000000, {} },
	{ "vram", AT(set.vram), 1, 0, 1, {} },
	{ "fonts", AT(set.fonts), 1, 0, 1, {} },	/* 0: a font download is ignored */
	{ "crc-reply", AT(set.crc_reply), 0, 0, 3, { "modbus", "inverted", "constant", "none" } },
	/* Bit 0 is the next E2, bit 1 the one after it, and so on. */
	{ "lose-saves", AT(set.lose_saves), 0, 0, INT32_MAX, {} },
	{ "spoil-saves", AT(set.spoil_saves), 0, 0, INT32_MAX, {} },
	{ "strict", AT(set.strict), 1, 0, 1, {} },
};

static const struct {
	const char *key;
	size_t offset;
} readings[] = {
	{ "bytes", AT(count.bytes) },
	{ "draw-bytes", AT(count.draw_bytes) },	/* in frames other than handshakes */
	{ "frames", AT(count.frames) },
	{ "pixels", AT(count.pixels) },
	{ "changes", AT(count.changes) },	/* pixels that got another value */
	{ "handshakes", AT(count.handshakes) },
	{ "violations", AT(count.violations) },
	{ "overflows", AT(count.overflows) },
	{ "gaps", AT(count.gaps) },
	{ "bad-checksums", AT(count.bad_checksums) },
	{ "bad-frames", AT(count.bad_frames) },
	{ "line-errors", AT(count.line_errors) },
	{ "parity-errors", AT(count.parity_errors) },
	{ "fifo-peak", AT(count.fifo_peak) },
	{ "busy-count", AT(count.busy_count) },
	{ "flash-writes", AT(count.flash_writes) },
	{ "database-writes", AT(count.database_writes) },
	{ "font-bytes", AT(count.font_bytes) },
	{ "beeps", AT(count.beeps) },
	{ "beep-ms", AT(count.beep_ms) },
	{ "calibrations", AT(count.calibrations) },
	{ "wire-busy-ns", AT(count.wire_busy_ns) },
	{ "first-byte-ns", AT(count.first_byte_ns) },
	{ "last-byte-ns", AT(count.last_byte_ns) },
	{ "last-change-ns", AT(count.last_change_ns) },
	{ "watch-change-ns", AT(count.watch_change_ns) },
	{ "goal-ns", AT(count.goal_ns) },
	{ "goal-misses", AT(goal_misses) },
	{ "backlight-ns", AT(count.backlight_ns) },
	{ "beep-ns", AT(count.beep_ns) },
	{ "mid-frame", AT(link.in_frame) },
	{ "power", AT(state.power) },
	{ "line-baud", AT(state.line_baud) },
	{ "line-checksum", AT(state.sum_on) },
	{ "fg", AT(state.fg) },
	{ "bg", AT(state.bg) },
	{ "backlight", AT(state.backlight) },
	{ "picture", AT(state.picture) },
	{ "cursor", AT(state.cursor) },
	{ "clock-shown", AT(state.clock_shown) },
	{ "track", AT(state.track) },
	{ "volume", AT(state.volume) },
	{ "video", AT(state.video) },
};

static int64_t *field(struct et *et, size_t offset)
{
	return (int64_t *)((char *)et + offset);
}

static int parse(struct et *et, const struct setting *setting, const char *text)
{
	long value = 0;

	while (value < (long)ARRAY_SIZE(setting->words) &&
	       (!setting->words[value] || strcmp(setting->words[value], text) != 0))
		value++;
	if (value == ARRAY_SIZE(setting->words) &&
	    sim_parse_long(text, setting->min, setting->max, &value))
		return -1;
	if (setting->offset == AT(set.baud) && value && value < 1200)
		return sim_fail("the lowest rate is 1200");
	*field(et, setting->offset) = value;
	return 0;
}

void settings_from_options(struct et *et)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		const char *text = sim_option(settings[i].key, NULL);

		*field(et, settings[i].offset) = settings[i].initial;
		if (text && parse(et, &settings[i], text))
			sim_die("%s=%s is not valid", settings[i].key, text);
	}
}

/* Stored settings take effect at once, as if the display had always had them. */
static void apply(struct et *et, size_t offset)
{
	if (offset == AT(set.baud) && et->set.baud)
		et->state.line_baud = et->set.baud;
	if (offset == AT(set.baud) || offset == AT(set.parity))
		system_set_line(et);
	if (offset == AT(set.checksum))
		et->state.sum_on = et->set.checksum;
	if (offset == AT(set.para1))
		et->state.para1 = et->set.para1;
	if (offset == AT(set.busy_line))
		et_line_set(et->set.busy_line, !et->link.busy_low);
}

int settings_set(struct et *et, const char *key, const char *value)
{
	if (!strcmp(key, "supply-line"))
		return sim_fail("supply-line can only be given at the start");
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		if (strcmp(settings[i].key, key) != 0)
			continue;
		if (parse(et, &settings[i], value))
			return -1;
		apply(et, settings[i].offset);
		return 0;
	}
	return sim_fail("no setting '%s'", key);
}

/* FNV-1a over the pixels, cut to 31 bits so that it fits any long. */
static int64_t screen_hash(const struct et *et)
{
	uint32_t hash = 2166136261U;

	for (size_t i = 0; i < PIXELS; i++)
		hash = (hash ^ et->screen[i]) * 16777619U;
	return hash >> 1;
}

static int answer(int64_t value)
{
	sim_printf("%lld\n", (long long)value);
	return 0;
}

int settings_get(struct et *et, const char *key)
{
	if (!strcmp(key, "crc"))
		return answer(screen_hash(et));
	if (!strcmp(key, "clock"))
		return answer(system_clock(et));
	if (!strcmp(key, "idle"))
		return answer(et->link.next == et->link.end && et->link.free_ns <= sim_now());
	if (!strcmp(key, "noise"))
		return answer(fault_damages(et->faults.rx) || fault_damages(et->faults.tx));
	if (!strncmp(key, "op-", 3) && strlen(key) == 5)
		return answer(et->count.ops[strtoul(key + 3, NULL, 16) & 0xff]);

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!strcmp(settings[i].key, key))
			return answer(*field(et, settings[i].offset));
	for (size_t i = 0; i < ARRAY_SIZE(readings); i++)
		if (!strcmp(readings[i].key, key))
			return answer(*field(et, readings[i].offset));

	sim_printf("keys: crc clock idle noise op-XX");
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		sim_printf(" %s", settings[i].key);
	for (size_t i = 0; i < ARRAY_SIZE(readings); i++)
		sim_printf(" %s", readings[i].key);
	return sim_fail("\nno key '%s'", key);
}
