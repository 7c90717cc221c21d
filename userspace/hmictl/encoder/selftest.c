// SPDX-License-Identifier: GPL-2.0-only
/* The selftest step for what "hmictl et install" and the driver's checks rely on. */
#include "../et/steps.h"

/* The screen has another colour before each question, which must not change the answer. */
static int picture_crc(struct selftest *test, struct hmi_et *et)
{
	static const uint16_t colors[] = { 0x0000, 0xffff };
	uint16_t crcs[ARRAY_SIZE(colors)];
	uint64_t start = 0;

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		int ret = hmi_et_set_colors(et, colors[i], colors[i]) ?: hmi_et_clear(et) ?:
			  hmi_et_sync(et);

		start = cli_now_ms();
		if (!ret)
			ret = hmi_et_picture(et, 0, &crcs[i]);
		if (ret)
			return ret;
	}

	selftest_note(test, "Picture 0 gave %04X and then %04X, in %u ms.", crcs[0], crcs[1],
		      (unsigned int)(cli_now_ms() - start));
	return et_verdict(crcs[0] == crcs[1]);
}

ET_STEP(picture_crc)

static const struct selftest_step stored_steps[] = {
	{ "picture-crc", "Command 7B answers with two bytes that depend only on the stored picture.",
	  run_picture_crc },
};

SELFTEST_STEPS(HMI_KIND_ET, stored_steps)
