/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A knob and its model. Events are written as words: mN, sN and lN for a mode,
 * a selection and a level, S for start and X for exit.
 */
#ifndef KNOB_RIG_H
#define KNOB_RIG_H

#include "board.h"

#define DRIVER		"de-cb480"

/* The knob of dts/vexpress/knob.dtso. The others are named for their UART in knobs.dtso. */
#define PL011		"knob"

/* The knob repeats itself once a second. */
#define TWO_REPEATS_MS	2300
#define PATIENCE_MS	30000

struct rig {
	const char *model;
	char dir[PATH_MAX];	/* in sysfs */
	const char *bus;	/* "serial", or "hmi-tty" if it is attached */
	const char *device;	/* on that bus */
	int events;		/* evdev, or -1 */
	unsigned int last_key;
	char heard[512];
};

/* Binds the UART and finds the knob on it, which is left for the caller to bind. */
int rig_find(struct rig *rig, const char *name);

/* rig_find() stops udev. This starts it again, for the rest of the test. */
int rig_start_udev(void);

/* A freshly bound driver, a listener, and a healthy model that is switched off. */
int rig_open(struct rig *rig, const char *name);

/* Starts the model unless it is running, heals it and switches it off. */
int rig_reset_model(const char *name);

/* The driver forgets everything, as when the host restarts. Nobody listens afterwards. */
int rig_rebind(struct rig *rig);

const char *rig_node(const struct rig *rig);
int rig_listen(struct rig *rig);
void rig_stop_listening(struct rig *rig);

/*
 * Reads as many events as @expected has words, and returns what they were. With
 * no words it returns all that come while the knob has time for two repeats.
 */
const char *rig_hear(struct rig *rig, const char *expected);

const char *rig_read(const struct rig *rig, const char *file);
long rig_count(const struct rig *rig, const char *counter);
int rig_finish(const struct rig *rig, const char *job);
/* Waits until a sysfs file has @text; returns what it has then. */
const char *rig_await(const struct rig *rig, const char *file, const char *text);
/* Waits until the model's "get @name" is @value; returns what it is then. */
long rig_await_model(const struct rig *rig, const char *name, long value);

/* For tests in which "self" is the rig. */
#define MODEL(...)		ASSERT_EQ(0, sim(self->model, __VA_ARGS__))
#define MODEL_GET(name)		sim_long(self->model, "get " name)
#define ALL_ANSWERED()		MODEL_HAS("unanswered", 0)
#define STEP(command, words)	do { MODEL(command); HEAR(words); } while (0)
#define FINISH(job, words)	do { ASSERT_EQ(0, rig_finish(self, job)); HEAR(words); } while (0)

#define HEAR(words) do {					\
	const char *wanted = (words);				\
	ASSERT_STREQ(wanted, rig_hear(self, wanted));		\
} while (0)

#define SYSFS_HAS(file, text) do {				\
	const char *wanted = (text);				\
	ASSERT_STREQ(wanted, rig_await(self, file, wanted));	\
} while (0)

#define MODEL_HAS(name, value) do {				\
	long wanted = (value);					\
	ASSERT_EQ(wanted, rig_await_model(self, name, wanted));	\
} while (0)

#define SWITCH_ON()		do { STEP("power on", "m0"); STEP("press", "m1"); } while (0)

/* From MODE1 to MODE4 */
#define CHOOSE() do {				\
	STEP("press", "m2");			\
	STEP("choose 4", "m3 s4");		\
	STEP("choose 2", "m4 l2");		\
} while (0)

/* From a running start to MODE1 */
#define SERVE() do {				\
	FINISH("start", "m5");			\
	STEP("press", "X");			\
	FINISH("exit", "m6 m1");		\
} while (0)

#define WHOLE_CUP()		do { CHOOSE(); STEP("press", "S"); SERVE(); } while (0)

/* A test that gets a rig from rig_open(). */
#define KNOB_TEST(name, uart)							\
	static void name##_body(struct __test_metadata *_metadata, struct rig *self); \
	TEST_F_TIMEOUT(knob, name, 900)						\
	{									\
		ASSERT_EQ(0, rig_open(&self->rig, uart));			\
		name##_body(_metadata, &self->rig);				\
	}									\
	static void name##_body(struct __test_metadata *_metadata, struct rig *self)

#endif
