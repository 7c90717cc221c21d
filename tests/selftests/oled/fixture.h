/* SPDX-License-Identifier: GPL-2.0-only */
/* Each test starts from an empty screen, and leaves its traffic for the "after" script. */
#ifndef SELFTESTS_OLED_FIXTURE_H
#define SELFTESTS_OLED_FIXTURE_H

#include "bench.h"
#include "kselftest_harness.h"

FIXTURE(oled) {
	struct hmi_oled *oled;
	int fd, capture;
	bool garbled;		/* the model is told to send malformed frames */
};

FIXTURE_SETUP(oled)
{
	self->oled = bench_reset();
	self->fd = hmi_oled_get_fd(self->oled);
	self->capture = bench_socket("can0");
}

FIXTURE_TEARDOWN(oled)
{
	bench_save_frames(self->capture, _metadata->name, self->garbled);
	hmi_oled_close(self->oled);
}

/* Runs "hmictl oled ARGUMENTS", and expects that status and those words in its output. */
#define HMICTL(expected_status, words, arguments) do {					\
	int status;									\
	const char *output = board_output(&status, "exec hmictl oled %s 2>&1", arguments); \
											\
	EXPECT_EQ(expected_status, status);						\
	EXPECT_NE(NULL, strstr(output, words))						\
		TH_LOG("%s", output);							\
} while (0)

#define OLED_TEST(name)		TEST_F_TIMEOUT(oled, name, 600)

#endif
