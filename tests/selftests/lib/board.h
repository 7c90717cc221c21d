/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the selftests share. Paths and commands are printf formats. A function
 * that fails says why as a KTAP comment. Returned strings have no trailing
 * newline, are never NULL, and last until 32 more have been returned.
 */
#ifndef SELFTESTS_BOARD_H
#define SELFTESTS_BOARD_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define BOARD_PRINTF(a, b)	__attribute__((__format__(printf, a, b)))

/* Time is virtual on the board: sleeping costs the host almost nothing. */
int64_t board_now_ms(void);
void board_sleep_ms(unsigned int ms);

/* Sleeps a little, longer as time goes by; false once @timeout_ms have passed. */
bool board_keep_waiting(int64_t start_ms, int64_t timeout_ms);

/* True as soon as @condition is, false if it is not within @timeout_ms. */
#define WAIT_FOR(condition, timeout_ms) ({					\
	int64_t wait_start = board_now_ms();					\
	bool wait_met;								\
										\
	do {									\
		wait_met = (condition);						\
	} while (!wait_met && board_keep_waiting(wait_start, (timeout_ms)));	\
	wait_met;								\
})

/* Files. Paths may be glob patterns; the first match counts. */
const char *board_find(const char *pattern, ...) BOARD_PRINTF(1, 2);	/* "" if none */
bool board_exists(const char *pattern, ...) BOARD_PRINTF(1, 2);
const char *board_read(const char *path, ...) BOARD_PRINTF(1, 2);	/* "" on error */
long board_read_long(const char *path, ...) BOARD_PRINTF(1, 2);		/* LONG_MIN on error */
int board_write(const char *value, const char *path, ...) BOARD_PRINTF(2, 3);	/* -errno */

/* Shell commands. The status is the exit code, or 128 plus the signal. */
int board_sh(const char *command, ...) BOARD_PRINTF(1, 2);
const char *board_output(int *status, const char *command, ...) BOARD_PRINTF(2, 3);
pid_t board_spawn(const char *command, ...) BOARD_PRINTF(1, 2);	/* run with "exec" */
int board_stop(pid_t pid, int signal_number);	/* signal (0: none), wait, status */

/* Model commands, split at spaces. */
int sim(const char *name, const char *command, ...) BOARD_PRINTF(2, 3);		/* 0 if good */
const char *sim_text(const char *name, const char *command, ...) BOARD_PRINTF(2, 3);
long sim_long(const char *name, const char *command, ...) BOARD_PRINTF(2, 3);	/* LONG_MIN */
/* A binary answer: its size, of which at most @room bytes are stored, or -1. */
ssize_t sim_bytes(void *data, size_t room, const char *name, const char *command, ...)
	BOARD_PRINTF(4, 5);

/* Whether the board runs this KERNEL: "6.12", "6.1" or "debug". */
bool board_is(const char *kernel);
/* How often a lifetime test repeats: ROUNDS, or else 100 on 6.12 and 10 on the others. */
int board_rounds(void);

/* Bind and unbind through sysfs; -errno. */
int board_bind(const char *bus, const char *driver, const char *device);
int board_unbind(const char *bus, const char *device);

/*
 * Give the platform device of a node with compatible = "linux-hmi,parked" to
 * @driver, loading the module of that name first; -errno. A node at the root
 * without reg has its node name as its device name.
 */
int board_unpark(const char *device, const char *driver);
int board_park(const char *device);

/* Suspend and resume every device with pm_test; -errno. */
int board_suspend(void);

/* How many kernel log lines since the last board_log_mark() contain @text. */
void board_log_mark(void);
int board_log_count(const char *text);

/* Become the user nobody, in the group hmi or not, for good; -errno. */
int board_drop_privileges(bool in_hmi_group);

/*
 * Debug kernel only: let allocations fail within a few calls of @module. Those deep
 * inside sysfs would be a thousand more, which all end in the same error path.
 */
int board_fail_near(const char *module);

/*
 * After that: board_write(), with the @nth allocation that it causes
 * failing. *@injected is false once @nth is past the last one.
 */
int board_write_failing(unsigned int nth, bool *injected, const char *value, const char *path);

#endif
