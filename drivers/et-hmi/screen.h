/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ET-HMI should show, and what it is known to show */
#ifndef ET_HMI_SCREEN_H
#define ET_HMI_SCREEN_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include "encoder/encoder.h"

#define ET_WIDTH	ET_ENC_WIDTH
#define ET_HEIGHT	ET_ENC_HEIGHT

struct drm_rect;
struct et_device;
struct et_hmi_screen;
struct et_source;

/**
 * struct et_screen - the picture that applications want, and how far the display has got
 * @picture_lock: protects @picture. A commit converts its pixels under this
 *	lock alone, so that the worker can go on sending. It nests outside @lock.
 * @picture: what applications have committed, in the display's format and orientation
 * @sequence: counts the commits that changed @picture. Changing it needs both locks.
 * @committed: when the last of those was made. Changing it needs both locks.
 * @readers: woken after a commit
 * @vram: the encoder may use the memory write; constant
 * @lock: protects the members below. It nests inside the link's tx_lock.
 * @encoder: holds what the display is to show, and what it is known to show
 * @has_picture: something has been given to @encoder
 * @hidden: @encoder has the guard's fallback instead of @picture
 * @kept: native drawing stays until the next commit
 * @behind_since: the time of the oldest commit that has not been sent in full, or 0
 * @settled: how often the display has caught up with the commits
 * @latency_us: from the newest commit until that happened last
 */
struct et_screen {
	struct mutex picture_lock;	/* see above */
	u16 *picture;
	atomic64_t sequence;
	ktime_t committed;
	wait_queue_head_t readers;
	bool vram;

	struct mutex lock;		/* see above */
	struct et_encoder *encoder;
	bool has_picture;
	bool hidden;
	bool kept;
	ktime_t behind_since;
	u64 settled;
	s64 latency_us;
};

int et_screen_init(struct et_device *et);
void et_screen_update(struct et_device *et, const struct et_source *source,
		      const struct drm_rect *rect);
void et_screen_set_fallback(struct et_device *et, const u16 *fallback);
void et_screen_copy_picture(struct et_device *et, struct et_hmi_screen *copy);
void et_screen_disturb(struct et_device *et, unsigned int effects);
void et_screen_keep(struct et_device *et, bool keep);
void et_screen_repaint(struct et_device *et);
void et_screen_refresh(struct et_device *et);
int et_screen_next(struct et_device *et, struct et_enc_frame *frame);

#endif
