/* SPDX-License-Identifier: GPL-2.0-only */
/* What the test programs add to lcd.h. */
#ifndef SELFTESTS_LCD_FIXTURE_H
#define SELFTESTS_LCD_FIXTURE_H

#include <kselftest_harness.h>

#include "lcd.h"

FIXTURE(fresh) { int fd; };

FIXTURE_SETUP(fresh)
{
	self->fd = lcd_open_fresh();
	ASSERT_GE(self->fd, 0);
}

FIXTURE_TEARDOWN(fresh) { }

/* For many rounds of binding, where udev's work would cost more than the test's. */
FIXTURE(without_udev) { };

FIXTURE_SETUP(without_udev)
{
	ASSERT_EQ(0, close(lcd_open_fresh()));
	ASSERT_EQ(0, lcd_pause_udev());
	ASSERT_EQ(0, lcd_unload("cdc_acm"));
}

FIXTURE_TEARDOWN(without_udev)
{
	EXPECT_EQ(0, lcd_resume_udev());
}

/* Writes @text; then the glass must show @glass. */
#define EXPECT_SHOWN(text, glass) do {				\
	EXPECT_EQ(0, lcd_put(self->fd, text));			\
	EXPECT_STREQ(glass, lcd_glass());			\
} while (0)

#define EXPECT_RUN(code, output, command) do {				\
	int status;							\
	const char *got = board_output(&status, "%s", command);		\
									\
	EXPECT_EQ(code, status);					\
	EXPECT_NE(NULL, strstr(got, output))				\
		TH_LOG("it printed: %s", got);				\
} while (0)

#define EXPECT_SOON(glass) do {					\
	const char *wanted = (glass);				\
								\
	WAIT_FOR(!strcmp(wanted, lcd_glass()), 10000);		\
	EXPECT_STREQ(wanted, lcd_glass());			\
} while (0)

#endif
