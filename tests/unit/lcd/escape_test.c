// SPDX-License-Identifier: GPL-2.0-only
/* Text to screen, and screen to commands. */
#include "replay.h"
#include "unit.h"

static unsigned int asks;

static struct mccmdb_screen after(const char *text)
{
	struct mccmdb_parser parser = { };
	struct mccmdb_screen screen;

	asks = 0;
	mccmdb_screen_init(&screen, (struct mccmdb_geometry){ .columns = 8, .rows = 2 });
	mccmdb_parse(&parser, &screen, (const u8 *)text, strlen(text), &asks);
	return screen;
}

#define EXPECT_FIRST_ROWS(cases) do {						\
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {			\
		struct mccmdb_screen screen = after((cases)[i][0]);		\
										\
		if (memcmp(screen.cells, (cases)[i][1], 8) != 0)		\
			fail_msg("case %zu shows '%.8s'", i, screen.cells);	\
	}									\
} while (0)

static void odd_sequences_do_as_in_charlcd(void **state)
{
	static const char *const cases[][2] = {
		{ L "x1y1x3y0;a", "   a    " },
		{ L "x;a" L "xy1;b" L "x1yy1;c", "abc     " },
		{ L "x99999999999;a\rb", "b       " },
		{ L "y2;\n" L "y0;a", "a       " },
		{ L "x1234567890123456789012a", "2a      " },
		{ "a" L "x3\n" L "y0;b", "b       " },
		{ L "G8ff;" L "G;a", "a       " },
		{ "abcdefghij\bX", "abcdefgX" },
		{ L "l" L "la", "a       " },
	};

	EXPECT_FIRST_ROWS(cases);
}

static void cr_lf_ends_a_line_as_lf_does(void **state)
{
	static const char *const cases[][2] = {
		{ "older\rab\r\n", "ab      " },
		{ "a full row\r\r\n", "a full r" },
		{ "abc\b\r\n", "ab      " },
		{ "ab\033[0m\r" L "+\n", "ab      " },
		{ "ab\r\n\r\n\r\n", "        " },
		{ "ab" L "x1;\r\n", "        " },
		{ "ab\r\033[H\n", "        " },
		{ "abc" L "l\r\n", "        " },
	};

	EXPECT_FIRST_ROWS(cases);
}

static void an_unknown_sequence_ends_at_its_final_letter(void **state)
{
	static const char *const cases[][2] = {
		{ "\033[31ma\033[mb", "ab      " },
		{ "\033[2;1Ha\033[2Kb\033[?25lc", "abc     " },
		{ "\033[38;2;255;255;255;48;2;0;0;0ma", "a       " },
		{ "\033(Ba\0337b\033cc", "abc     " },
		{ "\033]0;a title\aa\033]8;;\033\\b", "ab      " },
		{ L "za" L "12zb" L "x1zc", "abc     " },
	};

	EXPECT_FIRST_ROWS(cases);
}

/* Every beginning of each sequence, before each way to start a screen. */
static void no_unfinished_sequence_hides_a_later_screen(void **state)
{
	static const char *const sequences[] = {
		"\033[2J", "\033[31;1m", "\033(B", "\033]0;title\a", L "x1y1;", L "G1001f001f;",
	};
	static const char *const screens[] = { "\fgo 12", "\rgo 12", "\033[2Jgo 12", "go 12" };

	for (size_t n = 0; n < ARRAY_SIZE(sequences) * ARRAY_SIZE(screens); n++) {
		const char *sequence = sequences[n / ARRAY_SIZE(screens)];
		const char *text = screens[n % ARRAY_SIZE(screens)];

		for (size_t size = 1; size < strlen(sequence); size++) {
			struct mccmdb_parser first = { }, next = { };
			struct mccmdb_screen screen = after(""), copy;

			mccmdb_parse(&first, &screen, (const u8 *)sequence, size, &asks);
			copy = screen;

			/* From the same writer, it must start with a control character. */
			if (*text == '\f' || *text == '\r') {
				struct mccmdb_parser same = first;

				mccmdb_parse(&same, &copy, (const u8 *)text, strlen(text), &asks);
				assert_memory_equal(copy.cells, "go 12   ", 8);
			}

			mccmdb_parser_hand_over(&next, &first);
			mccmdb_parse(&next, &screen, (const u8 *)text, strlen(text), &asks);
			assert_memory_equal(screen.cells, "go 12   ", 8);
		}
	}
}

static void going_home_hides_only_a_cursor_that_nobody_chose(void **state)
{
	const u8 both = HD44780_CURSOR_ON | HD44780_BLINK_ON;

	assert_int_equal(after(L "Itext\n").control & both, both);
	assert_int_equal(after(L "I\033[H").control, HD44780_DISPLAY_ON);
	assert_int_equal(after(L "I" L "b\033[H").control & both, HD44780_CURSOR_ON);
	assert_int_equal(after(L "C" L "B\033[H").control & both, both);
}

static void an_escape_restarts_a_sequence_or_prints_itself(void **state)
{
	struct mccmdb_screen screen = after("\033[0m" L "x1;a\033\033b");

	assert_memory_equal(screen.cells, " a\033b    ", 8);
}

