/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The ET-HMI pixel encoder: compiles pictures into drawing commands.
 *
 * It holds the picture that is wanted and the picture that the display shows.
 * The caller changes the first at any time and pulls one wire frame at a time
 * until the two are equal. A frame counts as shown once it has been pulled, so
 * pull no further ahead of the wire than is needed to keep it busy.
 *
 * Pixels are RGB565 in host byte order, in the display's own orientation.
 * Calls on one encoder must not overlap. None sleeps or allocates.
 */
#ifndef ET_ENCODER_H
#define ET_ENCODER_H

#include "../../portable.h"
#include "../proto/picture.h"

#define ET_ENC_WIDTH		640
#define ET_ENC_HEIGHT		480
#define ET_ENC_PIXELS		(ET_ENC_WIDTH * ET_ENC_HEIGHT)
#define ET_ENC_FRAME_MAX	256	/* AA, opcode, 248 bytes, sum, trailer */
#define ET_ENC_PICTURES_MAX	160

#define ET_ENC_CHECKSUM		BIT(0)	/* frames carry the 16-bit sum */
#define ET_ENC_VRAM		BIT(1)	/* the unconfirmed 0x72 may be used */
#define ET_ENC_TURNED		BIT(2)	/* lines of text run along the columns: a hint */

/* Whatever lies outside the screen is ignored. */
struct et_enc_rect {
	u16 x, y, w, h;
};

struct et_enc_frame {
	u8 data[ET_ENC_FRAME_MAX];	/* from AA to the trailer */
	u16 len;
	u32 pixels;			/* drawn by it: a measure of the display's work */
};

struct et_enc_stats {
	u64 targets;		/* calls of et_encoder_set_target() that changed a pixel */
	u64 merged;		/* those that came while work was pending */
	u64 frames;
	u64 bytes;
	u64 copies;		/* frames that copy from a stored picture */
	u64 memory_writes;	/* 0x72 frames */
	u64 refresh_bytes;	/* the part of @bytes that et_encoder_refresh() caused */
};

/* Whether the display's flash holds a picture as its file describes it */
enum et_trust {
	ET_TRUST_FULL,		/* it does, so the encoder copies from it */
	ET_TRUST_UNCHECKED,	/* not known yet; see et_encoder_wanted_picture() */
	ET_TRUST_NONE,		/* it does not */
};

struct et_encoder;

/* Size of the workspace for et_encoder_init(). */
size_t et_encoder_size(void);

/*
 * @workspace needs malloc()'s alignment and need not be cleared. The target
 * starts black and the screen unknown, so work is pending at once.
 */
struct et_encoder *et_encoder_init(void *workspace, unsigned int flags);

/* Takes effect from the next frame. */
void et_encoder_set_flags(struct et_encoder *enc, unsigned int flags);

/*
 * Copy @clip (NULL: everything) of a whole-screen picture into the target.
 * @pixels points at pixel (0,0) and @stride counts pixels. Returns whether the
 * target changed. A small change overtakes a large one that is being sent.
 */
bool et_encoder_set_target(struct et_encoder *enc, const u16 *pixels, size_t stride,
			   const struct et_enc_rect *clip);

/*
 * Do a bounded amount of work. Returns 1 with a frame in @frame, 0 when there
 * is nothing left to send, or -EAGAIN when the next frame needs another call.
 * No frame holds the trailer early.
 */
int et_encoder_next(struct et_encoder *enc, struct et_enc_frame *frame);

/* Whether the display may differ from the target. A refresh does not count. */
bool et_encoder_pending(const struct et_encoder *enc);

/* Something else drew on @rect (NULL: everywhere), or frames were lost: repaint it. */
void et_encoder_forget(struct et_encoder *enc, const struct et_enc_rect *rect);

/* Something else may have set the foreground or background colour. */
void et_encoder_forget_palette(struct et_encoder *enc);

/*
 * Send @rect (NULL: everything) again, to heal damage that went unseen. Each
 * pixel is only ever given its final colour, so nothing flickers. Any change
 * of the target goes first. The refresh is over when et_encoder_next() returns 0.
 */
void et_encoder_refresh(struct et_encoder *enc, const struct et_enc_rect *rect);

const struct et_enc_stats *et_encoder_stats(const struct et_encoder *enc);

/*
 * Let the encoder copy from @picture, which starts unchecked if it has a reference
 * and is trusted otherwise. The structure is copied, but the file's bytes must stay
 * until the pictures are cleared.
 * Returns 0, -EEXIST if the number is taken, or -ENOSPC past ET_ENC_PICTURES_MAX.
 */
int et_encoder_add_picture(struct et_encoder *enc, const struct et_picture *picture);

/*
 * The bytes of index that this many @pictures need, or 0 if the encoder's own is
 * enough. With a smaller index, small things are missed and drawn instead.
 */
size_t et_encoder_index_size(unsigned int pictures);

/*
 * Drop all pictures, and repaint if there were any. Those that are added next
 * are indexed in @index, which need not be cleared, and is NULL if @size is 0.
 */
void et_encoder_clear_pictures(struct et_encoder *enc, void *index, size_t size);

/* Taking full trust from a picture repaints the screen. An unknown @id is ignored. */
void et_encoder_trust_picture(struct et_encoder *enc, u16 id, enum et_trust trust);

/*
 * The number of an unchecked picture that would have saved enough bytes to be
 * worth a check, or -ENOENT. It stays wanted until its trust is set.
 */
int et_encoder_wanted_picture(const struct et_encoder *enc);

#endif
