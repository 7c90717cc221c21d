// SPDX-License-Identifier: GPL-2.0-only
/*
 * How often each driver runs while nothing happens: its work items and timers,
 * from the kernel's tracepoints, and the messages that its device exchanges.
 */
#include <stdio.h>
#include <string.h>

#include "soak.h"

#define SECONDS	60
#define TRACING	"/sys/kernel/tracing"

/* Modules lie below the kernel. Without this the tick would fill the buffer. */
#define IN_A_MODULE	"function < 0xc0000000"

static const struct {
	const char *name;
	const char *modules[2];	/* as they follow a function's name in the trace */
	const char *messages;	/* a counter; the panel's link has no messages */
} drivers[] = {
	{ "et-hmi", { "[et_hmi]" }, "/sys/class/misc/et-hmi0/device/statistics/rx_frames" },
	{ "de-cb480", { "[de_cb480]" },
	  "/sys/bus/serial/drivers/de-cb480/serial*/statistics/rx_frames" },
	{ "mccmdb", { "[mccmdb]" }, "/sys/class/misc/lcd0/device/statistics/tx_packets" },
	{ "winstar-can", { "[winstar_can]" }, "/sys/class/net/can0/statistics/rx_packets" },
	{ "dmh167", { "[panel_dmh167]", "[e3_backlight]" } },
};

#define DRIVERS	(sizeof(drivers) / sizeof(*drivers))

static long count_text(const char *text, const char *part)
{
	long count = 0;

	for (; part && (text = strstr(text, part)); text++)
		count++;
	return count;
}

static long messages(size_t driver)
{
	return drivers[driver].messages ? board_read_long("%s", drivers[driver].messages) : 0;
}

static int set_up_tracing(void)
{
	static const char *const events[] = {
		"workqueue/workqueue_execute_start", "timer/timer_expire_entry",
		"timer/hrtimer_expire_entry",
	};
	int ret = board_write("0", TRACING "/tracing_on");

	for (size_t i = 0; i < sizeof(events) / sizeof(*events) && !ret; i++)
		ret = board_write(IN_A_MODULE, TRACING "/events/%s/filter", events[i]) ?:
		      board_write("1", TRACING "/events/%s/enable", events[i]);
	return ret;
}

static int measure(const char *title)
{
	long before[DRIVERS];
	const char *trace;

	board_sleep_ms(10000);
	for (size_t i = 0; i < DRIVERS; i++) {
		before[i] = messages(i);
		if (before[i] < 0) {
			fprintf(stderr, "cannot read %s\n", drivers[i].messages);
			return 1;
		}
	}

	if (board_write("\n", TRACING "/trace") || board_write("1", TRACING "/tracing_on"))
		return 1;
	board_sleep_ms(SECONDS * 1000);
	board_write("0", TRACING "/tracing_on");
	for (size_t i = 0; i < DRIVERS; i++)
		before[i] -= messages(i);

	trace = board_read(TRACING "/trace");
	printf("%-28s %12s %12s\n", title, "work/s", "messages/s");
	for (size_t i = 0; i < DRIVERS; i++) {
		long runs = count_text(trace, drivers[i].modules[0]) +
			    count_text(trace, drivers[i].modules[1]);

		printf("  %-26s %12.2f %12.2f\n", drivers[i].name, (double)runs / SECONDS,
		       (double)-before[i] / SECONDS);
	}
	return 0;
}

int main(void)
{
	static struct soak soak;
	int ret;

	if (set_up_tracing()) {
		fputs("cannot set up tracing\n", stderr);
		return 1;
	}

	ret = measure("Idle, nothing open") || soak_open(&soak) ||
	      measure("Idle, every device open");
	board_write("0", TRACING "/events/enable");
	return ret;
}
