// SPDX-License-Identifier: GPL-2.0-only
/*
 * measure NAME [--vram] [--stored IMAGE]... FRAME...
 *
 * Prints one row of the encoder's benchmark; without arguments, the heading. A
 * FRAME called "noise" is random pixels. Fails unless every frame replays exactly.
 *
 * The last columns are those of watch.h, in milliseconds and in pixel-seconds.
 */

#include <err.h>
#include <lz4.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <hmi.h>

#include "watch.h"

#define BYTES_PER_SECOND	(921600.0 / 11)
#define PREVIEW_BYTES		41000	/* half a second */
#define TIMED_RUNS		3
#define PICTURES_MAX		64

struct sequence {
	unsigned int flags;
	uint16_t *frames[PICTURES_MAX], *stored[PICTURES_MAX];
	int n_frames, n_stored;
};

struct result {
	size_t bytes, memory;
	double preview_db, longest;
	struct wrongness wrong;
};

static struct replay screen;

static double cpu_seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

static uint16_t *load(const char *path)
{
	uint16_t *pixels = malloc(PIXELS * sizeof(*pixels));
	struct hmi_image *image;

	if (!pixels)
		err(1, "%s", path);

	if (!strcmp(path, "noise")) {
		for (int i = 0; i < PIXELS; i++)
			pixels[i] = random();
		return pixels;
	}

	if (hmi_image_load(path, &image) || hmi_image_get_width(image) != WIDTH ||
	    hmi_image_get_height(image) != HEIGHT)
		errx(1, "%s is not a picture of %dx%d", path, WIDTH, HEIGHT);
	hmi_image_to_rgb565(image, pixels);
	hmi_image_free(image);
	return pixels;
}

/* The usual ways to update a slow display */
struct baselines {
	size_t box, spans, lz4;
};

static size_t span_bytes(int pixels)
{
	return 2 * pixels + 9 * ((pixels + 121) / 122);
}

static void add_baselines(struct baselines *sum, const uint16_t *old, const uint16_t *new)
{
	static char packed[LZ4_COMPRESSBOUND(2 * PIXELS)];
	static uint16_t box[PIXELS];
	int left = WIDTH, right = -1, top = HEIGHT, bottom = -1, size = 0;

	for (int y = 0; y < HEIGHT; y++) {
		int first = -1, last = -1;

		for (int x = 0; x < WIDTH; x++) {
			if (old && old[y * WIDTH + x] == new[y * WIDTH + x])
				continue;
			/* A gap is sent too, if that is cheaper than a new frame. */
			if (first >= 0 && 2 * (x - last - 1) > 9) {
				sum->spans += span_bytes(last - first + 1);
				first = -1;
			}
			first = first < 0 ? x : first;
			last = x;
			left = x < left ? x : left;
			right = x > right ? x : right;
			top = y < top ? y : top;
			bottom = y;
		}
		if (first >= 0)
			sum->spans += span_bytes(last - first + 1);
	}

	for (int y = top; y <= bottom; y++)
		for (int x = left; x <= right; x++)
			box[size++] = new[y * WIDTH + x];
	sum->box += 2 * size;
	if (size)
		sum->lz4 += LZ4_compress_default((char *)box, packed, 2 * size, sizeof(packed));
}

static size_t heap_in_use(void)
{
	struct mallinfo2 info = mallinfo2();

	return info.uordblks + info.hblkhd;
}

static struct hmi_et_encoder *start(const struct sequence *sequence)
{
	struct hmi_et_encoder *encoder;

	if (hmi_et_encoder_new(sequence->flags, &encoder))
		errx(1, "cannot make an encoder");
	for (int i = 0; i < sequence->n_stored; i++)
		if (hmi_et_encoder_add_picture(encoder, i, sequence->stored[i]))
			errx(1, "cannot add a picture");
	return encoder;
}

static struct result verify(const struct sequence *sequence)
{
	struct result result = { .memory = heap_in_use(), .preview_db = INFINITY };
	struct hmi_et_encoder *encoder = start(sequence);
	uint8_t frame[HMI_ET_ENCODER_FRAME_MAX];