static void a_short_glyph_keeps_its_other_rows(void **state)
{
	struct mccmdb_screen screen = after(L "G70102030405060708;" L "G7FF1b;");

	assert_memory_equal(screen.glyphs + 56, "\x1f\x1b\3\4\5\6\7\10", 8);
}

static void the_last_word_on_the_backlight_counts(void **state)
{
	after(L "+" L "-");
	assert_int_equal(asks, MCCMDB_ASK_LIGHT_OFF);
	after(L "I" L "+" L "*");
	assert_int_equal(asks, MCCMDB_ASK_INIT | MCCMDB_ASK_LIGHT_ON | MCCMDB_ASK_FLASH);
}

static void geometries_have_the_usual_row_addresses(void **state)
{
	static const char *const bad[] = { "", "x", "16x", "16x2 ", "016x2", "-8x1", "9x1-split" };
	struct mccmdb_geometry geometry;

	assert_int_equal(mccmdb_geometry_parse(&geometry, "20x4\n"), 0);
	assert_int_equal(mccmdb_cell_index(&geometry, 0, 2), 0x14);
	assert_int_equal(mccmdb_cell_index(&geometry, 0, 3), 40 + 0x14);
	assert_int_equal(mccmdb_geometry_parse(&geometry, "16x4"), 0);
	assert_int_equal(mccmdb_cell_index(&geometry, 0, 2), 0x10);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_int_equal(mccmdb_geometry_parse(&geometry, bad[i]), -EINVAL);
}

static struct mccmdb_geometry any_geometry(void)
{
	struct mccmdb_geometry geometry;

	while (mccmdb_geometry_set(&geometry, 8 + below(33), 1 + below(4), !below(8)))
		;
	return geometry;
}

/* Mostly whole sequences, with some noise. */
static size_t any_text(u8 text[256])
{
	static const char letters[] = "DdCcBbFfNn+-*lrLRkI", controls[] = "\b\f\n\r\t\033";
	char *end = (char *)text;

	for (int i = (int)below(10); i >= 0; i--) {
		unsigned int kind = below(6), a = below(1 << 30), b = below(1 << 30);

		if (kind == 0)
			end += sprintf(end, L "%c", letters[a % strlen(letters)]);
		else if (kind == 1)
			end += sprintf(end, L "x%uy%u;", a % 42, b % 5);
		else if (kind == 2)
			end += sprintf(end, L "G%u%08x1b%06x;", a % 9, a, b >> 6);
		else if (kind == 3)
			*end++ = controls[a % strlen(controls)];
		else
			for (a %= 20; a; a--)
				*end++ = (char)below(256);
	}
	return end - (char *)text;
}

static void any_split_parses_the_same(void **state)
{
	for (int round = 0; round < 5000; round++) {
		struct mccmdb_parser at_once = { }, in_pieces = { };
		unsigned int whole_asks = 0, split_asks = 0;
		struct mccmdb_screen whole, split;
		u8 text[256];
		size_t size = any_text(text);

		mccmdb_screen_init(&whole, any_geometry());
		split = whole;
		mccmdb_parse(&at_once, &whole, text, size, &whole_asks);
		for (size_t done = 0, piece; done < size; done += piece) {
			piece = min(size - done, (size_t)below(6));
			mccmdb_parse(&in_pieces, &split, text + done, piece, &split_asks);
		}
		assert_memory_equal(&whole, &split, sizeof(whole));
		assert_int_equal(whole_asks, split_asks);
	}
}

static void any_texts_replay_exactly(void **state)
{
	for (int round = 0; round < 500; round++) {
		enum mccmdb_scope scope = MCCMDB_RESTART;
		struct mccmdb_parser parser = { };
		struct replay replay = { };
		struct mccmdb_state want;

		mccmdb_state_init(&want, any_geometry());
		for (int step = 0; step < 40; step++) {
			const char *wrong;
			u8 text[256];

			/* Neither may rely on what the display had. */
			if (scope != MCCMDB_CHANGES)
				memset(replay.memory, 0x15, sizeof(replay.memory));
			mccmdb_parse(&parser, &want.screen, text, any_text(text), &asks);
			wrong = replay_update(&replay, &want, scope, 8 << round % 4);
			if (wrong)
				fail_msg("round %d, step %d: %s", round, step, wrong);
			scope = below(10) ? MCCMDB_CHANGES : MCCMDB_REFRESH;
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(odd_sequences_do_as_in_charlcd),
		cmocka_unit_test(cr_lf_ends_a_line_as_lf_does),
		cmocka_unit_test(an_unknown_sequence_ends_at_its_final_letter),
		cmocka_unit_test(no_unfinished_sequence_hides_a_later_screen),
		cmocka_unit_test(going_home_hides_only_a_cursor_that_nobody_chose),
		cmocka_unit_test(an_escape_restarts_a_sequence_or_prints_itself),
		cmocka_unit_test(a_short_glyph_keeps_its_other_rows),
		cmocka_unit_test(the_last_word_on_the_backlight_counts),
		cmocka_unit_test(geometries_have_the_usual_row_addresses),
		cmocka_unit_test(any_split_parses_the_same),
		cmocka_unit_test(any_texts_replay_exactly),
	};

	return cmocka_run_group_tests_name("lcd/escape", tests, NULL, NULL);
}
