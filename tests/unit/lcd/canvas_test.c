// SPDX-License-Identifier: GPL-2.0-only
/* libhmi's text and bars, played through the driver's own parser. */
#include "lib/lcd/canvas.h"
#include "lib/lcd/charset.h"
#include "unit.h"

static struct mccmdb_screen screen;
static struct lcd_canvas canvas;
static enum hmi_lcd_rom rom;

static int start(void **state)
{
	mccmdb_screen_init(&screen, (struct mccmdb_geometry){ .columns = 16, .rows = 2 });
	rom = HMI_LCD_ROM_A00;
	return 0;
}

static struct lcd_canvas *fresh(void)
{
	canvas = (struct lcd_canvas){
		.screen = { .columns = 16, .rows = 2, .x = screen.x, .y = screen.y },
		.rom = rom,
	};
	memcpy(canvas.screen.cells, screen.cells, 16);
	memcpy(canvas.screen.cells + 16, screen.cells + MCCMDB_LINE_CELLS, 16);
	memcpy(canvas.screen.glyphs, screen.glyphs, sizeof(screen.glyphs));
	return &canvas;
}

static int drawn(int result)
{
	struct mccmdb_parser parser = { };
	unsigned int asks = 0;

	if (result >= 0)
		mccmdb_parse(&parser, &screen, (u8 *)canvas.bytes, canvas.size, &asks);
	assert_false(asks || parser.mode);
	return result;
}

static int show(const char *text)
{
	return drawn(lcd_canvas_show(fresh(), text));
}

static int print(unsigned int column, unsigned int y, unsigned int width, const char *text)
{
	return drawn(lcd_canvas_print(fresh(), column, y, width, text));
}

static const char *row(unsigned int y)
{
	static char text[HMI_LCD_ROW_SIZE];

	assert_int_equal(lcd_canvas_row(fresh(), y, text), 0);
	for (size_t end = strlen(text); end && text[end - 1] == ' ';)
		text[--end] = '\0';
	return text;
}

static void rom_a00_is_used_where_it_has_the_character(void **state)
{
	assert_int_equal(show("°µμäöü→←Ωｱ¥█"), 0);
	assert_memory_equal(screen.cells, "\xdf\xe4\xe4\xe1\xef\xf5\x7e\x7f\xf4\xb1\x5c\xff", 12);
}

static void another_rom_gets_glyphs(void **state)
{
	rom = HMI_LCD_ROM_ASCII;
	assert_int_equal(show("°µä→°A"), 0);
	assert_memory_equal(screen.cells, "\7\6\5\4\7A", 6);
	assert_string_equal(row(0), "°µä→°A");
}

static void other_spellings_give_the_same_screen(void **state)
{
	assert_int_equal(show("\ufeffBa\u0308r\u00a0e\u0301\r\n“♥\ufe0f”\t−1\r\n\n"), 0);
	assert_string_equal(row(0), "Bär é");
	assert_string_equal(row(1), "\"♥\" -1");
}

static void a_ninth_glyph_falls_back_and_takes_none(void **state)
{
	assert_int_equal(show("ÄÖÜß↑↓€é"), 0);
	assert_int_equal(print(0, 1, 0, "è€中ô"), HMI_LCD_REPLACED);
	assert_string_equal(row(0), "ÄÖÜß↑↓€é");
	assert_string_equal(row(1), "e€?o");

	/* What a field replaces is free for it. */
	assert_int_equal(print(0, 0, 2, "èê"), 0);
	assert_string_equal(row(0), "èêÜß↑↓€é");
}

static void a_scripts_own_glyph_is_taken_last(void **state)
{
	memset(screen.glyphs + 56, 0x15, 8);
	assert_int_equal(show("ÄÖÜß↑↓€"), 0);
	assert_int_equal(screen.glyphs[56], 0x15);
	assert_int_equal(show("ÄÖÜß↑↓€é"), 0);
}

static void fields_are_padded_cut_and_checked(void **state)
{
	assert_int_equal(show("0123456789abcdefg\nb\nc"), HMI_LCD_CUT);
	screen.x = 5;
	assert_int_equal(print(2, 0, 4, "x"), 0);
	assert_int_equal(print(14, 0, 0, "yz!"), HMI_LCD_CUT);
	assert_string_equal(row(0), "01x   6789abcdyz");
	assert_int_equal(screen.x, 5);

	assert_int_equal(print(16, 0, 0, ""), -ERANGE);
	assert_int_equal(print(0, 2, 0, ""), -ERANGE);
	assert_int_equal(print(1, 0, -1U, ""), -ERANGE);
}

static void what_is_not_utf8_is_refused(void **state)
{
	static const char *const bad[] = {
		"\xe4", "\x80", "\xc0\x9b", "\xe0\x80\x9b", "\xed\xa0\x80", "\xf4\x90\x80\x80",
		"\xf8\x88\x80\x80", "a\xe2\x86", "\n\n\nbeyond the screen \xff",
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_int_equal(show(bad[i]), -EILSEQ);
}

/* None may reach the driver as a control code, and each name must lead back to its shape. */
static void every_character_takes_one_cell(void **state)
{
	for (int32_t character = 1; character < 0x2700; character++) {
		char text[8] = "[", shown[HMI_LCD_ROW_SIZE];

		if ((character >= 0x300 && character < 0x370) ||
		    (character >= 0x200b && character <= 0x200f))
			continue;
		rom = character % 2;
		*lcd_put_utf8(text + 1, character) = ']';
		assert_true(print(0, 0, 0, text) >= 0);
		assert_int_equal(screen.cells[2], ']');

		snprintf(shown, sizeof(shown), "%s", row(0));
		assert_int_equal(print(0, 1, 0, shown), 0);
		assert_memory_equal(screen.cells, screen.cells + MCCMDB_LINE_CELLS, 16);
	}
}

static void a_bar_has_five_steps_a_cell(void **state)
{
	for (unsigned int value = 0; value <= 50; value++) {
		unsigned int dots = 0;

		assert_int_equal(drawn(lcd_canvas_bar(fresh(), 3, 0, 10, value, 50)), 0);
		for (int x = 0; x < 16; x++) {
			size_t code = screen.cells[x];

			if (code == 0xff)
				dots += 5;
			else if (code < 8)
				dots += __builtin_popcount(screen.glyphs[code * 8]);
		}
		assert_int_equal(dots, value);
	}
	assert_int_equal(drawn(lcd_canvas_bar(fresh(), 0, 1, 2, -1U, -1U)), 0);
	assert_string_equal(row(1), "██");
	assert_int_equal(lcd_canvas_bar(fresh(), 0, 0, 0, 2, 1), -EDOM);
	assert_int_equal(lcd_canvas_bar(fresh(), 0, 0, 0, 0, 0), -EDOM);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(rom_a00_is_used_where_it_has_the_character, start),
		cmocka_unit_test_setup(another_rom_gets_glyphs, start),
		cmocka_unit_test_setup(other_spellings_give_the_same_screen, start),
		cmocka_unit_test_setup(a_ninth_glyph_falls_back_and_takes_none, start),
		cmocka_unit_test_setup(a_scripts_own_glyph_is_taken_last, start),
		cmocka_unit_test_setup(fields_are_padded_cut_and_checked, start),
		cmocka_unit_test_setup(what_is_not_utf8_is_refused, start),
		cmocka_unit_test_setup(every_character_takes_one_cell, start),
		cmocka_unit_test_setup(a_bar_has_five_steps_a_cell, start),
	};

	return cmocka_run_group_tests_name("lcd/canvas", tests, NULL, NULL);
}
