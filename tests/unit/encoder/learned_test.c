// SPDX-License-Identifier: GPL-2.0-only
/* Many stored pictures: learned sets, the size of the index, and pictures that are not trusted. */

#include <stdio.h>
#include <stdlib.h>

#include <hmi/et-set.h>

#include "rig.h"

#define TRAIN_FRAMES	200
#define TEST_FRAMES	60

static uint16_t frame[PIXELS];

static void *give_index(unsigned int pictures)
{
	size_t size = et_encoder_index_size(pictures);
	void *index = malloc(size);

	assert_non_null(index);
	memset(index, 0xa5, size);
	et_encoder_clear_pictures(rig.enc, index, size);
	return index;
}

static void load_frame(const char *recording, const char *part, int number, uint16_t *pixels)
{
	char name[64];

	snprintf(name, sizeof(name), "../recordings/%s/%s/%03d.png", recording, part, number);
	rig_load(name, pixels);
}

/* Learn from one session with an application, and draw another. */
static void check_recording(const char *recording, size_t total_limit, size_t p90_limit)
{
	struct hmi_et_pictureset *set;
	struct hmi_et_learner *learner;
	size_t total = 0, dear = 0;
	const uint16_t *pixels;
	unsigned int id;
	void *index;

	assert_int_equal(hmi_et_learner_new(&learner), 0);
	for (int i = 0; i < TRAIN_FRAMES; i++) {
		load_frame(recording, "train", i, frame);
		assert_int_equal(hmi_et_learner_add_frame(learner, frame), 0);
	}
	assert_int_equal(hmi_et_learner_learn(learner, 32, &set), 0);
	hmi_et_learner_free(learner);

	rig_start(0, 0);
	index = give_index(hmi_et_pictureset_get_count(set));
	for (size_t i = 0; (pixels = hmi_et_pictureset_get(set, i, &id)); i++)
		rig_store(id, pixels);
	hmi_et_pictureset_free(set);

	for (int i = 0; i < TEST_FRAMES; i++) {
		size_t bytes;

		load_frame(recording, "test", i, rig.picture);
		bytes = rig_show();
		total += bytes;
		dear += i && bytes > p90_limit;
	}
	free(index);

	assert_in_range(total, 1, total_limit);
	assert_in_range(dear, 0, (TEST_FRAMES - 1) / 10);
}

static void a_learned_set_serves_lvgl(void **state)
{
	check_recording("lvgl-light", 82566, 4066);
}

static void a_learned_set_serves_qt(void **state)
{
	check_recording("qt-quick", 348800, 15126);
}

static int stop_at_once(void *data, size_t done, size_t total)
{
	return 1;
}

static void the_learner_refuses_what_it_cannot_do(void **state)
{
	struct hmi_et_update_cost before, after;
	struct hmi_et_pictureset *set;
	struct hmi_et_learner *learner;

	assert_int_equal(hmi_et_learner_new(&learner), 0);
	assert_int_equal(hmi_et_learner_learn(learner, 1, &set), -ENODATA);
	assert_int_equal(hmi_et_learner_add_frame(learner, frame), 0);
	assert_int_equal(hmi_et_learner_learn(learner, 0, &set), -EINVAL);
	assert_int_equal(hmi_et_learner_learn(learner, 129, &set), -EINVAL);
	assert_int_equal(hmi_et_learner_measure(learner, 1, &before, &after), -ENODATA);
	hmi_et_learner_set_progress(learner, stop_at_once, NULL);
	assert_int_equal(hmi_et_learner_learn(learner, 1, &set), -ECANCELED);
	hmi_et_learner_free(learner);
}

/* No frame has anything in common with another, so only a leak could make them cheap. */
static void the_gain_is_measured_on_unseen_frames(void **state)
{
	struct hmi_et_update_cost before, after;
	struct hmi_et_learner *learner;

	rig_start(0, 1);
	assert_int_equal(hmi_et_learner_new(&learner), 0);
	for (int i = 0; i < 10; i++) {
		draw_noise(RECT(100, 100, 40, 40), 0, 0xffff);
		assert_int_equal(hmi_et_learner_add_frame(learner, rig.picture), 0);
	}
	assert_int_equal(hmi_et_learner_measure(learner, 32, &before, &after), 2);
	assert_in_range(before.mean, 40 * 40 * 4, SIZE_MAX);
	assert_in_range(after.mean, before.mean * 9 / 10, before.mean * 11 / 10);
	hmi_et_learner_free(learner);
}

