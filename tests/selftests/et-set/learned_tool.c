// SPDX-License-Identifier: GPL-2.0-only
/*
 * learned_tool RECORDING SET: the board's half of the benchmark of learned sets.
 * It times the recording's test frames from commit to screen, at two rates, before
 * and after the set is installed.
 */
#include <drm_fourcc.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <hmi.h>

#include "et-rig.h"

#define FRAMES	60

#define MUST(condition) do { if (!(condition)) errx(1, "failed: %s", #condition); } while (0)

static const char *recording;

static int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int by_value(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* Each frame is committed once the one before is on the screen. The first is not counted. */
static void play(const struct rig *rig, const char *baud, const char *what)
{
	long long bytes = 0, checks = 0;
	struct canvas canvas;
	int ms[FRAMES];

	MUST(!board_write("0", "%s/refresh_ms", rig->dir));
	MUST(!canvas_open(&canvas, rig, DRM_FORMAT_XRGB8888));
	for (int i = 0; i < FRAMES; i++) {
		int64_t start;

		MUST(!canvas_load(&canvas, board_find("/src/tests/recordings/%s/test/%03d.png",
						      recording, i)));
		MUST(!rig_set_goal(rig, canvas.picture) && !sim(rig->name, "clear"));
		start = now_ns();
		MUST(!canvas_commit(&canvas));
		MUST(rig_reaches(rig, "goal-misses", 0) && rig_settles(rig));

		ms[i] = (int)((rig_get(rig, "last-change-ns") - start) / 1000000);
		bytes += rig_get(rig, "draw-bytes");
		checks += rig_get(rig, "op-7b");
	}
	MUST(rig_get(rig, "goal-misses") == 0);
	canvas_close(&canvas);

	qsort(ms + 1, FRAMES - 1, sizeof(*ms), by_value);
	printf("%-10s %6s baud, %-7s: ms median %5d, p90 %5d, longest %5d; %7lld bytes, %2lld checks\n",
	       recording, baud, what, ms[FRAMES / 2], ms[FRAMES * 9 / 10], ms[FRAMES - 1], bytes,
	       checks);
	fflush(stdout);
}

/* Installing at the slow rate would take the emulator long, so the model is given the pictures. */
static void fill_flash(const struct rig *rig)
{
	struct hmi_et_pictureset *set;
	const uint16_t *pixels;
	unsigned int id;
	char why[256];

	MUST(!hmi_et_pictureset_load("/tmp/set", &set, why, sizeof(why)));
	for (size_t i = 0; (pixels = hmi_et_pictureset_get(set, i, &id)); i++) {
		FILE *file = fopen("/tmp/raw", "we");

		MUST(file && fwrite(pixels, sizeof(*pixels) * HMI_ET_WIDTH, HMI_ET_HEIGHT, file) &&
		     !fclose(file));
		MUST(!sim(rig->name, "store %u /tmp/raw", id));
	}
	hmi_et_pictureset_free(set);
}

static void install(const struct rig *rig)
{
	MUST(!sim(rig->name, "clear"));
	MUST(!board_sh("exec hmictl et install -q --allow-writes --export --device %s /tmp/set >&2",
		       rig->dir));
}

int main(int argc, char **argv)
{
	struct rig rig;
	int64_t start;

	MUST(argc == 3);
	recording = argv[1];
	MUST(!board_sh("rm -rf /tmp/set /lib/firmware/et-hmi && cp -r %s /tmp/set", argv[2]));

	MUST(!rig_start(&rig, "main", ""));
	play(&rig, "921600", "without");
	start = board_now_ms();
	install(&rig);
	printf("%-10s installing at 921600 baud: %lld bytes, %lld s; the driver then holds %ld KiB\n",
	       recording, (long long)rig_get(&rig, "draw-bytes"),
	       (long long)(board_now_ms() - start) / 1000,
	       board_read_long("%s/pictures/memory_bytes", rig.dir) / 1024);
	play(&rig, "921600", "with");
	rig_unplug(&rig);

	MUST(!rig_start(&rig, "slow", "baud=115200"));
	play(&rig, "115200", "without");
	fill_flash(&rig);
	install(&rig);
	play(&rig, "115200", "with");
	rig_unplug(&rig);
	return 0;
}
