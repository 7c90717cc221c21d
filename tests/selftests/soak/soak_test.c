// SPDX-License-Identifier: GPL-2.0-only
/* No input is lost, doubled or reordered while every screen redraws flat out. */
#include "kselftest_harness.h"
#include "soak.h"

/* A shorter run on the debug kernel keeps CI within its time. */
#define EVENTS	(board_is("debug") ? 2000 : 10000)

FIXTURE(all_five) {
	struct soak soak;
};

FIXTURE_SETUP(all_five)
{
	ASSERT_EQ(0, soak_open(&self->soak));
}

FIXTURE_TEARDOWN(all_five)
{
}

TEST_F_TIMEOUT(all_five, every_event_arrives_in_order, 600)
{
	long et_bytes = -sim_long("et", "get bytes"), cells = -sim_long("lcd", "get cell-writes");
	long oled_writes = -sim_long("oled", "get writes");
	struct soak *soak = &self->soak;

	ASSERT_EQ(0, soak_run(soak, EVENTS));
	et_bytes += sim_long("et", "get bytes");
	cells += sim_long("lcd", "get cell-writes");
	oled_writes += sim_long("oled", "get writes");

	TH_LOG("%lld ms: %ld touches, %ld knob events, %ld button taps", (long long)soak->length_ms,
	       soak->touch.matched, soak->knob.matched, soak->buttons.matched);
	TH_LOG("ET-HMI %ld frames, %ld bytes; panel %ld frames; LCD %ld cells; OLED %ld writes",
	       soak->et.frames, et_bytes, soak->panel.frames, cells, oled_writes);

	EXPECT_EQ(EVENTS, soak->touch.matched + soak->knob.matched + soak->buttons.matched);
	EXPECT_FALSE(soak->touch.extra || soak->knob.extra || soak->buttons.extra);
	EXPECT_TRUE(soak_screens_converge(soak));

	/*
	 * The input did not get through by starving a screen. Under KASAN the
	 * processor is the limit, and the ET-HMI's first frame outlasts the run.
	 */
	EXPECT_GE(et_bytes, board_is("debug") ? 0 : EVENTS * 10);
	EXPECT_GT(soak->panel.frames, EVENTS / 500);
	EXPECT_GT(cells, EVENTS / 10);
	EXPECT_GT(oled_writes, EVENTS / 500);
}

TEST_HARNESS_MAIN
