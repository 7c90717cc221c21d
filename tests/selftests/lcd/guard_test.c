// SPDX-License-Identifier: GPL-2.0-only
/* The screen guard: the shared module, the Midas board's side, libhmi and hmictl. */
#include <linux/hmi/guard.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>

#include <hmi.h>

#include "fixture.h"

#define AS_MEMBER	"setpriv --reuid=65534 --regid=65534 --groups=hmi "
#define GUARDED		AS_MEMBER "hmictl guard --text Fault --text 'Call 112 °' "
#define FALLBACK	"Fault|Call 112 °"

static const char *state(void)
{
	return board_read(LCD_GUARD "/state");
}

static bool becomes(const char *wanted)
{
	return WAIT_FOR(board_exists(LCD_GUARD "/state") && !strcmp(wanted, state()), 10000);
}

/* Returns once a child of the group hmi has taken the guard. */
static pid_t start_holder(void)
{
	pid_t child = fork();
	struct hmi_guard *guard;

	if (child)
		return becomes("held") ? child : -1;

	guard = board_drop_privileges(true) ? NULL : lcd_open_guard();
	if (guard && !hmi_guard_take_text(guard, "Fault ↑\nno heat"))
		pause();
	_exit(1);
}

FIXTURE(guarded) { int fd; };

FIXTURE_SETUP(guarded)
{
	struct hmi_guard *guard;

	self->fd = lcd_open_fresh();
	ASSERT_GE(self->fd, 0);
	ASSERT_EQ(0, board_sh("udevadm settle"));
	guard = lcd_open_guard();
	ASSERT_NE(NULL, guard);
	ASSERT_EQ(0, hmi_guard_release(guard));
	hmi_guard_close(guard);
	ASSERT_EQ(0, lcd_put(self->fd, "Heat ON"));
}

FIXTURE_TEARDOWN(guarded) { }

TEST_F(guarded, a_death_shows_the_fallback_until_the_next_holder)
{
	struct pollfd changed = { open(board_find(LCD_GUARD "/state"), O_RDONLY), POLLPRI };
	long trips = board_read_long(LCD_GUARD "/trips");
	pid_t holder = start_holder();
	char word[16];

	EXPECT_SHOWN(L "-" L "G71f00000000000000;\007", "Heat ON⑦");
	ASSERT_LT(0, read(changed.fd, word, sizeof(word)));
	ASSERT_EQ(128 + SIGKILL, board_stop(holder, SIGKILL));
	EXPECT_SOON("Fault ⑦|no heat");
	EXPECT_STREQ("040e150404040400", sim_text("lcd", "dots 6 0"));
	EXPECT_EQ(1, lcd_get("backlight"));
	EXPECT_EQ(1, poll(&changed, 1, 0));
	EXPECT_STREQ("abandoned", state());
	EXPECT_EQ(trips + 1, board_read_long(LCD_GUARD "/trips"));
	EXPECT_SHOWN("\nunseen", "Fault ⑦|no heat");

	holder = start_holder();
	EXPECT_SOON("Heat ON⑦|unseen");
	EXPECT_STREQ("1f00000000000000", sim_text("lcd", "dots 7 0"));
	EXPECT_EQ(0, lcd_get("backlight"));
	board_stop(holder, SIGKILL);
}

TEST_F(guarded, a_clean_release_or_a_mere_look_shows_nothing)
{
	struct hmi_guard *guard = lcd_open_guard();

	EXPECT_EQ(-EINVAL, hmi_guard_check_in(guard));
	hmi_guard_close(guard);

	guard = lcd_open_guard();
	ASSERT_EQ(0, sim("lcd", "packets"));
	ASSERT_EQ(0, hmi_guard_set_timeout(guard, 2000) ?: hmi_guard_take_text(guard, "Fault"));
	ASSERT_EQ(0, hmi_guard_release(guard));
	board_sleep_ms(2500);
	hmi_guard_close(guard);
	EXPECT_SHOWN("", "Heat ON");
	EXPECT_STREQ("", sim_text("lcd", "packets"));
	EXPECT_STREQ("idle", state());
}

TEST_F(guarded, a_late_holder_gets_the_fallback_until_it_checks_in)
{
	long trips = board_read_long(LCD_GUARD "/trips");
	struct hmi_guard *guard = lcd_open_guard();
	int64_t last;

	ASSERT_EQ(0, hmi_guard_set_timeout(guard, 2000) ?: hmi_guard_take_text(guard, "Hung"));
	for (int i = 0; i < 4; i++) {
		board_sleep_ms(1000);
		last = board_now_ms();
		ASSERT_EQ(0, hmi_guard_check_in(guard));
	}
	EXPECT_EQ(trips, board_read_long(LCD_GUARD "/trips"));

	EXPECT_SOON("Hung");
	EXPECT_GE(board_now_ms() - last, 2000);
	EXPECT_STREQ("expired", state());
	ASSERT_EQ(0, hmi_guard_check_in(guard));
	EXPECT_SHOWN("", "Heat ON");
	EXPECT_STREQ("held", state());
}

/* pm_test keeps the programs frozen for five seconds. */
TEST_F(guarded, time_spent_frozen_does_not_count)
{
	long trips = board_read_long(LCD_GUARD "/trips");
	struct hmi_guard *guard = lcd_open_guard();

	ASSERT_EQ(0, hmi_guard_set_timeout(guard, 3000) ?: hmi_guard_take_text(guard, "Hung"));
	ASSERT_EQ(0, lcd_suspend());
	EXPECT_EQ(trips, board_read_long(LCD_GUARD "/trips"));
	EXPECT_SOON("Hung");
}

