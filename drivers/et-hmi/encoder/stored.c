// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The list of stored pictures, and how far each is trusted */

#include "paint.h"

/* The index has this many buckets for each picture. */
#define ET_BUCKETS_EACH	1024

/*
 * A check shows the picture for a moment and costs a repaint. It is asked for
 * once drawing has cost this much more than copying from the picture would have.
 */
#define ET_CHECK_PRICE	(512 * ET_UNIT)

void et_stored_init(struct et_encoder *enc)
{
	struct et_stored *stored = &enc->stored;

	stored->count = 0;
	stored->wanted = -1;
	stored->buckets = stored->own_buckets;
	stored->n_buckets = ET_INDEX_BUCKETS;
}

size_t et_encoder_index_size(unsigned int pictures)
{
	size_t buckets = (size_t)pictures * ET_BUCKETS_EACH;

	return buckets > ET_INDEX_BUCKETS ? buckets * sizeof(struct et_bucket) : 0;
}

void et_encoder_clear_pictures(struct et_encoder *enc, void *index, size_t size)
{
	struct et_stored *stored = &enc->stored;

	/* This drops the copies that are planned. */
	if (stored->count)
		et_encoder_forget(enc, NULL);

	et_stored_init(enc);
	if (size > sizeof(stored->own_buckets)) {
		stored->buckets = index;
		stored->n_buckets = size / sizeof(struct et_bucket);
	}
	memset(stored->buckets, 0, stored->n_buckets * sizeof(struct et_bucket));
}

static int et_stored_find(const struct et_stored *stored, u16 id)
{
	for (u32 i = 0; i < stored->count; i++)
		if (stored->pictures[i].id == id)
			return i;

	return -ENOENT;
}

int et_encoder_add_picture(struct et_encoder *enc, const struct et_picture *picture)
{
	struct et_stored *stored = &enc->stored;

	if (et_stored_find(stored, picture->id) >= 0)
		return -EEXIST;
	if (stored->count == ET_ENC_PICTURES_MAX)
		return -ENOSPC;

	stored->pictures[stored->count] = *picture;
	stored->trust[stored->count] = picture->has_reference ? ET_TRUST_UNCHECKED : ET_TRUST_FULL;
	stored->missed[stored->count] = 0;
	if (stored->count < ET_RECENT)
		stored->recent[stored->count] = stored->count;
	et_index_add(enc, stored->count++);
	return 0;
}

void et_encoder_trust_picture(struct et_encoder *enc, u16 id, enum et_trust trust)
{
	struct et_stored *stored = &enc->stored;
	int picture = et_stored_find(stored, id);

	if (picture < 0)
		return;

	/* What has been copied from it may be wrong, and what is planned must not be sent. */
	if (stored->trust[picture] == ET_TRUST_FULL && trust != ET_TRUST_FULL)
		et_encoder_forget(enc, NULL);

	stored->trust[picture] = trust;
	stored->missed[picture] = 0;
	if (stored->wanted == picture)
		stored->wanted = -1;
}

int et_encoder_wanted_picture(const struct et_encoder *enc)
{
	const struct et_stored *stored = &enc->stored;

	return stored->wanted < 0 ? -ENOENT : stored->pictures[stored->wanted].id;
}

/* A copy from an unchecked @picture would have gained this much more than what is sent. */
void et_stored_miss(struct et_stored *stored, u32 picture, u32 gain)
{
	stored->missed[picture] = min(stored->missed[picture] + gain, (u32)ET_CHECK_PRICE);
	if (stored->missed[picture] == ET_CHECK_PRICE && stored->wanted < 0)
		stored->wanted = picture;
}