	result.memory = heap_in_use() - result.memory;
	replay_init(&screen);
	screen.vram = sequence->flags & HMI_ET_ENCODER_VRAM;
	for (int i = 0; i < sequence->n_stored; i++)
		replay_store(&screen, i, sequence->stored[i]);

	for (int i = 0; i < sequence->n_frames; i++) {
		double asked;
		int len;

		if (i)
			watch_begin(&screen, sequence->frames[i - 1], sequence->frames[i],
				    &result.wrong);
		asked = cpu_seconds();
		hmi_et_encoder_set_target(encoder, sequence->frames[i]);
		for (; (len = hmi_et_encoder_next(encoder, frame)); asked = cpu_seconds()) {
			result.longest = fmax(result.longest, cpu_seconds() - asked);
			if (!i && result.bytes <= PREVIEW_BYTES &&
			    result.bytes + len > PREVIEW_BYTES)
				result.preview_db = replay_psnr(&screen, sequence->frames[0]);
			if (i)
				watch_wait(len);
			if (replay_frame(&screen, frame, len))
				errx(1, "frame %d: a bad command %02x", i, frame[1]);
			result.bytes += len;
		}
		if (replay_differences(&screen, sequence->frames[i]))
			errx(1, "frame %d is not exact", i);
	}

	hmi_et_encoder_free(encoder);
	return result;
}

static double encode_seconds(const struct sequence *sequence)
{
	struct hmi_et_encoder *encoder = start(sequence);
	uint8_t frame[HMI_ET_ENCODER_FRAME_MAX];
	double seconds = -cpu_seconds();

	for (int i = 0; i < sequence->n_frames; i++) {
		hmi_et_encoder_set_target(encoder, sequence->frames[i]);
		while (hmi_et_encoder_next(encoder, frame))
			;
	}

	seconds += cpu_seconds();
	hmi_et_encoder_free(encoder);
	return seconds;
}

int main(int argc, char **argv)
{
	static struct sequence sequence;
	struct baselines base = { };
	double seconds = INFINITY, wire;
	struct result result;

	if (argc < 2) {
		printf("%-26s %8s %8s %8s %8s %6s %9s %7s %8s %7s %5s", "sequence", "box",
		       "spans", "lz4", "encoder", "wire_s", "encode_ms", "of_wire", "pause_ms",
		       "preview", "KiB");
		printf(" %9s %9s %9s\n", "spoilt_ms", "spoilt_ps", "wrong_ps");
		return 0;
	}

	for (int i = 2; i < argc; i++) {
		if (sequence.n_frames + sequence.n_stored == PICTURES_MAX)
			errx(2, "too many pictures");
		if (!strcmp(argv[i], "--vram"))
			sequence.flags |= HMI_ET_ENCODER_VRAM;
		else if (!strcmp(argv[i], "--stored") && i + 1 < argc)
			sequence.stored[sequence.n_stored++] = load(argv[++i]);
		else
			sequence.frames[sequence.n_frames++] = load(argv[i]);
	}

	for (int i = 0; i < sequence.n_frames; i++)
		add_baselines(&base, i ? sequence.frames[i - 1] : NULL, sequence.frames[i]);
	result = verify(&sequence);
	for (int i = 0; i < TIMED_RUNS; i++)
		seconds = fmin(seconds, encode_seconds(&sequence));

	wire = result.bytes / BYTES_PER_SECOND;
	printf("%-26s %8zu %8zu %8zu %8zu %6.2f %9.1f %6.1f%% %8.1f %7.1f %5zu", argv[1],
	       base.box, base.spans, base.lz4, result.bytes, wire, 1e3 * seconds,
	       100 * seconds / wire, 1e3 * result.longest, result.preview_db,
	       result.memory / 1024);
	printf(" %9.0f %9.0f %9.0f\n", 1e3 * (double)result.wrong.longest / BYTES_PER_SECOND,
	       result.wrong.unchanged / BYTES_PER_SECOND, result.wrong.all / BYTES_PER_SECOND);
	return 0;
}
