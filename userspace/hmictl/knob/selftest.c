// SPDX-License-Identifier: GPL-2.0-only
/* "hmictl selftest knob": one trip through the menu, with a step for each assumption. */
#include <errno.h>
#include <inttypes.h>

#include <hmi/knob.h>

#include "selftest.h"

#define OWNER_MS	60000	/* for the owner to do something */
#define REPEATS_MS	3500	/* for the knob to repeat itself three times */
#define POLL_MS		50

typedef enum selftest_result knob_step(struct selftest *test, struct hmi_knob *knob);

static uint64_t counter(struct hmi_knob *knob, const char *name)
{
	uint64_t count = 0;

	hmi_knob_get_counter(knob, name, &count);
	return count;
}

static bool keep_waiting(uint64_t deadline)
{
	return cli_now_ms() < deadline && cli_wait(-1, POLL_MS) >= 0;
}

static bool await_mode(struct hmi_knob *knob, int mode, int timeout_ms)
{
	uint64_t deadline = cli_now_ms() + timeout_ms;

	while (hmi_knob_get_mode(knob) != mode)
		if (!keep_waiting(deadline))
			return false;
	return true;
}

static bool await_phase(struct hmi_knob *knob, enum hmi_knob_event job, int phase, int timeout_ms)
{
	uint64_t deadline = cli_now_ms() + timeout_ms;

	while (hmi_knob_get_phase(knob, job) != phase)
		if (!keep_waiting(deadline))
			return false;
	return true;
}

static enum selftest_result unknown(struct selftest *test, const char *why)
{
	selftest_note(test, "%s", why);
	return SELFTEST_UNKNOWN;
}

static enum selftest_result verdict(bool confirmed)
{
	if (cli_interrupted())
		return SELFTEST_UNKNOWN;

	return confirmed ? SELFTEST_CONFIRMED : SELFTEST_REFUTED;
}

static enum selftest_result with_knob(struct selftest *test, knob_step *step)
{
	enum selftest_result result;
	struct hmi_knob *knob;
	int ret;

	ret = hmi_knob_open(test->device, &knob);
	if (ret)
		return selftest_error(test, ret, "cannot open the knob");

	result = step(test, knob);
	hmi_knob_close(knob);
	return result;
}

static enum selftest_result crc_variant(struct selftest *test, struct hmi_knob *knob)
{
	uint64_t errors = counter(knob, "rx_crc_errors");
	const char *variant;

	selftest_say(test, "Bring the knob to the screen with six choices (MODE2).");
	if (await_mode(knob, 2, OWNER_MS) && !hmi_knob_get_crc_variant(knob, &variant)) {
		selftest_note(test, "CRC variant: %s", variant);
		return SELFTEST_CONFIRMED;
	}

	errors = counter(knob, "rx_crc_errors") - errors;
	selftest_note(test, "MODE2 was not reported; %" PRIu64 " frames had a bad CRC", errors);
	return errors ? SELFTEST_REFUTED : SELFTEST_UNKNOWN;
}

static enum selftest_result replies(struct selftest *test, struct hmi_knob *knob)
{
	uint64_t repeats = counter(knob, "rx_repeats");

	if (hmi_knob_get_mode(knob) != 2)
		return unknown(test, "the knob is not in MODE2");

	selftest_say(test, "Press the knob once.");
	if (!await_mode(knob, 3, OWNER_MS))
		return unknown(test, "MODE3 was not reported");

	cli_wait(-1, REPEATS_MS);
	repeats = counter(knob, "rx_repeats") - repeats;
	selftest_note(test, "selection %d; %" PRIu64 " frames were repeated after a reply",
		      hmi_knob_get_selection(knob), repeats);
	return verdict(repeats < 2);
}

static enum selftest_result old_frames(struct selftest *test, struct hmi_knob *knob)
{
	enum hmi_knob_event event = HMI_KNOB_START;
	enum selftest_result result;
	int ret, value = 0;

	if (hmi_knob_get_mode(knob) != 3)
		return unknown(test, "the knob is not in MODE3");
	if (selftest_ask(test, "Disconnect the knob's RX wire (pin 6). Is it off?"))
		return unknown(test, "the wire was left in place");

	selftest_say(test, "Press the knob once; then hold it down to go back to MODE3.");
	if (!await_mode(knob, 4, OWNER_MS) || !await_mode(knob, 3, OWNER_MS)) {
		result = unknown(test, "MODE4 and then MODE3 were not reported");
	} else {
		ret = hmi_knob_listen(knob) ?: hmi_knob_read(knob, REPEATS_MS, &event, &value);
		if (ret > 0)
			selftest_note(test, "the knob still sends %s %d",
				      hmi_knob_event_name(event), value);
		result = ret < 0 ? selftest_error(test, ret, "cannot listen") : verdict(!ret);
	}

