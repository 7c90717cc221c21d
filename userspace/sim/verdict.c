// SPDX-License-Identifier: GPL-2.0-only
/* Complaints about the host, and the dice for injected faults. */
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

static const char *model_name = "";
static unsigned short dice[3];
static unsigned long complaints;
static char last[256];
static bool tolerant;
static int log_fd = -1;

void verdict_init(const char *name)
{
	/* On the virtual board this is /dev/kmsg, which the host searches. */
	const char *log = getenv("HMISIM_LOG");

	model_name = name;
	if (log)
		log_fd = open(log, O_WRONLY | O_APPEND | O_CLOEXEC);
}

static void report(const char *kind)
{
	dprintf(log_fd < 0 ? STDERR_FILENO : log_fd, "hmisim %s: %s: %s\n", kind, model_name, last);
}

void sim_complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(last, sizeof(last), format, args);
	va_end(args);

	complaints++;
	if (!tolerant)
		report("complaint");
}

void sim_die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(last, sizeof(last), format, args);
	va_end(args);

	report("failure");
	exit(EXIT_FAILURE);
}

uint32_t sim_random(uint32_t limit)
{
	return (uint64_t)(uint32_t)jrand48(dice) * limit >> 32;
}

bool sim_happens(long percent)
{
	return percent && (long)sim_random(100) < percent;
}

size_t sim_damage(uint8_t *bytes, size_t size)
{
	size_t at = sim_random(size);

	switch (sim_random(3)) {
	case 0:
		memmove(bytes + at, bytes + at + 1, size - at - 1);
		return size - 1;
	case 1:
		memmove(bytes + at + 1, bytes + at, size - at);
		bytes[at] = sim_random(256);
		return size + 1;
	default:
		bytes[at] ^= 1 << sim_random(8);
		return size;
	}
}

static int set_tolerance(int argc, char **argv)
{
	if (sim_parse_bool(argv[0], &tolerant))
		return -1;
	if (tolerant)
		complaints = 0;
	return 0;
}

static int show_complaints(int argc, char **argv)
{
	sim_printf("%lu\n", complaints);
	if (complaints)
		sim_printf("%s\n", last);
	return 0;
}

static int set_seed(int argc, char **argv)
{
	long seed;

	if (sim_parse_long(argv[0], 0, LONG_MAX, &seed))
		return -1;
	dice[0] = 1;
	dice[1] = seed;
	dice[2] = seed >> 16;
	return 0;
}

const struct sim_command verdict_commands[] = {
	{ "tolerate", "on|off", "only count complaints, from zero", set_tolerance },
	{ "complaints", "", "how many there were, and the last one", show_complaints },
	{ "seed", "N", "choose the sequence of injected faults", set_seed },
	{}
};