#define GLYPH	8
#define PITCH	12

/* Each picture has 500 small glyphs, which are then wanted somewhere else. */
static void the_index_serves_64_pictures(void **state)
{
	const uint16_t *pictures[64];
	size_t bytes = 0;
	void *index;

	rig_start(0, 2);
	index = give_index(ARRAY_SIZE(pictures));
	for (size_t i = 0; i < ARRAY_SIZE(pictures); i++) {
		for (int glyph = 0; glyph < 500; glyph++)
			draw_noise(RECT(glyph % 50 * PITCH, glyph / 50 * PITCH, GLYPH, GLYPH),
				   0x1000, 0x0fff);
		pictures[i] = rig_store(i + 1, rig.picture);
	}
	draw_fill(SCREEN, 0);
	rig_show();

	for (size_t i = 0; i < ARRAY_SIZE(pictures); i++) {
		draw_from(RECT(5 + 9 * i, 301 + i % 4 * 21, GLYPH, GLYPH), pictures[i],
			  (int)random_below(50) * PITCH, (int)random_below(10) * PITCH);
		bytes += rig_show();
	}
	free(index);

	assert_in_range(bytes, 1, ARRAY_SIZE(pictures) * COPY_BYTES * 2);
}

static uint64_t copies(void)
{
	return et_encoder_stats(rig.enc)->copies;
}

static void a_picture_with_a_reference_is_checked_before_its_first_use(void **state)
{
	struct et_picture picture;
	const char *why;
	size_t size;
	void *file;

	rig_start(0, 3);
	draw_noise(RECT(100, 100, 24, 24), 0, 0xffff);
	assert_int_equal(hmi_et_picture_pack(9, rig.picture, &file, &size), 0);
	assert_int_equal(et_picture_parse(&picture, file, size, &why), 0);
	picture.has_reference = true;
	assert_int_equal(et_encoder_add_picture(rig.enc, &picture), 0);

	rig_show();
	assert_int_equal(et_encoder_wanted_picture(rig.enc), 9);
	assert_int_equal(copies(), 0);
	free(file);
}

static void only_trusted_pictures_are_copied(void **state)
{
	const uint16_t *sheet;

	rig_start(0, 3);
	draw_noise(RECT(100, 100, 24, 24), 0, 0xffff);
	sheet = rig_store(9, rig.picture);

	/* In place, the whole screen would be one copy. */
	et_encoder_trust_picture(rig.enc, 9, ET_TRUST_NONE);
	rig_show();
	assert_int_equal(et_encoder_wanted_picture(rig.enc), -ENOENT);

	/* A refresh must stay unseen, so it asks for no check. */
	et_encoder_trust_picture(rig.enc, 9, ET_TRUST_UNCHECKED);
	et_encoder_refresh(rig.enc, NULL);
	rig_finish();
	assert_int_equal(et_encoder_wanted_picture(rig.enc), -ENOENT);

	draw_from(RECT(300, 207, 24, 24), sheet, 100, 100);
	rig_show();
	assert_int_equal(et_encoder_wanted_picture(rig.enc), 9);
	assert_int_equal(copies(), 0);

	et_encoder_trust_picture(rig.enc, 9, ET_TRUST_FULL);
	assert_int_equal(et_encoder_wanted_picture(rig.enc), -ENOENT);
	draw_from(RECT(400, 307, 24, 24), sheet, 100, 100);
	assert_int_equal(rig_show(), COPY_BYTES);

	/* What was copied may be wrong, so it is drawn again. */
	et_encoder_trust_picture(rig.enc, 9, ET_TRUST_NONE);
	assert_true(et_encoder_pending(rig.enc));
	rig_finish();
	assert_int_equal(copies(), 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_learned_set_serves_lvgl),
		cmocka_unit_test(a_learned_set_serves_qt),
		cmocka_unit_test(the_learner_refuses_what_it_cannot_do),
		cmocka_unit_test(the_gain_is_measured_on_unseen_frames),
		cmocka_unit_test(the_index_serves_64_pictures),
		cmocka_unit_test(a_picture_with_a_reference_is_checked_before_its_first_use),
		cmocka_unit_test(only_trusted_pictures_are_copied),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