TEST_F(guarded, a_board_that_lost_power_comes_back_with_the_fallback)
{
	struct hmi_guard *guard = lcd_open_guard();
	struct pollfd gone = { hmi_guard_get_fd(guard) };

	ASSERT_EQ(0, hmi_guard_take_text(guard, "Fault"));
	/* First with a holder that is alive, then with none. */
	for (int i = 0; i < 2; i++) {
		self->fd = lcd_replug();
		EXPECT_SHOWN("", "Fault");
		EXPECT_STREQ("abandoned", state());
	}
	EXPECT_EQ(1, poll(&gone, 1, 0));
	EXPECT_EQ(-ENODEV, hmi_guard_check_in(guard));
	EXPECT_EQ(-ENODEV, hmi_guard_release(guard));

	EXPECT_NE(NULL, strstr(board_output(NULL, "hmictl guard"), " abandoned"));
	ASSERT_EQ(0, board_sh("hmictl guard --clear"));
	self->fd = lcd_replug();
	EXPECT_SHOWN("", "Heat ON");
}

#define EXPECT_REFUSED(error, ...) do {						\
	struct hmi_guard_take take = { __VA_ARGS__ };				\
										\
	EXPECT_EQ(error, ioctl(fd, HMI_GUARD_TAKE, &take) ? errno : 0);		\
} while (0)

TEST_F(guarded, bad_calls_change_nothing)
{
	const __u32 text = HMI_GUARD_TYPE_TEXT;
	struct hmi_guard *guard = lcd_open_guard();
	int fd = hmi_guard_get_fd(guard);

	EXPECT_EQ(32, sizeof(struct hmi_guard_info));
	EXPECT_EQ(40, sizeof(struct hmi_guard_take));

	ASSERT_EQ(HMI_LCD_CUT, hmi_guard_take_text(guard, "The first fallback"));
	EXPECT_REFUSED(EOPNOTSUPP, .type = HMI_GUARD_TYPE_PAGE, .size = 4);
	EXPECT_REFUSED(EOPNOTSUPP, .type = text, .buzzer_ms = 1);
	EXPECT_REFUSED(EMSGSIZE, .type = text, .size = 513);
	EXPECT_REFUSED(EFAULT, .type = text, .size = 1);
	EXPECT_REFUSED(ERANGE, .type = text, .timeout_ms = 99);
	EXPECT_REFUSED(ERANGE, .type = text, .timeout_ms = 3600001);
	EXPECT_REFUSED(EINVAL, .type = text, .reserved[3] = 1);
	EXPECT_EQ(-EILSEQ, hmi_guard_take_text(guard, "\xff"));
	EXPECT_EQ(-EOPNOTSUPP, hmi_guard_take_page(guard, "0"));
	EXPECT_EQ(-EBUSY, board_write("x", "/dev/screen-guard0"));

	EXPECT_SHOWN("", "Heat ON");
	hmi_guard_close(guard);
	EXPECT_SOON("The first fallba");

	ASSERT_EQ(0, board_drop_privileges(false));
	EXPECT_EQ(-EACCES, board_write("x", "/dev/screen-guard0"));
}

TEST_F_TIMEOUT(guarded, hmictl_releases_only_for_status_0, 120)
{
	EXPECT_RUN(3, "", GUARDED "-- sh -c 'exit 3'");
	EXPECT_SOON(FALLBACK);
	EXPECT_RUN(0, "held", GUARDED "-- hmictl guard");
	EXPECT_SHOWN("", "Heat ON");
	EXPECT_STREQ("idle", state());

	EXPECT_RUN(7, "--buzzer needs", GUARDED "--buzzer 5 -- true");
	EXPECT_RUN(2, "needs a command", GUARDED);
	EXPECT_RUN(6, "not UTF-8", "hmictl guard --text '\xff' -- true");
	EXPECT_STREQ("idle", state());
	EXPECT_RUN(127, "cannot run /none", GUARDED "-- /none");
	EXPECT_SOON(FALLBACK);
}

TEST_F_TIMEOUT(guarded, hmictl_passes_check_ins_and_signals_on, 120)
{
	pid_t pid = board_spawn(GUARDED "--timeout 3000 -- sh -c '%s; %s; while :; do %s; done'",
				"trap \"echo >&$HMI_GUARD_FD\" USR1", "trap \"exit 0\" TERM",
				"sleep 1");

	EXPECT_SOON(FALLBACK);
	EXPECT_STREQ("expired", state());
	EXPECT_RUN(8, "another program", GUARDED "-- true");
	ASSERT_EQ(0, kill(pid, SIGUSR1));
	EXPECT_SOON("Heat ON");
	EXPECT_EQ(0, board_stop(pid, SIGTERM));
	EXPECT_STREQ("idle", state());
}

TEST_F_TIMEOUT(guarded, hmictl_follows_a_replug_and_takes_its_command_along, 120)
{
	pid_t pid = board_spawn(GUARDED "-q -- sleep 1000");
	long command;

	ASSERT_TRUE(becomes("held"));
	self->fd = lcd_replug();
	EXPECT_TRUE(becomes("held"));
	EXPECT_SOON("Heat ON");

	command = strtol(board_output(NULL, "pidof sleep"), NULL, 10);
	ASSERT_LT(0, command);
	EXPECT_EQ(128 + SIGKILL, board_stop(pid, SIGKILL));
	EXPECT_SOON(FALLBACK);
	EXPECT_TRUE(WAIT_FOR(!board_exists("/proc/%ld/fd/1", command), 10000));
	EXPECT_EQ(0, board_sh("hmictl guard --clear"));
}

TEST_HARNESS_MAIN
