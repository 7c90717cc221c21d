/* SPDX-License-Identifier: GPL-2.0-only */
/* The fixture of KNOB_TEST(). */
#ifndef KNOB_FIXTURE_H
#define KNOB_FIXTURE_H

#include "kselftest_harness.h"
#include "rig.h"

FIXTURE(knob) {
	struct rig rig;
};

FIXTURE_SETUP(knob)
{
	board_log_mark();
}

/* A model that is switched off cannot disturb the next test. */
FIXTURE_TEARDOWN(knob)
{
	sim(self->rig.model, "power off");
}

#endif
