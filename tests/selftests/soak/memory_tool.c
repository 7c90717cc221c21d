// SPDX-License-Identifier: GPL-2.0-only
/* memory_tool EVENTS: the kernel's memory after a soak, and after one ten times as long. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "soak.h"

static long kilobytes(const char *meminfo, const char *key)
{
	const char *line = strstr(meminfo, key);

	return line ? strtol(line + strlen(key), NULL, 10) : 0;
}

static void print_memory(const char *when, long events)
{
	const char *meminfo;

	/* Let RCU and deferred work free what they hold. */
	board_sleep_ms(3000);
	meminfo = board_read("/proc/meminfo");
	printf("%-10s %8ld %10ld %10ld %10ld %10ld\n", when, events,
	       kilobytes(meminfo, "\nSUnreclaim:"), kilobytes(meminfo, "\nVmallocUsed:"),
	       kilobytes(meminfo, "\nShmem:"), kilobytes(meminfo, "\nMemFree:"));
}

static bool run(struct soak *soak, long events)
{
	return !soak_run(soak, events) && soak_screens_converge(soak) &&
	       soak->touch.matched + soak->knob.matched + soak->buttons.matched == events;
}

int main(int argc, char **argv)
{
	long events = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
	static struct soak soak;

	if (events < 1000) {
		fputs("usage: memory_tool EVENTS, at least 1000\n", stderr);
		return 2;
	}
	if (soak_open(&soak))
		return 1;

	printf("%-10s %8s %10s %10s %10s %10s\n",
	       "KiB", "events", "slab", "vmalloc", "shmem", "free");
	if (!run(&soak, events))
		return 1;
	print_memory("1x", events);

	if (!run(&soak, 9 * events))
		return 1;
	print_memory("10x", 10 * events);
	return 0;
}
