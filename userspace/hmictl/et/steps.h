/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ET-HMI's steps of "hmictl selftest" share. */
#ifndef HMICTL_ET_STEPS_H
#define HMICTL_ET_STEPS_H

#include "selftest.h"

/* Runs @step with the screen held. It returns a result, or an error of libhmi's. */
enum selftest_result et_run_step(struct selftest *test,
				 int (*step)(struct selftest *test, struct hmi_et *et));

#define ET_STEP(step)							\
	static enum selftest_result run_##step(struct selftest *test)	\
	{								\
		return et_run_step(test, step);				\
	}

static inline int et_verdict(bool confirmed)
{
	return confirmed ? SELFTEST_CONFIRMED : SELFTEST_REFUTED;
}

#endif
