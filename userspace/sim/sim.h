/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a device model gets from hmisim. Each model runs in a process of its
 * own, single-threaded, so it may keep its state in static variables.
 *
 *	hmisim serve MODEL NAME [KEY=VALUE]...	start one; returns when it is ready
 *	hmisim NAME COMMAND [ARGUMENT]...	drive it
 */
#ifndef HMISIM_SIM_H
#define HMISIM_SIM_H

#include <cairo.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define __printf(a, b)	__attribute__((__format__(printf, a, b)))

#define SIM_US		1000LL
#define SIM_MS		1000000LL
#define SIM_S		1000000000LL

/**
 * struct sim_command - something that a user or a test can do to a model
 * @name: the command word
 * @usage: its arguments; each word outside [brackets] is required
 * @help: one line
 * @run: gets the arguments after the word; returns 0, or sim_fail()
 */
struct sim_command {
	const char *name;
	const char *usage;
	const char *help;
	int (*run)(int argc, char **argv);
};

/**
 * struct sim_model - one kind of device
 * @name: the MODEL in "hmisim serve"
 * @start: opens the link and sets up watches and timers; may sim_die()
 * @commands: ends with an empty entry. Every model also has help, png,
 *	      tolerate, complaints, seed and quit.
 * @draw: returns a new image of what the device shows, for "png"
 */
struct sim_model {
	const char *name;
	void (*start)(void);
	const struct sim_command *commands;
	cairo_surface_t *(*draw)(void);
};

/* Makes a struct sim_model known to hmisim. */
#define SIM_MODEL(model) \
	static const struct sim_model *const sim_model_entry \
	__attribute__((__used__, __section__("sim_models"))) = &(model)

/* The KEY=VALUE options. One that start() does not ask for is an error. */
const char *sim_option(const char *key, const char *fallback);
long sim_option_long(const char *key, long fallback);

/* For commands: add to the answer, or fail with a message. */
void sim_printf(const char *format, ...) __printf(1, 2);
void sim_write(const void *data, size_t size);
int sim_fail(const char *format, ...) __printf(1, 2);

/* Parse a command's argument. Each returns 0, or what sim_fail() does. */
int sim_parse_long(const char *text, long low, long high, long *value);
int sim_parse_bool(const char *text, bool *value);

/*
 * The host broke the protocol. This goes to the kernel log and fails the run,
 * unless "tolerate on" is in force: then it is only counted.
 */
void sim_complain(const char *format, ...) __printf(1, 2);

/* The model itself cannot go on. This fails the run too. */
void sim_die(const char *format, ...) __printf(1, 2) __attribute__((__noreturn__));

/* A number below @limit, from the sequence that "seed" chose. */
uint32_t sim_random(uint32_t limit);
bool sim_happens(long percent);
/* Drops, adds or flips one byte, and returns the new size. @bytes has room for one more. */
size_t sim_damage(uint8_t *bytes, size_t size);

/* CLOCK_MONOTONIC in nanoseconds. */
int64_t sim_now(void);

/* Call @ready whenever @fd is readable or has hung up. */
void sim_watch(int fd, void (*ready)(int fd, void *data), void *data);
void sim_unwatch(int fd);

/* A one-shot timer. Fill in @expired and, if wanted, @data. */
struct sim_timer {
	void (*expired)(struct sim_timer *timer);
	void *data;
	bool pending;
	int64_t due;
	struct sim_timer *next;
};

/* Start, or restart, a timer @delay nanoseconds from now. */
void sim_timer_start(struct sim_timer *timer, int64_t delay);
void sim_timer_stop(struct sim_timer *timer);

#endif