	selftest_ask(test, "Connect the RX wire again. Is it on?");
	return result;
}

static enum selftest_result start_waits(struct selftest *test, struct hmi_knob *knob)
{
	uint64_t deadline = cli_now_ms() + OWNER_MS, unheard = counter(knob, "rx_unheard");
	int ret;

	selftest_say(test, "Go on to the confirmation screen (MODE4), and press to start.");
	while (counter(knob, "rx_unheard") == unheard) {
		if (hmi_knob_get_phase(knob, HMI_KNOB_START) == HMI_KNOB_PHASE_RUNNING)
			return unknown(test, "another application is listening: stop it first");
		if (!keep_waiting(deadline))
			return unknown(test, "no start was requested");
	}

	selftest_say(test, "Leaving the start unanswered for ten seconds.");
	cli_wait(-1, 10000);
	selftest_note(test, "it was sent %" PRIu64 " times", counter(knob, "rx_unheard") - unheard);

	ret = hmi_knob_listen(knob);
	if (ret)
		return selftest_error(test, ret, "cannot listen");

	return verdict(await_phase(knob, HMI_KNOB_START, HMI_KNOB_PHASE_RUNNING, REPEATS_MS));
}

static enum selftest_result finish_repeats(struct selftest *test, struct hmi_knob *knob)
{
	bool cut, in_mode_5;
	int ret;

	if (hmi_knob_get_phase(knob, HMI_KNOB_START) != HMI_KNOB_PHASE_RUNNING)
		return unknown(test, "no start is running");

	cut = !selftest_ask(test, "Disconnect the knob's TX wire (pin 5). Is it off?");
	ret = hmi_knob_finish(knob, HMI_KNOB_START);
	if (cut) {
		cli_wait(-1, REPEATS_MS);
		selftest_ask(test, "Connect the TX wire again. Is it on?");
	}
	if (ret)
		return selftest_error(test, ret, "cannot finish the start");

	in_mode_5 = await_mode(knob, 5, REPEATS_MS);
	selftest_note(test, "the knob is in MODE%d", hmi_knob_get_mode(knob));
	if (in_mode_5 && !cut)
		return unknown(test, "the wire was left in place, so it was told only once");

	return verdict(in_mode_5);
}

static enum selftest_result exit_finishes(struct selftest *test, struct hmi_knob *knob)
{
	bool in_mode_6;
	int ret;

	if (hmi_knob_get_mode(knob) != 5)
		return unknown(test, "the knob is not in MODE5");

	ret = hmi_knob_listen(knob);
	if (ret)
		return selftest_error(test, ret, "cannot listen");

	selftest_say(test, "Press the knob to pour.");
	if (!await_phase(knob, HMI_KNOB_EXIT, HMI_KNOB_PHASE_RUNNING, OWNER_MS))
		return unknown(test, "no exit was requested");

	ret = hmi_knob_finish(knob, HMI_KNOB_EXIT);
	if (ret)
		return selftest_error(test, ret, "cannot finish the exit");

	in_mode_6 = await_mode(knob, 6, REPEATS_MS);
	selftest_note(test, "the knob is in MODE%d", hmi_knob_get_mode(knob));
	return verdict(in_mode_6);
}

#define KNOB_STEP(name)							\
	static enum selftest_result run_##name(struct selftest *test)	\
	{								\
		return with_knob(test, name);				\
	}

KNOB_STEP(crc_variant)
KNOB_STEP(replies)
KNOB_STEP(old_frames)
KNOB_STEP(start_waits)
KNOB_STEP(finish_repeats)
KNOB_STEP(exit_finishes)

static enum selftest_result run_pictures(struct selftest *test)
{
	selftest_say(test, "Skip this unless you have sent the knob a set of pictures.");
	return selftest_ask(test, "Did those from 'hmictl knob pictures' convert and show right?");
}

static const struct selftest_step knob_steps[] = {
	{ "crc-variant", "The CRC is one of the six variants.", run_crc_variant },
	{ "replies", "The knob accepts a reply with its own CRC variant and reserved byte.",
	  run_replies },
	{ "old-frames", "The knob stops repeating a mode it has left and a choice it took back.",
	  run_old_frames },
	{ "start-waits", "An unanswered start is repeated until it is answered.", run_start_waits },
	{ "finish-repeats", "A repeated \"finished\" moves the knob on only once.",
	  run_finish_repeats },
	{ "exit-finishes", "Finishing the exit leads from MODE5 to MODE6.", run_exit_finishes },
	{ "pictures", "The vendor's converter takes 24-bit BMP files in BMP_FILE.", run_pictures },
};

SELFTEST_STEPS(HMI_KIND_KNOB, knob_steps)
