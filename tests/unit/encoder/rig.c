// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>

#include <hmi.h>

#include "rig.h"

/* Calls in a row that may give no frame. An encoder that loops goes past it. */
#define IDLE_CALLS_MAX	20000

struct rig rig;
static uint32_t random_state, first_seed;
static void *owned[2 * ET_ENC_PICTURES_MAX];
static size_t n_owned;

void rig_start(unsigned int flags, uint32_t seed)
{
	void *workspace = rig.enc ?: malloc(et_encoder_size());

	while (n_owned)
		free(owned[--n_owned]);

	assert_non_null(workspace);
	memset(workspace, 0xa5, et_encoder_size());
	rig.enc = et_encoder_init(workspace, flags);
	replay_init(&rig.screen);
	rig.screen.checksum = flags & ET_ENC_CHECKSUM;
	rig.screen.vram = flags & ET_ENC_VRAM;
	memset(rig.picture, 0, sizeof(rig.picture));
	first_seed = seed;
	random_state = seed * 2654435761U | 1;
}

const uint16_t *rig_store(unsigned int id, const uint16_t *pixels)
{
	uint16_t *copy = malloc(sizeof(rig.picture));
	struct et_picture picture;
	const char *why;
	size_t size;
	void *file;

	assert_int_equal(hmi_et_picture_pack(id, pixels, &file, &size), 0);
	owned[n_owned++] = file;
	owned[n_owned++] = memcpy(copy, pixels, sizeof(rig.picture));

	assert_int_equal(et_picture_parse(&picture, file, size, &why), 0);
	assert_int_equal(et_encoder_add_picture(rig.enc, &picture), 0);
	replay_store(&rig.screen, id, copy);
	return copy;
}

size_t rig_pull(size_t bytes)
{
	struct et_enc_frame frame;
	size_t sent = 0, idle = 0;
	const char *fault;
	int ret;

	while (sent < bytes && (ret = et_encoder_next(rig.enc, &frame))) {
		if (ret == -EAGAIN) {
			assert_true(++idle < IDLE_CALLS_MAX);
			continue;
		}

		assert_int_equal(ret, 1);
		fault = replay_frame(&rig.screen, frame.data, frame.len);
		if (fault)
			fail_msg("seed %u, opcode %02x: %s", first_seed, frame.data[1], fault);
		assert_int_equal(frame.pixels, rig.screen.drawn);
		sent += frame.len;
		idle = 0;
	}

	return sent;
}

void rig_set(void)
{
	et_encoder_set_target(rig.enc, rig.picture, WIDTH, NULL);
}

size_t rig_finish(void)
{
	size_t sent = rig_pull(16 * PIXELS), wrong = replay_differences(&rig.screen, rig.picture);

	if (wrong)
		fail_msg("seed %u: %zu pixels are wrong", first_seed, wrong);
	assert_false(et_encoder_pending(rig.enc));
	assert_int_equal(rig_pull(1), 0);
	return sent;
}

size_t rig_show(void)
{
	rig_set();
	return rig_finish();
}

struct pixel first_pixel(struct et_enc_rect rect)
{
	return (struct pixel){ rect.x, rect.y, rect.y * WIDTH + rect.x, rect };
}

void next_pixel(struct pixel *p)
{
	if (++p->x == p->in.x + p->in.w) {
		p->x = p->in.x;
		p->y++;
	}
	p->at = p->y * WIDTH + p->x;
}

bool rig_shows(struct et_enc_rect rect)
{
	for_each_pixel(rect)
		if (rig.screen.pixels[p.at] != rig.picture[p.at])
			return false;

	return true;
}

void rig_load(const char *name, uint16_t *pixels)
{
	struct hmi_image *image;
	char path[4096];

	snprintf(path, sizeof(path), "%s/tests/frames/%s", TOP, name);
	assert_int_equal(hmi_image_load(path, &image), 0);
	hmi_image_to_rgb565(image, pixels);
	hmi_image_free(image);
}

uint32_t random_below(uint32_t limit)
{
	random_state ^= random_state << 13;
	random_state ^= random_state >> 17;
	random_state ^= random_state << 5;
	return (uint64_t)random_state * limit >> 32;
}

/* Half of them touch an edge of the screen. */
static uint16_t random_place(int room)
{
	uint32_t choice = random_below(8);

	return choice == 0 ? 0 : choice == 1 ? room : random_below(room + 1);
}

struct et_enc_rect random_rect(int most)
{
	int w = 1 + random_below(min(most, WIDTH)), h = 1 + random_below(min(most, HEIGHT));
	int x = random_place(WIDTH - w);

	return RECT(x, random_place(HEIGHT - h), w, h);
}

void draw_fill(struct et_enc_rect rect, uint16_t colour)
{
	for_each_pixel(rect)
		rig.picture[p.at] = colour;
}

void draw_noise(struct et_enc_rect rect, uint16_t colour, uint16_t mask)
{
	for_each_pixel(rect)
		rig.picture[p.at] = colour ^ (random_below(65536) & mask);
}

void draw_text(struct et_enc_rect rect, uint16_t ink, uint16_t paper)
{
	draw_fill(rect, paper);
	for (int y = rect.y; y + 16 <= rect.y + rect.h; y += 16) {
		for (int x = rect.x; x + 8 <= rect.x + rect.w; x += 8) {
			for (int i = random_below(6); i > 0; i--) {
				int across = random_below(7), down = 3 + random_below(10);

				if (i % 2)
					draw_fill(RECT(x + across, y + down, 1, 14 - down), ink);
				else
					draw_fill(RECT(x + across, y + down, 7 - across, 1), ink);
			}
		}
	}
}

void draw_from(struct et_enc_rect rect, const uint16_t *source, int left, int top)
{
	for_each_pixel(rect)
		rig.picture[p.at] = source[p.at + (top - rect.y) * WIDTH + left - rect.x];
}

void draw_something(struct et_enc_rect rect)
{
	static const uint16_t colours[] = { 0xcc33, 0xc33c, 0x00cc, 0x33c3, 0x3c00, 0, 0xffff };
	uint16_t colour = colours[random_below(ARRAY_SIZE(colours))];
	uint32_t kind = random_below(7);

	if (kind == 0) {
		draw_fill(rect, colour);
	} else if (kind <= 2) {
		draw_text(rect, colour, colours[random_below(ARRAY_SIZE(colours))]);
	} else if (kind == 3) {
		draw_noise(rect, colour, random_below(65536));
	} else {
		for_each_pixel(rect)
			rig.picture[p.at] = kind == 4 ? colour + p.x : kind == 5 ?
					    colour + p.y : colours[random_below(5)];
	}
}
