// SPDX-License-Identifier: GPL-2.0-only
/* How late text is among readers, and how late the guard's fallback, for tests/bench/lcd.sh. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hmi.h>

#include "lcd.h"

#define READERS	16
#define SAMPLES	10

static int lcd;

static void must(bool good, const char *what)
{
	if (!good) {
		fprintf(stderr, "latency_tool: cannot %s\n", what);
		exit(EXIT_FAILURE);
	}
}

/* Returns the time from @start until the model's glass has @text. */
static int64_t until_shown(const char *text, int64_t start)
{
	while (strcmp(text, lcd_glass()) != 0) {
		must(board_now_ms() - start < 30000, "see the text");
		board_sleep_ms(1);
	}
	return board_now_ms() - start;
}

static int64_t time_text(int sample)
{
	int64_t start = board_now_ms();
	char text[16];

	snprintf(text, sizeof(text), "sample %d", sample);
	must(dprintf(lcd, "\f%s", text) > 0, "write");
	return until_shown(text, start);
}

/* Closing the guard without a release is what the kernel does for a holder that dies. */
static int64_t time_fallback(struct hmi_device *device)
{
	struct hmi_guard *guard;
	int64_t start, taken;

	must(!hmi_guard_open(device, &guard) && !hmi_guard_take_text(guard, "Fault"), "guard");
	start = board_now_ms();
	hmi_guard_close(guard);
	taken = until_shown("Fault", start);

	must(!hmi_guard_open(device, &guard) && !hmi_guard_release(guard), "release");
	hmi_guard_close(guard);
	return taken;
}

static void measure(const char *what, const char *path, const char *fault)
{
	int64_t text = 0, fallback = 0;
	int count = path ? READERS : 0;
	struct hmi_device *device;
	pid_t readers[READERS];

	lcd = lcd_open_fresh();
	must(lcd >= 0 && !board_write("500", LCD_SENSOR_INTERVAL) && !sim("lcd", "%s", fault) &&
	     !hmi_device_find(HMI_KIND_LCD, NULL, &device), "prepare the board");
	for (int i = 0; i < count; i++) {
		readers[i] = fork();
		while (!readers[i]) {
			lcd_read_error(path);
			board_sleep_ms(10);
		}
	}

	for (int i = 0; i < SAMPLES; i++) {
		int64_t ms;

		board_sleep_ms(100 + 37 * i);
		ms = time_text(i);
		text = ms > text ? ms : text;
		board_sleep_ms(100 + 41 * i);
		ms = time_fallback(device);
		fallback = ms > fallback ? ms : fallback;
	}
	printf("%-48s %8lld %8lld\n", what, (long long)text, (long long)fallback);

	for (int i = 0; i < count; i++)
		board_stop(readers[i], SIGKILL);
	hmi_device_free(device);
	close(lcd);
}

int main(void)
{
	setlinebuf(stdout);
	printf("%-48s %8s %8s\n", "Longest of 10, in ms", "text", "fallback");
	measure("no readers", NULL, "heal");
	measure("16 readers of the temperature", LCD_TEMPERATURE, "heal");
	measure("16 readers of the EEPROM", LCD_NVMEM, "heal");
	measure("16 readers of the temperature, board mute", LCD_TEMPERATURE, "fault mute");
	return 0;
}
