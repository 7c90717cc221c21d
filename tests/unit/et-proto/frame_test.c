// SPDX-License-Identifier: GPL-2.0-only
/* Building and finding ET-HMI frames: known vectors, then seeded properties. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "et-hmi/proto/frame.h"

#define T		"cc33c33c"
#define STREAM_MAX	2048

/* A parser, and the frames that it has delivered as "7300010002 71ff " */
struct listener {
	struct et_parser parser;
	char heard[3 * STREAM_MAX];
	size_t len;
};

static void hear(void *context, const struct et_frame *frame)
{
	struct listener *l = context;

	l->len += sprintf(l->heard + l->len, "%02x", frame->op);
	for (int i = 0; i < frame->len; i++)
		l->len += sprintf(l->heard + l->len, "%02x", frame->payload[i]);
	l->len += sprintf(l->heard + l->len, " ");
}

static void listen_anew(struct listener *l, bool sum)
{
	et_parser_init(&l->parser, sum, hear, l);
	l->heard[0] = '\0';
	l->len = 0;
}

static size_t unhex(u8 *bytes, const char *hex)
{
	size_t len = 0;

	for (int used; sscanf(hex, "%2hhx%n", &bytes[len], &used) == 1; hex += used)
		len++;
	return len;
}

static void say(struct listener *l, const char *hex)
{
	u8 bytes[STREAM_MAX];

	et_parser_feed(&l->parser, bytes, unhex(bytes, hex));
}

static int build(u8 *frame, u8 op, const char *hex, bool sum)
{
	u8 payload[ET_FRAME_MAX];

	return et_frame_build(frame, op, payload, unhex(payload, hex), sum);
}

static void builds_the_datasheets_examples(void **state)
{
	u8 frame[ET_FRAME_MAX];

	assert_int_equal(build(frame, 0x70, "01", false), 7);
	assert_memory_equal(frame, "\xaa\x70\x01\xcc\x33\xc3\x3c", 7);
	assert_int_equal(build(frame, 0x70, "01", true), 9);
	assert_memory_equal(frame, "\xaa\x70\x01\x00\x71\xcc\x33\xc3\x3c", 9);
}

static void refuses_what_cannot_be_framed(void **state)
{
	u8 frame[ET_FRAME_MAX], payload[ET_FRAME_MAX] = {};

	assert_int_equal(et_frame_build(frame, 0x51, payload, 248, true), ET_FRAME_MAX);
	assert_int_equal(et_frame_build(frame, 0x51, payload, 249, false), -EMSGSIZE);
	assert_int_equal(build(frame, 0xc0, "00" T "00", false), -EILSEQ);
	assert_int_equal(build(frame, 0xcc, "33c33c", false), -EILSEQ);
	assert_int_equal(build(frame, 0xc0, "cc33c3", false), 9);

	/* A payload that ends in CC 33 and adds up to C33C */
	memset(payload, 0xff, 195);
	payload[195] = 0xcc;
	payload[196] = 0x33;
	assert_int_equal(et_frame_build(frame, 0x00, payload, 197, false), 203);
	assert_int_equal(et_frame_build(frame, 0x00, payload, 197, true), -EILSEQ);
}

static void reads_every_form_of_handshake(void **state)
{
	static const struct {
		const char *payload, *version;
		bool has_config;
		u8 para1;
		u16 picture;
	} forms[] = {
		{ "4f4b5f56322e35 030729 00", "2.5", true, 0x29, 0 },
		{ "4f4b5f56042e06 03072a 0102", "4.6", true, 0x2a, 0x102 },
		{ "4f4b5f56312e35 000050 0001", "1.5", true, 0x50, 1 },
		{ "274f4b5f56362e3027 686866 00", "6.0", true, 0x66, 0 },
		{ "224f4b5f56313022 000000 09", "10", true, 0, 9 },
		{ "4f4b5f561b0aff", "???" },
		{ "224f4b5f56313131313131313131", "1111111" },
		{ "4f4b", "" },
	};
	struct et_handshake hs;
	u8 payload[32];

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		size_t len = unhex(payload, forms[i].payload);

		assert_int_equal(et_handshake_parse(&hs, payload, len), 0);
		assert_string_equal(hs.version, forms[i].version);
		assert_int_equal(hs.has_config, forms[i].has_config);
		assert_int_equal(hs.para1, forms[i].para1);
		assert_int_equal(hs.picture, forms[i].picture);
	}
	assert_int_equal(et_handshake_parse(&hs, (const u8 *)"NO", 2), -EBADMSG);
}

static void reads_a_captured_log(void **state)
{
	struct listener l;

	listen_anew(&l, false);
	say(&l, "00 aa004f4b5f56322e3503072900" T "aa790001" T "aa780001" T);
	assert_string_equal(l.heard, "004f4b5f56322e3503072900 790001 780001 ");
	assert_int_equal(l.parser.skipped, 1);
	assert_int_equal(l.parser.frames, 3);
}

/* With TXD and RXD bridged, the host must not take its own handshake for an answer. */
static void ignores_an_echo(void **state)
{
	struct listener l;

	listen_anew(&l, false);
	say(&l, "aa00" T);
	assert_string_equal(l.heard, "");
	assert_int_equal(l.parser.bad_frames, 1);
}

