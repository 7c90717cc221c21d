// SPDX-License-Identifier: GPL-2.0-only
/* UARTs that do not do what they report, and a font that is cut short. */
#include "et-test.h"

#define FONT_BYTES	786432
#define QUIET_MS	3000

ET_WITHOUT_UDEV()

static bool diagnosed(const struct rig *rig, const char *word)
{
	return WAIT_FOR(!strcmp(board_read("%s/diagnosis", rig->dir), word), 10000);
}

static bool doctor_finds(const struct rig *rig, const char *text)
{
	int status;
	const char *report = board_output(&status, "hmictl doctor et 2>&1");
	char healthy[64];

	snprintf(healthy, sizeof(healthy), "et@%s-uart: ok", rig->name);
	return status && strstr(report, text) && !strstr(report, healthy);
}

TEST_F(plugged, even_parity_never_looks_healthy)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_plug(rig, "even"));
	ASSERT_EQ(0, rig_serve(rig, ""));
	ASSERT_TRUE(diagnosed(rig, "even-parity"));
	START_TILES(160, 160, 1);
	board_sleep_ms(5000);

	EXPECT_LT(0, rig_get(rig, "handshakes"));
	EXPECT_LT(0, rig_get(rig, "parity-errors"));
	EXPECT_EQ(0, rig_get(rig, "draw-bytes"));
	EXPECT_EQ(0, rig_counter(rig, "repaints"));
	EXPECT_EQ(0, board_read_long("%s/online", rig->dir));
	EXPECT_EQ(1, board_log_count("sends even parity instead of space parity, so"));
	EXPECT_TRUE(doctor_finds(rig, "[even-parity]"));

	ASSERT_EQ(0, sim("even", "set check-parity 0"));
	ASSERT_SHOWN();
	EXPECT_TRUE(diagnosed(rig, "even-parity-accepted"));
	EXPECT_TRUE(doctor_finds(rig, "[even-parity-accepted]"));
}

TEST_F(plugged, a_good_uart_is_sent_no_guessed_command)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", ""));
	EXPECT_TRUE(diagnosed(&self->rig, "ok"));
	EXPECT_EQ(921600, board_read_long("%s/uart_baud", self->rig.dir));
	EXPECT_EQ(0, rig_get(&self->rig, "op-c2"));
}

TEST_F(plugged, silence_names_the_rate_that_the_clock_gives)
{
	ASSERT_EQ(0, rig_plug(&self->rig, "coarse"));
	ASSERT_EQ(0, rig_serve(&self->rig, "strict=0"));
	EXPECT_TRUE(WAIT_FOR(board_log_count("UART's clock probably makes 750000"), 10000));
	EXPECT_TRUE(diagnosed(&self->rig, "wrong-rate"));
	EXPECT_TRUE(doctor_finds(&self->rig, "750000 baud"));
}

TEST_F(plugged, silence_names_an_io0_that_came_late)
{
	ASSERT_EQ(0, rig_plug(&self->rig, "pinned"));
	ASSERT_EQ(0, rig_serve(&self->rig, "baud=115200 strict=0"));
	EXPECT_TRUE(WAIT_FOR(board_log_count("IO0 was set after"), 10000));
}

/* The board's own display is et-hmi0. */
static pid_t start_font(void)
{
	board_sh("truncate -s %d /tmp/font", FONT_BYTES);
	return board_spawn("hmictl et download-font 5 /tmp/font -q --allow-writes --device %s",
			   "/dev/et-hmi1");
}

TEST_F(plugged, a_font_crosses_a_uart_that_runs_slow)
{
	ASSERT_EQ(0, rig_start(&self->rig, "lagging", ""));
	EXPECT_EQ(0, board_stop(start_font(), 0));
	EXPECT_EQ(FONT_BYTES, rig_get(&self->rig, "font-bytes"));
	EXPECT_EQ(0, rig_counter(&self->rig, "contact_losses"));
	EXPECT_EQ(0, board_log_count("font may be incomplete"));
}

TEST_F(plugged, nothing_follows_a_font_that_is_cut_short)
{
	struct rig *rig = &self->rig;
	int64_t killed;
	pid_t download;

	ASSERT_EQ(0, rig_start(rig, "plain", ""));
	download = start_font();
	ASSERT_TRUE(WAIT_FOR(rig_get(rig, "font-bytes") > 0, RIG_PATIENCE_MS));
	killed = board_now_ms();
	ASSERT_EQ(128 + SIGKILL, board_stop(download, SIGKILL));
	ASSERT_EQ(0, rig_set_brightness(rig, 9));

	ASSERT_TRUE(rig_reaches(rig, "backlight", 9));
	EXPECT_LE(killed + QUIET_MS, rig_get(rig, "backlight-ns") / 1000000);
	/* The model has stored whole pieces of the file, and nothing else. */
	EXPECT_EQ(0, rig_get(rig, "font-bytes") % ET_HMI_PAYLOAD_MAX);
	EXPECT_EQ(0, rig_counter(rig, "contact_losses"));
	EXPECT_EQ(1, board_log_count("font may be incomplete"));
}

TEST_HARNESS_MAIN
