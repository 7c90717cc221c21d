// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling news from repeats, case by case. In a script, mN, sN and lN are mode,
 * selection and level frames, and S and X are start and exit. F and G finish
 * the start and the exit, T is the resend timer, and - and + stop and resume
 * listening.
 *
 * The outcome lists the events in the same words, then ? for a frame that got
 * no answer, ! for an ST=2 sent, and E for a finish that was refused.
 */
#include "knob_unit.h"

#define CHOSEN		"m1 m2 m3 s4 m4 l2 "
#define BREWED		CHOSEN "S F m5 "
#define BREWED_OUT	CHOSEN "S ! m5 "
#define POURED		BREWED "X G "
#define POURED_OUT	BREWED_OUT "X ! "

static const struct script {
	const char *name, *input, *outcome;
} scripts[] = {
	{ "a whole cycle", "m0 " POURED "m6 m1", "m0 " POURED_OUT "m6 m1" },
	{ "the same choices again", POURED "m6 " POURED, POURED_OUT "m6 " POURED_OUT },
	{ "choices before modes", "m2 s1 m3 l1 m4 m3 m2 s1 m3 l1 m4 S",
	  "m2 s1 m3 l1 m4 m3 m2 s1 m3 l1 m4 S" },
	{ "every reply lost once", "m2 m2 m3 s0 m3 s0 m4 l3 s0 m4 l3 S m4 l3 S F m5 m5 X m5 X",
	  "m2 m3 s0 m4 l3 S ! m5 X" },
	{ "a start before its mode", "m2 s1 l2 S m4 S", "m2 s1 l2 S m4" },
	{ "a start waits for a lost level", "m2 m3 s1 m4 S l3 S", "m2 m3 s1 m4 ? l3 S" },
	{ "a start waits for a lost selection", "m2 m4 l3 S s1 S", "m2 m4 l3 ? s1 S" },
	{ "but not for ever", "m2 m4 S S S S S S S", "m2 m4 ? ? ? ? ? S" },
	{ "a level taken back is forgotten", CHOSEN "m3 m4 S l2 S", CHOSEN "m3 m4 ? l2 S" },
	{ "also if MODE4 was lost", "m2 m3 s1 l2 m3 l2", "m2 m3 s1 l2 l2" },
	{ "nobody hears the start", "- " CHOSEN "S S F + S S", CHOSEN "? ? E S" },
	{ "nobody hears the exit", BREWED "- X G + X", BREWED_OUT "? E X" },
	{ "a repeat is answered with nobody there", CHOSEN "S - S", CHOSEN "S" },
	{ "finished is repeated until the mode changes", CHOSEN "S F T T m5 T F",
	  CHOSEN "S ! ! ! m5" },
	{ "finished answers a repeated start", CHOSEN "S F S", CHOSEN "S ! !" },
	{ "an exit ends the start", CHOSEN "S F X T m5 X", CHOSEN "S ! X m5" },
	{ "stragglers", BREWED "S s4 l2 X G m6 X m1", BREWED_OUT "? X ! m6 ? m1" },
	{ "a straggler is not the next choice", BREWED "s4 X G m4 l2 S s1 S",
	  BREWED_OUT "X ! m4 l2 ? s1 S" },
	{ "nor is one before MODE6", POURED "s4 m6 m4 l2 S s1 S", POURED_OUT "m6 m4 l2 ? s1 S" },
	{ "MODE6 lost", POURED "m1 T", POURED_OUT "m1" },
	{ "all modes lost up to 3", POURED "s4 m3 m4 l2 S", POURED_OUT "s4 m3 m4 l2 S" },
	{ "all modes lost up to 4", POURED "S l2 s4 m4 S", POURED_OUT "? s4 l2 m4 S" },
	{ "the same with new choices", POURED "l1 s0 s0 m4 S", POURED_OUT "l1 s0 m4 S" },
	{ "the same with the mode first", POURED "m4 S s4 l2 S", POURED_OUT "m4 ? s4 l2 S" },
	{ "only MODE4 ever heard", "m4 s1 l1 S F X G m4 s1 l1 S", "m4 s1 l1 S ! X ! m4 s1 l1 S" },
	{ "the knob restarts while brewing", CHOSEN "S m0 F " CHOSEN "S",
	  CHOSEN "S m0 E " CHOSEN "S" },
	{ "the knob restarts while finishing", CHOSEN "S F m0 T", CHOSEN "S ! m0" },
	{ "a restart that shows only in a choice", CHOSEN "S s1 m4 S", CHOSEN "S s1 S" },
	{ "the host restarts before the start", "S S", "S" },
	{ "the host restarts while brewing", "F T m5 T X", "! ! m5 X" },
	{ "with MODE4 unanswered", "m4 F m5", "m4 ! m5" },
	{ "with the start unanswered", "F S m5", "! ! m5" },
	{ "the host restarts while pouring", "m5 G m6", "m5 ! m6" },
	{ "no exit is guessed after our own finish", "F m5 G", "! m5 E" },
	{ "nothing to finish in the menu", "m2 F G", "m2 E E" },
};

static void note_event(FILE *out, int scan)
{
	if (scan >= 16)
		fputs(scan == 16 ? "S " : "X ", out);
	else if (scan >= 13)
		fprintf(out, "l%d ", scan - 12);
	else if (scan >= 7)
		fprintf(out, "s%d ", scan - 7);
	else
		fprintf(out, "m%d ", scan);
}

static void play_frame(struct cb480_cycle *cycle, const char *word, bool heard, FILE *out)
{
	static const char letters[] = "mslSX";
	struct cb480_frame frame = { CB480_FN_MODE + (strchr(letters, *word) - letters), 1 };
	struct cb480_step step;

	if (frame.function < CB480_FN_START)
		frame.value = word[1] - '0';

	cb480_cycle_step(cycle, &frame, heard, &step);
	for (unsigned int i = 0; i < step.num_events; i++)
		note_event(out, step.events[i]);

	if (step.verdict == CB480_HELD || step.verdict == CB480_UNHEARD)
		fputs("? ", out);
	else if (frame.function >= CB480_FN_START && step.answer == CB480_ST_FINISHED)
		fputs("! ", out);
	else
		assert_int_equal(step.answer, frame.value);
}

static void play(void **state)
{
	const struct script *script = *state;
	char outcome[256] = "", expected[256];
	FILE *out = fmemopen(outcome, sizeof(outcome), "w");
	struct cb480_cycle cycle;
	bool heard = true;

	cb480_cycle_init(&cycle);
	for (const char *word = script->input; *word; word++) {
		if (strchr("mslSX", *word))
			play_frame(&cycle, word, heard, out);
		else if (strchr("+-", *word))
			heard = *word == '+';
		else if (strchr("FG", *word) && cb480_cycle_finish(&cycle, *word == 'G'))
			fputs("E ", out);
		else if (strchr("FGT", *word) && cb480_cycle_next_finish(&cycle) >= 0)
			fputs("! ", out);
	}
	fclose(out);

	snprintf(expected, sizeof(expected), "%s%s", script->outcome,
		 script->outcome[strlen(script->outcome) - 1] == ' ' ? "" : " ");
	assert_string_equal(outcome, expected);
}

int main(void)
{
	struct CMUnitTest tests[ARRAY_SIZE(scripts)];

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++)
		tests[i] = (struct CMUnitTest) {
			.name = scripts[i].name,
			.test_func = play,
			.initial_state = (void *)&scripts[i],
		};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