static void a_fragment_does_not_swallow_a_shorter_report(void **state)
{
	struct listener l;

	listen_anew(&l, false);
	say(&l, "aa73 aa790001" T "aa7300 aa7105" T);
	assert_string_equal(l.heard, "790001 7105 ");
}

static void a_sized_reply_may_hold_a_frame(void **state)
{
	struct listener l;

	listen_anew(&l, false);
	et_parser_expect(&l.parser, 0xc2, 8);
	say(&l, "aa7105" T "aac2 aa7106" T "00" T "aa7107" T);
	assert_string_equal(l.heard, "7105 c2aa7106" T "00 7107 ");
}

static void a_cut_reply_only_delays_what_follows(void **state)
{
	struct listener l;

	listen_anew(&l, false);
	et_parser_expect(&l.parser, 0x91, 100);
	say(&l, "aa9100 aa7105" T "aa7106" T);
	et_parser_cancel(&l.parser);
	assert_string_equal(l.heard, "7105 7106 ");
}

/* Writes a random report or handshake reply, and tells @l of it. */
static size_t random_frame(u8 *out, unsigned int *seed, bool sum, struct listener *l)
{
	static const u8 kinds[][2] = {
		{ 0x00, 11 }, { 0x71, 1 }, { 0x72, 4 }, { 0x73, 4 }, { 0x78, 2 }, { 0x79, 2 },
	};
	const u8 *kind = kinds[rand_r(seed) % ARRAY_SIZE(kinds)];
	u8 payload[] = "OK_V2.5\x03\x07\x29\x00";

	/* Coordinates and codes, with the start byte often among them */
	for (int i = 0; kind[0] && i < kind[1]; i++)
		payload[i] = kind[1] > 1 && i % 2 == 0 ? rand_r(seed) % 3 :
			     rand_r(seed) % 4 ? rand_r(seed) : ET_FRAME_START;
	hear(l, &(struct et_frame){ kind[0], kind[1], payload });
	return et_frame_build(out, kind[0], payload, kind[1], sum);
}

static void assert_read_after(const u8 *damaged, size_t len, unsigned int *seed, bool sum)
{
	static struct listener l, sent;
	u8 frame[ET_FRAME_MAX];

	listen_anew(&l, sum);
	listen_anew(&sent, sum);
	et_parser_feed(&l.parser, damaged, len);
	l.len = 0;
	l.heard[0] = '\0';
	et_parser_feed(&l.parser, frame, random_frame(frame, seed, sum, &sent));
	assert_string_equal(l.heard, sent.heard);
}

static void the_frame_after_any_damaged_byte_is_read(void **state)
{
	static struct listener unused;
	unsigned int seed = 1;

	for (int round = 0; round < 2000; round++) {
		u8 frame[ET_FRAME_MAX], copy[ET_FRAME_MAX];
		bool sum = round % 2;
		size_t len;

		listen_anew(&unused, sum);
		len = random_frame(frame, &seed, sum, &unused);
		for (size_t at = 0; at < len; at++) {
			memcpy(copy, frame, len);
			copy[at] = rand_r(&seed) % 4 ? rand_r(&seed) : ET_FRAME_START;
			assert_read_after(copy, len, &seed, sum);

			memcpy(copy + at + 1, frame + at, len - at);
			assert_read_after(copy, len + 1, &seed, sum);

			memcpy(copy + at, frame + at + 1, len - at - 1);
			assert_read_after(copy, len - 1, &seed, sum);
		}
	}
}

static void any_split_of_a_noisy_stream_reads_the_same(void **state)
{
	static struct listener whole, split, sent;

	for (unsigned int round = 0; round < 300; round++) {
		unsigned int seed = round;
		u8 stream[STREAM_MAX];
		bool sum = round % 2;
		size_t len = 0;

		listen_anew(&whole, sum);
		listen_anew(&split, sum);
		listen_anew(&sent, sum);
		while (len < STREAM_MAX - 2 * ET_FRAME_MAX - 64) {
			int noise = rand_r(&seed) % 8 ? 0 : rand_r(&seed) % 300;

			while (noise--)
				stream[len++] = rand_r(&seed) % ET_FRAME_START;
			len += random_frame(stream + len, &seed, sum, &sent);
		}

		et_parser_feed(&whole.parser, stream, len);
		for (size_t at = 0, part; at < len; at += part) {
			part = min((size_t)rand_r(&seed) % 40, len - at);
			et_parser_feed(&split.parser, stream + at, part);
		}
		assert_string_equal(whole.heard, sent.heard);
		assert_string_equal(split.heard, sent.heard);
		assert_int_equal(split.parser.skipped, whole.parser.skipped);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(builds_the_datasheets_examples),
		cmocka_unit_test(refuses_what_cannot_be_framed),
		cmocka_unit_test(reads_every_form_of_handshake),
		cmocka_unit_test(reads_a_captured_log),
		cmocka_unit_test(ignores_an_echo),
		cmocka_unit_test(a_fragment_does_not_swallow_a_shorter_report),
		cmocka_unit_test(a_sized_reply_may_hold_a_frame),
		cmocka_unit_test(a_cut_reply_only_delays_what_follows),
		cmocka_unit_test(the_frame_after_any_damaged_byte_is_read),
		cmocka_unit_test(any_split_of_a_noisy_stream_reads_the_same),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
