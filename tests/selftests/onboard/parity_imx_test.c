// SPDX-License-Identifier: GPL-2.0-only
/*
 * The i.MX UART has no space parity, but its driver does not say so. QEMU sends no
 * parity bits, so the test reads the UART's register and tells the model what it says.
 */
#include "onboard.h"

#define UART2_UCR2	0x30890084
#define UCR2_PREN	0x100	/* parity is on */
#define UCR2_PROE	0x080	/* it is odd */

static bool diagnosis_becomes(const struct rig *rig, const char *word)
{
	return WAIT_FOR(!strcmp(word, board_read("%s/diagnosis", rig->dir)), RIG_PATIENCE_MS);
}

TEST_F(onboard, a_display_that_ignores_parity_works_with_a_warning)
{
	EXPECT_TRUE(diagnosis_becomes(&self->rig, "even-parity-accepted"));
	EXPECT_NE(NULL, strstr(board_output(NULL, "hmictl doctor et"), "even parity"));
}

TEST_F(onboard, a_display_that_checks_parity_never_looks_healthy)
{
	const char *line = board_output(NULL, "board-host monitor xp /1wx %#x", UART2_UCR2);
	const char *value = strchr(line, ':');
	int status;

	ASSERT_NE(NULL, value);
	ASSERT_EQ(UCR2_PREN, strtoul(value + 1, NULL, 0) & (UCR2_PREN | UCR2_PROE));

	ASSERT_EQ(0, rig_unbind(&self->rig));
	ASSERT_EQ(0, sim("et", "set host-parity even"));
	board_log_mark();
	ASSERT_EQ(0, rig_bind(&self->rig));

	EXPECT_TRUE(diagnosis_becomes(&self->rig, "even-parity"));
	EXPECT_EQ(0, board_read_long("%s/online", self->rig.dir));
	EXPECT_LT(0, rig_get(&self->rig, "parity-errors"));
	EXPECT_TRUE(WAIT_FOR(board_log_count("even parity instead of space parity"), 5000));
	EXPECT_NE(NULL, strstr(board_output(&status, "hmictl doctor et"), "[even-parity]"));
	EXPECT_EQ(1, status);
}

TEST_HARNESS_MAIN
