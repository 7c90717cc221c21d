/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The encoder's stored pictures: which it has (stored.c), where in them a part of
 * the screen may be found (index.c), and what is worth copying (match.c).
 */
#ifndef ET_ENCODER_STORED_H
#define ET_ENCODER_STORED_H

#include "encoder.h"

#define ET_INDEX_WAYS		16
/* The encoder's own index, which serves a few pictures */
#define ET_INDEX_BUCKETS	4096
#define ET_RECENT		4

struct et_box;
struct et_copy;
struct et_pass;

/* One bucket of the index, which is a hash table of places in the pictures */
struct et_bucket {
	u16 tag[ET_INDEX_WAYS];		/* more of the hash; 0 if the way is unused */
	u32 place[ET_INDEX_WAYS];
};

struct et_stored {
	struct et_picture pictures[ET_ENC_PICTURES_MAX];
	u32 count;
	u8 trust[ET_ENC_PICTURES_MAX];	/* an enum et_trust */
	/* What copies from an unchecked picture would have gained so far, in ET_UNIT */
	u32 missed[ET_ENC_PICTURES_MAX];
	s32 wanted;			/* the picture that is worth a check, or -1 */
	u16 recent[ET_RECENT];		/* the pictures that were used last */

	struct et_bucket *buckets;
	u32 n_buckets;
	struct et_bucket own_buckets[ET_INDEX_BUCKETS];
};

/* stored.c */
void et_stored_init(struct et_encoder *enc);
void et_stored_miss(struct et_stored *stored, u32 picture, u32 gain);

/* index.c */
void et_index_add(struct et_encoder *enc, u32 picture);
u32 et_index_suggest(const struct et_encoder *enc, u32 seed, const struct et_box *area,
		     struct et_copy *copies, u32 size);

/* match.c */
bool et_match_backdrop(struct et_encoder *enc, const struct et_pass *pass, struct et_copy *copy);
bool et_match_search(struct et_encoder *enc, struct et_pass *pass, struct et_copy *copy);

#endif
