// SPDX-License-Identifier: GPL-2.0-only
/* hmictl selftest lcd: one step for each assumption in Documentation/lcd.md. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "selftest.h"

#define SPARE_BYTE	(HMI_LCD_EEPROM_SIZE - 1)

/* Restarts the controller first if @restart: text then follows a slow command. */
static int show(struct selftest *test, const char *text, bool restart)
{
	static const char init[] = "\033[LI\033[Lc\033[Lb\033[L+";
	struct hmi_lcd *lcd;
	int ret = hmi_lcd_open(test->device, &lcd);

	if (ret)
		return ret;
	if (restart && write(hmi_lcd_get_fd(lcd), init, strlen(init)) < 0)
		ret = -errno;
	else
		ret = hmi_lcd_show(lcd, text);
	if (ret >= 0)
		ret = hmi_lcd_sync(lcd);
	hmi_lcd_close(lcd);
	return ret;
}

static enum selftest_result show_and_ask(struct selftest *test, const char *text, bool restart,
					 const char *question)
{
	int ret = show(test, text, restart);

	return ret ? selftest_error(test, ret, "cannot draw") : selftest_ask(test, "%s", question);
}

static void note_attr(struct selftest *test, const char *attr)
{
	char value[64];

	if (hmi_device_read_attr(test->device, attr, value, sizeof(value)) >= 0)
		selftest_note(test, "%s: %s", attr, value);
}

static enum selftest_result replies(struct selftest *test)
{
	char reply[32];
	int ret = hmi_device_read_attr(test->device, "temperature_reply", reply, sizeof(reply));

	note_attr(test, "../bcdDevice");
	note_attr(test, "../speed");
	if (ret == -ETIMEDOUT || ret == -EPROTO) {
		selftest_note(test, "No usable reply; 'dmesg' shows any bytes that came.");
		return SELFTEST_REFUTED;
	}
	return ret < 0 ? selftest_error(test, ret, "cannot ask") : SELFTEST_CONFIRMED;
}

static enum selftest_result rows(struct selftest *test)
{
	note_attr(test, "geometry");
	return show_and_ask(test, "Row 1\nRow 2\nRow 3\nRow 4", true,
			    "Does each row start with \"Row\" and its own number, from 1?");
}

#define DIGITS	"0123456789012345678901234567890123456789\n"

static enum selftest_result timing(struct selftest *test)
{
	return show_and_ask(test, DIGITS DIGITS DIGITS DIGITS, true,
			    "Does each row count 0123456789... to its end, with no digit missing?");
}

static enum selftest_result rom(struct selftest *test)
{
	return show_and_ask(test, "°µäöüΩ→←", false, "Does it show °µäöüΩ→← ?");
}

static enum selftest_result glyphs(struct selftest *test)
{
	return show_and_ask(test, "▁▂▃▄▅▆▇↑", false,
			    "Does it show seven rising steps and an arrow that points up?");
}

static enum selftest_result sweep_contrast(struct selftest *test)
{
	static const char *const levels[] = { "4095", "2048", "1024", "512", "0" };
	char before[16] = "512";
	int ret;

	/* The board's own value cannot be read, so it stays changed until the next power-up. */
	hmi_device_read_attr(test->device, "contrast", before, sizeof(before));
	selftest_say(test, "Watch the display. For an OLED, skip the question.");
	ret = show(test, "Contrast", false);
	for (size_t i = 0; i < ARRAY_SIZE(levels) && !ret && !cli_interrupted(); i++) {
		ret = hmi_device_write_attr(test->device, "contrast", levels[i]);
		cli_wait(-1, 1000);
	}
	ret = hmi_device_write_attr(test->device, "contrast", before) ?: ret;
	if (ret)
		return selftest_error(test, ret, "cannot set the contrast");

	selftest_note(test, "The contrast is now %s.", before);
	return selftest_ask(test, "Did the text fade out, and then grow darker step by step?");
}

static enum selftest_result temperature(struct selftest *test)
{
	int millidegrees, ret = hmi_lcd_get_temperature(test->device, &millidegrees);

	note_attr(test, "temperature_reply");
	if (ret == -EPROTO)
		return SELFTEST_REFUTED;
	if (ret)
		return selftest_error(test, ret, "cannot read the sensor");
	return selftest_ask(test, "Is the board at about %.1f °C?", millidegrees / 1000.0);
}

static enum selftest_result inputs(struct selftest *test)
{
	int io1, io2;

	if (selftest_ask(test, "Is IO1 (pin 7 of CN2) at 5 V, and IO2 (pin 8) at 0 V?") !=
	    SELFTEST_CONFIRMED)
		return SELFTEST_UNKNOWN;

	io1 = hmi_lcd_read_input(test->device, 1);
	io2 = io1 < 0 ? io1 : hmi_lcd_read_input(test->device, 2);
	if (io2 < 0)
		return selftest_error(test, io2, "cannot read the lines");
	selftest_note(test, "IO1 is %d and IO2 is %d.", io1, io2);
	return io1 && !io2 ? SELFTEST_CONFIRMED : SELFTEST_REFUTED;
}

static enum selftest_result eeprom(struct selftest *test)
{
	uint8_t old, other;
	int ret, restored;

	if (!test->allow_writes) {
		selftest_note(test, "Needs --allow-writes: it changes byte %d and puts it back.",
			      SPARE_BYTE);
		return SELFTEST_UNKNOWN;
	}

	ret = hmi_lcd_eeprom_read(test->device, SPARE_BYTE, &old, 1);
	if (ret)
		return selftest_error(test, ret, "cannot read the EEPROM");
	selftest_note(test, "Byte %d is %#04x.", SPARE_BYTE, old);

	other = ~old;
	ret = hmi_lcd_eeprom_write(test->device, SPARE_BYTE, &other, 1);
	restored = hmi_lcd_eeprom_write(test->device, SPARE_BYTE, &old, 1);
	if (restored)
		selftest_error(test, restored, "cannot put it back");
	return ret || restored ? SELFTEST_REFUTED : SELFTEST_CONFIRMED;
}

static const struct selftest_step lcd_steps[] = {
	{ "replies", "Each request gets just its reply, in order, within a second.", replies },
	{ "rows", "The display is on an 8-bit bus, and its rows have the usual addresses.", rows },
	{ "timing", "The board paces a full packet, and clearing takes under 7 ms.", timing },
	{ "rom", "The character ROM is A00 (English and Japanese).", rom },
	{ "glyphs", "Custom glyphs are stored as on an HD44780.", glyphs },
	{ "contrast", "A lower contrast value is darker.", sweep_contrast },
	{ "temperature", "The reply has a sign and a decimal point, as in +23.5.", temperature },
	{ "inputs", "The IO lines are read as one digit, with IO1 in bit 0.", inputs },
	{ "eeprom", "An EEPROM write is complete within 10 ms.", eeprom },
};

SELFTEST_STEPS(HMI_KIND_LCD, lcd_steps)
