// SPDX-License-Identifier: LGPL-2.1-or-later
/* The learner's interface, and measuring a set on frames that were held back */

#include <stdlib.h>

#include "../count.h"
#include "../set/set.h"
#include "learn.h"

/*
 * Frames are held back in runs, since a single one is too much like its
 * neighbours to count as new. The runs are spread over the recording, so that
 * they do not all show one page.
 */
#define RUNS_MAX	8U
#define RUN_FRAMES_MAX	16U
#define RUN_FRAMES_AIM	5U
/* One frame in this many is held back. */
#define HELD_SHARE	5U

struct hmi_et_learner {
	struct recording recording;
	bool reserved[HMI_ET_SET_LAST_ID + 1];
	hmi_et_progress_fn *progress;
	void *progress_data;
};

int hmi_et_learner_new(struct hmi_et_learner **learner)
{
	*learner = calloc(1, sizeof(**learner));
	return *learner ? 0 : -ENOMEM;
}

void hmi_et_learner_free(struct hmi_et_learner *learner)
{
	if (learner)
		recording_clear(&learner->recording);
	free(learner);
}

int hmi_et_learner_add_frame(struct hmi_et_learner *learner, const uint16_t *pixels)
{
	return recording_add(&learner->recording, pixels);
}

void hmi_et_learner_reserve(struct hmi_et_learner *learner, unsigned int id)
{
	if (id <= HMI_ET_SET_LAST_ID)
		learner->reserved[id] = true;
}

void hmi_et_learner_set_progress(struct hmi_et_learner *learner, hmi_et_progress_fn *progress,
				 void *data)
{
	learner->progress = progress;
	learner->progress_data = data;
}

/* The recording is cut into equal parts, and the end of each part is held back. */
static bool is_held_back(size_t index, size_t n_frames)
{
	size_t runs = min(max(n_frames / (HELD_SHARE * RUN_FRAMES_AIM), 1U), RUNS_MAX);
	size_t part = n_frames / runs;

	return index / part < runs && part - index % part <= min(part / HELD_SHARE, RUN_FRAMES_MAX);
}

/* Fill in @lesson, which has to be cleared even after an error. */
static int begin_lesson(const struct hmi_et_learner *learner, unsigned int pictures, bool hold_back,
			struct lesson *lesson)
{
	const struct recording *recording = &learner->recording;

	*lesson = (struct lesson){
		.recording = recording,
		.progress = learner->progress,
		.progress_data = learner->progress_data,
	};
	if (!pictures || pictures > HMI_ET_SET_PICTURES_MAX)
		return -EINVAL;
	if (recording->n_frames < (hold_back ? HELD_SHARE : 1))
		return -ENODATA;

	for (unsigned int id = HMI_ET_SET_FIRST_ID; id <= HMI_ET_SET_LAST_ID; id++)
		lesson->max_pictures += !learner->reserved[id] && lesson->max_pictures < pictures;
	if (!lesson->max_pictures)
		return -ENOSPC;

	lesson->frames = calloc(recording->n_frames, sizeof(struct frame *));
	lesson->page_of = calloc(recording->n_frames, sizeof(*lesson->page_of));
	if (!lesson->frames || !lesson->page_of)
		return -ENOMEM;

	for (size_t i = 0; i < recording->n_frames; i++)
		if (!hold_back || !is_held_back(i, recording->n_frames))
			lesson->frames[lesson->n_frames++] = recording->frames[i];
	return 0;
}

/* Run @lesson, and move its pictures into a new set. */
static int make_set(const struct hmi_et_learner *learner, struct lesson *lesson,
		    struct hmi_et_pictureset **result)
{
	struct hmi_et_pictureset *set;
	struct pieces *pieces = NULL;
	int ret;

	ret = learn_pages(lesson) ?: pieces_find(lesson, &pieces) ?: learn_sheets(lesson, pieces);
	pieces_free(pieces);
	if (ret)
		return ret;

	set = calloc(1, sizeof(*set));
	if (!set)
		return -ENOMEM;

	for (unsigned int id = HMI_ET_SET_FIRST_ID; set->list.count < lesson->n_pictures; id++) {
		if (learner->reserved[id])
			continue;
		set->pixels[set->list.count] = lesson->pictures[set->list.count];
		set->list.ids[set->list.count++] = id;
	}
	lesson->n_pictures = 0;

	*result = set;
	return 0;
}

int hmi_et_learner_learn(struct hmi_et_learner *learner, unsigned int pictures,
			 struct hmi_et_pictureset **set)
{
	struct lesson lesson;
	int ret = begin_lesson(learner, pictures, false, &lesson) ?:
		  make_set(learner, &lesson, set);

	lesson_clear(&lesson);
	return ret;
}

static int compare_sizes(const void *one, const void *other)
{
	const size_t *a = one, *b = other;

	return (*a > *b) - (*a < *b);
}

struct trial {
	struct hmi_et_encoder *encoder;
	size_t bytes[RUNS_MAX * RUN_FRAMES_MAX];
	size_t count;
};

static void summarise(struct trial *trial, struct hmi_et_update_cost *cost)
{
	size_t total = 0;

	qsort(trial->bytes, trial->count, sizeof(*trial->bytes), compare_sizes);
	for (size_t i = 0; i < trial->count; i++)
		total += trial->bytes[i];

	cost->mean = total / max(trial->count, 1U);
	cost->median = trial->bytes[trial->count / 2];
	cost->p90 = trial->bytes[trial->count * 9 / 10];
}

/* Encode the frames that were held back, each after the one before it, in both @trials. */
static int run_trials(const struct lesson *lesson, struct trial trials[2])
{
	const struct recording *recording = lesson->recording;
	u16 *pixels = malloc(sizeof(u16[HMI_ET_HEIGHT][HMI_ET_WIDTH]));
	size_t n_frames = recording->n_frames;
	int ret = pixels ? 0 : -ENOMEM;

	for (size_t i = 0; i < n_frames && !ret; i++) {
		if (!is_held_back(i, n_frames) && !is_held_back(i + 1, n_frames))
			continue;

		recording_read(recording, recording->frames[i], &whole_screen, pixels);
		for (struct trial *trial = trials; trial < trials + 2; trial++) {
			size_t bytes = encoder_count_bytes(trial->encoder, pixels);

			if (is_held_back(i, n_frames))
				trial->bytes[trial->count++] = bytes;
		}
		ret = lesson_progress(lesson, STEP_MEASURE, i, n_frames);
	}

	free(pixels);
	return ret;
}

int hmi_et_learner_measure(struct hmi_et_learner *learner, unsigned int pictures,
			   struct hmi_et_update_cost *before, struct hmi_et_update_cost *after)
{
	struct hmi_et_pictureset *set = NULL;
	struct trial trials[2] = { };
	struct lesson lesson;
	int ret;

	ret = begin_lesson(learner, pictures, true, &lesson) ?: make_set(learner, &lesson, &set);
	for (int i = 0; i < 2 && !ret; i++)
		ret = hmi_et_encoder_new(0, &trials[i].encoder);
	if (!ret)
		ret = hmi_et_encoder_add_pictureset(trials[1].encoder, set);
	hmi_et_pictureset_free(set);
	if (!ret)
		ret = run_trials(&lesson, trials);
	if (!ret) {
		summarise(&trials[0], before);
		summarise(&trials[1], after);
	}

	hmi_et_encoder_free(trials[0].encoder);
	hmi_et_encoder_free(trials[1].encoder);
	lesson_clear(&lesson);
	return ret ?: (int)trials[0].count;
}
