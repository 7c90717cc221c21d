// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI's selftest steps that the display answers by itself. */
#include <errno.h>

#include "et.h"
#include "steps.h"

#define BURST_FRAMES	100

enum selftest_result et_run_step(struct selftest *test,
				 int (*step)(struct selftest *test, struct hmi_et *et))
{
	struct hmi_et *et;
	int ret = hmi_et_open(test->device, &et);
	bool answered;

	if (ret)
		return selftest_error(test, ret, "cannot open the command channel");

	ret = hmi_et_hold(et, HMI_ET_HOLD_SCREEN) ?: hmi_et_sync(et);
	answered = !ret;
	ret = ret ?: step(test, et);
	if (ret < 0)
		selftest_note(test, "%s", hmi_et_strerror(et, ret));
	/* Silence refutes something only if the display is there before and after it. */
	if (answered && (ret == -EPROTO || (ret == -ETIMEDOUT && !hmi_et_sync(et))))
		ret = SELFTEST_REFUTED;
	hmi_et_close(et);
	return ret < 0 ? SELFTEST_UNKNOWN : ret;
}

static int handshake(struct selftest *test, struct hmi_et *et)
{
	int baud = hmi_et_get(et, HMI_ET_LINK_BAUD), code = hmi_et_get(et, HMI_ET_BAUD_CODE);
	struct hmi_et_frame reply;
	int ret = hmi_et_get_handshake(et, &reply);

	if (ret)
		return ret;
	selftest_note(test, "At %d baud, %s parity and checksum %s, the reply is %s.", baud,
		      hmi_et_get(et, HMI_ET_LINK_PARITY) == HMI_PARITY_SPACE ? "space" : "no",
		      hmi_et_get(et, HMI_ET_LINK_CHECKSUM) ? "on" : "off",
		      et_hex(reply.payload, reply.len));
	return et_verdict(code >= 0 && (int)hmi_et_baud_from_code(code) == baud);
}

ET_STEP(handshake)

static int round_trip(struct selftest *test, struct hmi_et *et, const uint16_t *words, size_t count)
{
	uint16_t back[BURST_FRAMES];
	size_t wrong = 0;
	int ret = hmi_et_scratch_read(et, 0, back, count);

	if (ret)
		return ret;
	for (size_t i = 0; i < count; i++)
		wrong += back[i] != words[i];
	selftest_note(test, "%zu of %zu words came back wrong.", wrong, count);
	return et_verdict(!wrong);
}

/* Numbers that differ from run to run, since the buffer keeps the last run's. */
static void fill_fresh(uint16_t *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		words[i] = (cli_now_ms() + 257 * i) & 0x7f7f;
}

static int scratch(struct selftest *test, struct hmi_et *et)
{
	uint16_t words[8];

	fill_fresh(words, ARRAY_SIZE(words));
	return hmi_et_scratch_write(et, 0, words, ARRAY_SIZE(words)) ?:
	       round_trip(test, et, words, ARRAY_SIZE(words));
}

ET_STEP(scratch)

static int last_byte(struct selftest *test, struct hmi_et *et)
{
	uint16_t word;

	fill_fresh(&word, 1);
	word = word << 8 | 0xcc;
	return hmi_et_scratch_write(et, 0, &word, 1) ?: round_trip(test, et, &word, 1);
}

ET_STEP(last_byte)

/* Clearing the screen is slow and takes few bytes, so frames pile up behind it. */
static int pacing(struct selftest *test, struct hmi_et *et)
{
	uint16_t words[BURST_FRAMES];
	uint64_t start = cli_now_ms();
	int ret = hmi_et_set_colors(et, 0xffff, 0);

	fill_fresh(words, ARRAY_SIZE(words));
	for (size_t i = 0; i < ARRAY_SIZE(words) && !ret; i++)
		ret = hmi_et_clear(et) ?: hmi_et_scratch_write(et, i, &words[i], 1);
	ret = ret ?: hmi_et_sync(et);
	if (ret == -ENOLINK && hmi_device_is_online(test->device) >= 0) {
		selftest_note(test, "A handshake was lost; try a smaller eastet,fifo-frames.");
		return SELFTEST_REFUTED;
	}
	if (ret)
		return ret;
	selftest_note(test, "Clearing the screen %d times took %u ms.", BURST_FRAMES,
		      (unsigned int)(cli_now_ms() - start));
	return round_trip(test, et, words, ARRAY_SIZE(words));
}

ET_STEP(pacing)

static int clock_ticks(struct selftest *test, struct hmi_et *et)
{
	struct tm first, second;
	char text[32];
	int ret = hmi_et_clock_get(et, &first), passed;

	if (!ret)
		cli_wait(-1, 2000);
	ret = ret ?: hmi_et_clock_get(et, &second);
	if (ret)
		return ret;
	passed = (second.tm_sec + 60 - first.tm_sec) % 60;
	strftime(text, sizeof(text), "%F %T", &first);
	selftest_note(test, "It read %s, and went on by %d s in 2 s.", text, passed);
	return et_verdict(passed >= 1 && passed <= 3);
}

ET_STEP(clock_ticks)

static int database_read(struct selftest *test, struct hmi_et *et)
{
	uint8_t data[16];
	int ret = hmi_et_database_read(et, 0, data, sizeof(data));

	/* The report leaves the owner's machine, so the data stays out of it. */
	return ret ?: SELFTEST_CONFIRMED;
}

ET_STEP(database_read)

static int database_write(struct selftest *test, struct hmi_et *et)
{
	uint8_t old, new, back = 0;
	int ret;

	if (!test->allow_writes) {
		selftest_note(test, "This changes a byte of flash and puts it back: %s",
			      "it needs --allow-writes.");
		return SELFTEST_UNKNOWN;
	}
	ret = hmi_et_database_read(et, 0, &old, 1);
	if (ret)
		return ret;

	new = ~old;
	ret = hmi_et_database_write(et, 0, &new, 1, HMI_ET_PERSIST) ?:
	      hmi_et_database_read(et, 0, &back, 1);
	if (ret == -EPERM)
		return ret;
	if (hmi_et_database_write(et, 0, &old, 1, HMI_ET_PERSIST))
		selftest_note(test, "Byte 0 of the database may not be 0x%02x again.", old);
	return ret ?: et_verdict(back == new);
}

ET_STEP(database_write)

static const struct selftest_step steps[] = {
	{ "handshake", "The handshake reply has the version, then the panel type and baud code.",
	  run_handshake },
	{ "scratch", "The scratch buffer counts words, and reads back what was written.",
	  run_scratch },
	{ "last-byte", "A payload may end in CC, the trailer's first byte.", run_last_byte },
	{ "pacing", "Commands run in order, and the FIFO holds as many as are sent ahead.",
	  run_pacing },
	{ "clock", "The clock answers in BCD, and runs.", run_clock_ticks },
	{ "database-read", "A database reply repeats the address and size.", run_database_read },
	{ "database-write", "A database write is confirmed, and needs no erase.",
	  run_database_write },
};

SELFTEST_STEPS(HMI_KIND_ET, steps)
