// SPDX-License-Identifier: GPL-2.0-only
/* hmictl lcd follow */
#include <signal.h>
#include <sys/stat.h>

#include "fixture.h"

#define FIFO	"/tmp/follow"

/* Returns the writing end of the command's input. */
static int start(pid_t *pid, const char *options)
{
	mkfifo(FIFO, 0600);
	*pid = board_spawn("hmictl lcd follow %s <" FIFO " 2>/dev/null", options);
	return open(FIFO, O_WRONLY | O_CLOEXEC);
}

#define EXPECT_AFTER(text, glass) do {			\
	ASSERT_LT(0, dprintf(input, "%s", text));	\
	EXPECT_SOON(glass);				\
} while (0)

TEST_F(fresh, lines_appear_as_they_come)
{
	pid_t pid;
	int input = start(&pid, "");

	EXPECT_AFTER("one\n", "one");
	EXPECT_AFTER("\033[1;31mALARM\033(B\033[m 9\xc2", "one|ALARM 9");
	EXPECT_AFTER("\xb0\r\n\033]0;title\a10%\r5%\t\xff", "ALARM 9°|5% ?");
	EXPECT_AFTER("\na line that is too long\n", "a line that is t|oo long");
	EXPECT_AFTER("sixteen ä cells!\n\n", "sixteen ä cells!");
	close(input);
	EXPECT_EQ(0, board_stop(pid, 0));
}

TEST_F(fresh, a_long_line_scrolls_sideways)
{
	pid_t pid;
	int input = start(&pid, "--long scroll --step 500");

	EXPECT_AFTER("short\nµ123456789abcdefXYZ\n", "short|μ123456789abcdef");
	EXPECT_SOON("short|3456789abcdefXYZ");
	close(input);
	EXPECT_EQ(0, board_stop(pid, 0));
	EXPECT_STREQ("short|μ123456789abcdef", lcd_glass());
}

TEST_F(fresh, it_ends_on_a_signal_or_when_the_board_goes)
{
	pid_t pid;
	int input = start(&pid, "--long cut");

	EXPECT_AFTER("a line that is too long\nnext\n", "a line that is t|next");
	EXPECT_EQ(0, board_stop(pid, SIGTERM));
	close(input);

	input = start(&pid, "");
	EXPECT_AFTER("again\n", "again");
	ASSERT_EQ(0, sim("lcd", "unplug"));
	EXPECT_EQ(3, board_stop(pid, 0));
}

TEST_HARNESS_MAIN
