// SPDX-License-Identifier: GPL-2.0-only
/* Many programs read from the board at once. tests/bench/lcd.sh has the times. */
#include <signal.h>
#include <sys/wait.h>

#include "fixture.h"

#define READERS	24

/* Each child reads @path once, and ends with the errno. */
static void start_readers(pid_t readers[READERS], const char *path)
{
	for (int i = 0; i < READERS; i++) {
		readers[i] = fork();
		if (!readers[i])
			_exit(board_drop_privileges(false) ? 255 : lcd_read_error(path));
	}
}

static bool all_wait(const pid_t readers[READERS])
{
	for (int i = 0; i < READERS; i++)
		if (!WAIT_FOR(strstr(board_read("/proc/%d/stat", readers[i]), ") D "), 5000))
			return false;
	return true;
}

/* Returns once the board has the first of the 16 requests of a child's read of the EEPROM. */
static pid_t start_long_read(int reply_ms)
{
	long requests = lcd_get("requests");
	char bytes[16];
	pid_t reader;

	if (sim("lcd", "fault delay %d", reply_ms))
		return -1;
	reader = fork();
	if (!reader)
		_exit(read(open(LCD_NVMEM, O_RDONLY), bytes, sizeof(bytes)) < 0 ? errno : 0);
	return WAIT_FOR(lcd_get("requests") > requests, 5000) ? reader : -1;
}

/* How many ended with @status. */
static int count_ends(const pid_t readers[READERS], int signal_number, int status)
{
	int count = 0;

	for (int i = 0; i < READERS; i++)
		count += board_stop(readers[i], signal_number) == status;
	return count;
}

TEST_F(fresh, a_recent_temperature_is_shared_but_lines_and_eeprom_are_fresh)
{
	int line = lcd_request_line(0, -1);
	long requests;

	ASSERT_EQ(0, board_write("5000", LCD_SENSOR_INTERVAL));
	ASSERT_EQ(23500, board_read_long(LCD_TEMPERATURE));
	requests = lcd_get("requests");
	ASSERT_EQ(0, sim("lcd", "temperature 30"));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
	EXPECT_EQ(requests, lcd_get("requests"));

	for (int bit = 0; bit <= 1; bit++) {
		ASSERT_EQ(0, sim("lcd", "input 1 %d", bit) ?: sim("lcd", "eeprom 0 0%d", 2 + bit));
		EXPECT_EQ(bit, lcd_line_level(line));
		EXPECT_EQ(bit, board_read_long(LCD_SYSFS "/startup_logo"));
	}

	board_sleep_ms(5000);
	EXPECT_EQ(30000, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, readers_that_wait_together_share_one_reply)
{
	long requests = lcd_get("requests");
	pid_t readers[READERS];

	ASSERT_EQ(0, sim("lcd", "fault delay 900"));
	start_readers(readers, LCD_SYSFS "/startup_logo");
	EXPECT_EQ(READERS, count_ends(readers, 0, 0));
	EXPECT_LT(lcd_get("requests") - requests, READERS / 3);
}

TEST_F(fresh, text_overtakes_a_long_read)
{
	long requests = lcd_get("requests");
	pid_t reader = start_long_read(400);

	ASSERT_LT(0, reader);
	ASSERT_EQ(5, write(self->fd, "first", 5));
	EXPECT_SOON("first");
	EXPECT_LT(lcd_get("requests") - requests, 8);
	EXPECT_EQ(0, board_stop(reader, 0));
}

TEST_F_TIMEOUT(fresh, a_mute_board_fails_its_readers_together, 120)
{
	long timeouts = board_read_long(LCD_SYSFS "/statistics/timeouts");
	pid_t readers[READERS];

	ASSERT_EQ(0, sim("lcd", "fault mute"));
	start_readers(readers, LCD_TEMPERATURE);
	/* It still takes commands, so this does not fail with them. */
	EXPECT_GE(lcd_request_line(0, 1), 0);
	EXPECT_EQ(READERS, count_ends(readers, 0, ETIMEDOUT));
	EXPECT_LT(board_read_long(LCD_SYSFS "/statistics/timeouts") - timeouts, READERS / 3);
}

/* Starts the readers behind a read of the EEPROM that takes 14 seconds. */
static pid_t start_behind_a_slow_read(pid_t readers[READERS])
{
	pid_t first = start_long_read(900);

	start_readers(readers, LCD_TEMPERATURE);
	return all_wait(readers) ? first : -1;
}

TEST_F_TIMEOUT(fresh, waits_can_be_killed, 120)
{
	long requests = lcd_get("requests");
	pid_t readers[READERS], first = start_behind_a_slow_read(readers);

	/* The caller whose read is under way, too. */
	EXPECT_EQ(128 + SIGKILL, board_stop(first, SIGKILL));
	EXPECT_EQ(READERS, count_ends(readers, SIGKILL, 128 + SIGKILL));
	EXPECT_LT(lcd_get("requests") - requests, 16);
}

/* The model is frozen too, so a read may time out. It must not see the freezer. */
static bool goes_on(pid_t reader)
{
	int error = board_stop(reader, 0);

	return !error || error == ETIMEDOUT;
}

TEST_F_TIMEOUT(fresh, waits_can_be_frozen_and_go_on_afterwards, 120)
{
	pid_t readers[READERS], first = start_behind_a_slow_read(readers);
	const char *patience = board_read("/sys/power/pm_freeze_timeout");

	ASSERT_LT(0, first);
	ASSERT_EQ(0, board_write("3000", "/sys/power/pm_freeze_timeout"));
	EXPECT_EQ(0, board_write("freezer", "/sys/power/pm_test") ?:
		     board_write("freeze", "/sys/power/state"));
	ASSERT_EQ(0, board_write(patience, "/sys/power/pm_freeze_timeout") ?: sim("lcd", "heal"));
	for (int i = 0; i < READERS; i++)
		EXPECT_TRUE(goes_on(readers[i]));
	EXPECT_TRUE(goes_on(first));
}

TEST_F_TIMEOUT(fresh, readers_of_a_mute_board_do_not_stop_suspend, 120)
{
	pid_t readers[READERS];

	ASSERT_EQ(0, sim("lcd", "fault mute"));
	for (int i = 0; i < READERS; i++) {
		readers[i] = fork();
		if (readers[i])
			continue;
		while (lcd_read_error(LCD_TEMPERATURE))
			board_sleep_ms(100);
		_exit(0);
	}
	board_sleep_ms(1500);
	EXPECT_EQ(0, lcd_suspend());
	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_EQ(READERS, count_ends(readers, 0, 0));
}

TEST_HARNESS_MAIN
