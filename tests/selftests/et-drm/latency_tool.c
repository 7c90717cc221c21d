// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's half of the ET-HMI benchmarks: from a commit to the model's screen.
 *
 * With arguments, it compares the displays on the UARTs of those names. A name with
 * "busy" in it is of a display whose BUSY pin is wired.
 */
#include <drm_fourcc.h>
#include <err.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "et-rig.h"

#define FRAMES_MAX	12
#define SAMPLES		8

#define MUST(condition) do { if (!(condition)) errx(1, "failed: %s", #condition); } while (0)

static double now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static double model_ms(const struct rig *rig, const char *key)
{
	return rig_get(rig, key) / 1e6;
}

static int compare(const void *a, const void *b)
{
	const double *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

static void print_spread(double *ms, int count)
{
	qsort(ms, count, sizeof(*ms), compare);
	printf(" %7.0f %7.0f", ms[count / 2], ms[count - 1]);
}

/* Each frame is committed once the one before is on the screen. */
static void sequence(const struct rig *rig, const char *wiring, const char *name)
{
	double latency[FRAMES_MAX], commit = 0, busy = 0, sending = 0, pending = 0;
	struct canvas canvas;
	int count;

	MUST(!canvas_open(&canvas, rig, DRM_FORMAT_XRGB8888) && !canvas_commit(&canvas));
	MUST(rig_settles(rig));

	for (count = 0; count < FRAMES_MAX; count++) {
		const char *path = board_find("/src/tests/frames/%s/%02d.png", name, count);
		double start;

		MUST(!canvas_load(&canvas, path));
		MUST(!rig_set_goal(rig, canvas.picture) && !sim(rig->name, "clear"));
		start = now_ms();
		MUST(!canvas_commit(&canvas));
		commit += now_ms() - start;
		MUST(rig_reaches(rig, "goal-misses", 0));

		latency[count] = 0;
		if (!rig_get(rig, "draw-bytes"))
			continue;
		latency[count] = model_ms(rig, "goal-ns") - start;
		pending += latency[count];
		sending += model_ms(rig, "last-byte-ns") - model_ms(rig, "first-byte-ns");
		busy += model_ms(rig, "wire-busy-ns");
	}

	printf("%-10s %-16s %7.1f", name, wiring, commit / count);
	print_spread(latency, count);
	printf(" %9.1f%% %9.1f%%\n", 100 * busy / sending, 100 * busy / pending);
	canvas_close(&canvas);
}

/* The time from @start until the model's @key moves past it */
static double time_to(const struct rig *rig, const char *key, double start)
{
	board_sleep_ms(100);
	MUST(WAIT_FOR(model_ms(rig, key) > start, RIG_PATIENCE_MS));
	return model_ms(rig, key) - start;
}

static void overtaking(const struct rig *rig)
{
	static const char * const names[] = { "small change", "backlight", "buzzer" };
	const struct input_event bell[] = {
		{ .type = EV_SND, .code = SND_BELL, .value = 1 },
		{ .type = EV_SND, .code = SND_BELL },
	};
	int buzzer = rig_open_input(rig, "Buzzer");
	double latency[3][SAMPLES], start;
	struct canvas canvas;

	MUST(!canvas_open(&canvas, rig, DRM_FORMAT_XRGB8888));
	MUST(!canvas_load(&canvas, "/src/tests/frames/wallpaper/00.png"));
	MUST(!canvas_commit(&canvas));

	for (int i = 0; i < SAMPLES; i++) {
		board_sleep_ms(100);
		/* A chequerboard with 200 black squares, of 8 bytes each */
		canvas_fill(&canvas, 70 * i, 400, 60, 60, RGB565_WHITE);
		for (int y = 0; y < 60; y += 3)
			for (int x = y % 6; x < 60; x += 6)
				canvas_fill(&canvas, 70 * i + x, 400 + y, 3, 3, 0);
		MUST(!sim(rig->name, "watch %d 400 60 60", 70 * i));
		start = now_ms();
		MUST(!canvas_commit(&canvas));
		board_sleep_ms(200);
		latency[0][i] = time_to(rig, "watch-change-ns", start);

		start = now_ms();
		MUST(!rig_set_brightness(rig, 10 + i));
		latency[1][i] = time_to(rig, "backlight-ns", start);

		start = now_ms();
		MUST(write(buzzer, bell, sizeof(bell)) == sizeof(bell));
		latency[2][i] = time_to(rig, "beep-ns", start);
	}
	MUST(rig_debug(rig, "pending") == 1);

	printf("\nWhile the wallpaper is being sent, ms  median longest\n");
	for (int i = 0; i < 3; i++) {
		printf("%-37s", names[i]);
		print_spread(latency[i], SAMPLES);
		printf("\n");
	}
	canvas_close(&canvas);
}

/* The same frames on displays that take longer for each command and each pixel */
static void slow_displays(const struct rig *rig)
{
	static const int slowdowns[] = { 10, 50, 100 };

	for (size_t i = 0; i < sizeof(slowdowns) / sizeof(*slowdowns); i++) {
		char label[32];

		snprintf(label, sizeof(label), "%d times slower", slowdowns[i]);
		MUST(!sim(rig->name, "set pixel-ns %d frame-us %d", 10 * slowdowns[i],
			  5 * slowdowns[i]));
		sequence(rig, label, "boiler");
		sequence(rig, label, "terminal");
	}
	MUST(!sim(rig->name, "set pixel-ns 10 frame-us 5"));
}

/* The background refresh is turned off, since it would share the wire. */
static void start_display(struct rig *rig, const char *name)
{
	MUST(!rig_start(rig, name, strstr(name, "busy") ? "busy-line=3" : ""));
	MUST(!board_write("0", "%s/refresh_ms", rig->dir));
}

static void measure_wiring(const char *name)
{
	struct rig rig;

	start_display(&rig, name);
	if (rig.attached)
		printf("%s holds replies for %ld us\n", name,
		       board_read_long("%s/delay_us", rig.dir));
	sequence(&rig, name, "boiler");
	sequence(&rig, name, "terminal");
	rig_unplug(&rig);
}

int main(int argc, char **argv)
{
	struct rig rig;

	printf("%-27s %7s %15s %21s\n", "921600 baud, XRGB8888", "commit", "to screen, ms",
	       "wire busy from");
	printf("%-10s %-16s %7s %7s %7s %10s %10s\n", "frames", "flow control", "ms", "median",
	       "longest", "1st byte", "commit");

	for (int i = 1; i < argc; i++)
		measure_wiring(argv[i]);
	if (argc > 1)
		return 0;

	start_display(&rig, "plain");
	sequence(&rig, "handshakes", "boiler");
	rig_unplug(&rig);

	start_display(&rig, "busy");
	sequence(&rig, "BUSY", "boiler");
	rig_unplug(&rig);

	MUST(!rig_open(&rig));
	sequence(&rig, "BUSY, FIFO of 24", "boiler");
	sequence(&rig, "BUSY, FIFO of 24", "terminal");
	sequence(&rig, "BUSY, FIFO of 24", "wallpaper");
	slow_displays(&rig);
	overtaking(&rig);
	return 0;
}
