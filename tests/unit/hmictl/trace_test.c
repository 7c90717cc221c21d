// SPDX-License-Identifier: GPL-2.0-only
/* What hmictl trace makes of the bytes on each wire. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "hmictl/trace/frames.h"

static char seen[1024];

static void collect(void *context, const struct trace_entry *entry)
{
	size_t len = strlen(seen);

	snprintf(seen + len, sizeof(seen) - len, "%s%s (%zu)", len ? "; " : "", entry->words,
		 entry->len);
}

/* @hex arrives in pieces of @step bytes. */
static const char *meaning(enum hmi_kind kind, enum trace_direction direction, const char *hex,
			   size_t step)
{
	struct frames frames = { .kind = kind, .deliver = collect };
	uint8_t bytes[TRACE_FRAME_MAX];
	size_t len = 0;

	for (; *hex; hex += 2)
		bytes[len++] = strtoul((char[]){ hex[0], hex[1], 0 }, NULL, 16);

	seen[0] = '\0';
	for (size_t at = 0; at < len; at += step)
		frames_add_bytes(&frames, 1, direction, bytes + at,
				 len - at < step ? len - at : step);
	frames_flush(&frames, FRAMES_END);
	return seen;
}

#define assert_sent(kind, hex, words) \
	assert_string_equal(meaning(kind, TRACE_OUT, hex, TRACE_FRAME_MAX), words)

static void et_frames_are_found_in_any_pieces(void **state)
{
	for (size_t step = 1; step < 30; step++)
		assert_string_equal(meaning(HMI_KIND_ET, TRACE_IN,
					    "f800aa73014000f0cc33c33caa004f4bcc33c33caa72", step),
				    "no frame (2); touch down 320,240 (10); handshake: OK (8); no frame (2)");

	assert_sent(HMI_KIND_ET, "aa5b00010002027f01df0000000000010001cc33c33c",
		    "fill 1,2-639,479 and 1 more (22)");
	assert_sent(HMI_KIND_ET, "aa40f800001fcc33c33c", "colours 0xf800 0x001f (10)");
	assert_sent(HMI_KIND_ET, "aa01cc33c33c", "unknown opcode 0x01 (6)");
}

static void knob_frames_name_their_crc(void **state)
{
	assert_string_equal(meaning(HMI_KIND_KNOB, TRACE_IN, "a5a55a0aa203000000fccf", 3),
			    "no frame (1); select 3, with a CRC of no known variant (10)");
}

static void lcd_packets_hold_text_and_commands(void **state)
{
	assert_sent(HMI_KIND_LCD, "1b80c048691b1b211ba00fff1bd0",
		    "go to 0x40, \"Hi.!\", contrast 4095, backlight on (14)");
}

static void oled_frames_are_canopen(void **state)
{
	assert_sent(HMI_KIND_OLED, "067b2b0020073412ffff", "write 0x2000/7 = 4660 (10)");
	assert_sent(HMI_KIND_OLED, "0000017b", "NMT: start (4)");
	assert_string_equal(meaning(HMI_KIND_OLED, TRACE_IN, "05fb8004210000000206", 10),
			    "abort 0x2104/0 with code 0x06020000 (10)");
	assert_string_equal(meaning(HMI_KIND_OLED, TRACE_IN, "077b7f", 3),
			    "heartbeat: pre-operational (3)");
}

static void count_bytes(void *total, const struct trace_entry *entry)
{
	char line[TRACE_LINE_SIZE];

	trace_format(entry, line);
	*(size_t *)total += entry->len;
}

static void every_byte_of_noise_is_shown_once(void **state)
{
	static const uint8_t likely[] = { 0xaa, 0xcc, 0x33, 0xc3, 0x3c, 0x1b, 0x80, 0x05, 0x06, 0 };
	unsigned short seed[3] = { 1 };

	for (enum hmi_kind kind = HMI_KIND_ET; kind <= HMI_KIND_OLED; kind++) {
		size_t given = 0, shown = 0;
		struct frames frames = { .kind = kind, .deliver = count_bytes, .context = &shown };

		for (int i = 0; i < 1000; i++) {
			size_t len = 1 + nrand48(seed) % (i % 50 ? 12 : TRACE_FRAME_MAX);
			uint8_t *bytes = malloc(len);

			for (size_t at = 0; at < len; at++)
				bytes[at] = i % 3 ? likely[nrand48(seed) % sizeof(likely)] :
						    nrand48(seed);
			frames_add_bytes(&frames, 1, i % 2 ? TRACE_IN : TRACE_OUT, bytes, len);
			given += len;
			free(bytes);
		}
		frames_flush(&frames, FRAMES_END);
		assert_int_equal(shown, given);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(et_frames_are_found_in_any_pieces),
		cmocka_unit_test(knob_frames_name_their_crc),
		cmocka_unit_test(lcd_packets_hold_text_and_commands),
		cmocka_unit_test(oled_frames_are_canopen),
		cmocka_unit_test(every_byte_of_noise_is_shown_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
