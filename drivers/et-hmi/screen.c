// SPDX-License-Identifier: GPL-2.0-only
/* What the ET-HMI should show, and the encoder that brings it there */

#include <linux/hmi/et-screen.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "convert.h"
#include "et-hmi.h"
#include "proto/effects.h"

/* Returns whether that has changed a pixel of what the display is to show. */
static bool et_screen_set_target(struct et_screen *screen, const u16 *picture,
				 const struct et_enc_rect *clip)
{
	lockdep_assert_held(&screen->lock);

	screen->has_picture = true;
	screen->kept = false;

	return et_encoder_set_target(screen->encoder, picture, ET_WIDTH, clip);
}

static void et_screen_note_commit(struct et_screen *screen, ktime_t time)
{
	lockdep_assert_held(&screen->picture_lock);
	lockdep_assert_held(&screen->lock);

	screen->committed = time;
	if (!screen->behind_since)
		screen->behind_since = time;
	atomic64_inc(&screen->sequence);
}

static void et_screen_note_progress(struct et_screen *screen)
{
	lockdep_assert_held(&screen->lock);

	if (!screen->behind_since || screen->hidden || et_encoder_pending(screen->encoder))
		return;

	screen->latency_us = ktime_us_delta(ktime_get(), screen->committed);
	screen->behind_since = 0;
	screen->settled++;
}

/* An application has committed @rect of its screen, @source. */
void et_screen_update(struct et_device *et, const struct et_source *source,
		      const struct drm_rect *rect)
{
	struct et_screen *screen = &et->screen;
	bool changed = true, pending;
	ktime_t now = ktime_get();
	struct et_enc_rect clip;

	mutex_lock(&screen->picture_lock);
	et_convert(screen->picture, et->rotation, source, rect, &clip);

	mutex_lock(&screen->lock);
	if (!screen->hidden)
		changed = et_screen_set_target(screen, screen->picture, &clip);
	/* The first picture counts even if it is black, as the encoder's own is. */
	if (changed || !atomic64_read(&screen->sequence))
		et_screen_note_commit(screen, now);
	et_screen_note_progress(screen);
	pending = et_encoder_pending(screen->encoder);
	mutex_unlock(&screen->lock);
	mutex_unlock(&screen->picture_lock);

	if (pending)
		et_worker_kick(&et->worker);
	wake_up_interruptible(&screen->readers);
}

/*
 * Show @fallback, a whole screen, instead of what applications commit; or go
 * back to that if it is NULL. Calls must alternate between the two.
 */
void et_screen_set_fallback(struct et_device *et, const u16 *fallback)
{
	struct et_screen *screen = &et->screen;

	mutex_lock(&screen->picture_lock);
	mutex_lock(&screen->lock);
	screen->hidden = fallback;
	et_screen_set_target(screen, fallback ?: screen->picture, NULL);
	mutex_unlock(&screen->lock);
	mutex_unlock(&screen->picture_lock);

	et_worker_toggle_fallback(&et->worker);
}

/* A commit waits at most for this one copy in memory. */
void et_screen_copy_picture(struct et_device *et, struct et_hmi_screen *copy)
{
	struct et_screen *screen = &et->screen;

	mutex_lock(&screen->picture_lock);
	copy->sequence = atomic64_read(&screen->sequence);
	copy->time_ns = ktime_to_ns(screen->committed);
	copy->rotation = et->rotation;
	memcpy(copy->pixels, screen->picture, sizeof(copy->pixels));
	mutex_unlock(&screen->picture_lock);
}

/* A native command with these ET_EFFECT_* flags has been sent. */
void et_screen_disturb(struct et_device *et, unsigned int effects)
{
	struct et_screen *screen = &et->screen;

	lockdep_assert_held(&et->link.tx_lock);

	mutex_lock(&screen->lock);
	if (effects & ET_EFFECT_PALETTE)
		et_encoder_forget_palette(screen->encoder);
	if (effects & ET_EFFECT_PIXELS) {
		et_encoder_forget(screen->encoder, NULL);
		if (!et_worker_hold(&et->worker))
			screen->kept = false;
	}
	mutex_unlock(&screen->lock);

	/* 0x5E and 0x5F set the backlight on purpose; a raw command may by accident. */
	if (effects & ET_EFFECT_BACKLIGHT)
		et_worker_keep_backlight(&et->worker);
	if (effects & ET_EFFECT_RAW)
		et_worker_request(&et->worker, ET_JOB_BACKLIGHT);
	else if (effects & ET_EFFECT_PIXELS)
		et_worker_kick(&et->worker);
}

void et_screen_keep(struct et_device *et, bool keep)
{
	mutex_lock(&et->screen.lock);
	et->screen.kept = keep && !et->screen.hidden;
	mutex_unlock(&et->screen.lock);
}

void et_screen_repaint(struct et_device *et)
{
	struct et_screen *screen = &et->screen;

	mutex_lock(&screen->lock);
	et_encoder_forget(screen->encoder, NULL);
	et_encoder_forget_palette(screen->encoder);
	screen->kept = false;
	mutex_unlock(&screen->lock);

	et_count(et, ET_REPAINTS);
	et_worker_request(&et->worker, ET_JOB_BACKLIGHT);
}

void et_screen_refresh(struct et_device *et)
{
	struct et_screen *screen = &et->screen;

	mutex_lock(&screen->lock);
	if (screen->has_picture && !screen->kept) {
		et_encoder_forget_palette(screen->encoder);
		et_encoder_refresh(screen->encoder, NULL);
	}
	mutex_unlock(&screen->lock);
}

/* As et_encoder_next(). Until there is a picture, the display keeps its own. */
int et_screen_next(struct et_device *et, struct et_enc_frame *frame)
{
	struct et_screen *screen = &et->screen;
	int ret = 0;

	mutex_lock(&screen->lock);
	if (screen->has_picture && !screen->kept)
		ret = et_encoder_next(screen->encoder, frame);
	et_screen_note_progress(screen);
	mutex_unlock(&screen->lock);

	return ret;
}

static void et_screen_free(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

/* The memory lasts as long as the DRM device. */
static void *et_screen_alloc(struct et_device *et, size_t size, gfp_t flags)
{
	void *memory = __vmalloc(size, GFP_KERNEL | __GFP_NOWARN | flags);

	if (!memory || drmm_add_action_or_reset(&et->drm, et_screen_free, memory))
		return NULL;

	return memory;
}

int et_screen_init(struct et_device *et)
{
	struct et_screen *screen = &et->screen;
	void *workspace;

	mutex_init(&screen->picture_lock);
	mutex_init(&screen->lock);
	init_waitqueue_head(&screen->readers);
	screen->vram = device_property_read_bool(et->dev, "eastet,vram");

	screen->picture = et_screen_alloc(et, ET_ENC_PIXELS * sizeof(u16), __GFP_ZERO);
	workspace = et_screen_alloc(et, et_encoder_size(), 0);
	if (!screen->picture || !workspace)
		return -ENOMEM;

	screen->encoder = et_encoder_init(workspace,
					  (et->link.config.checksum ? ET_ENC_CHECKSUM : 0) |
					  (screen->vram ? ET_ENC_VRAM : 0) |
					  (et_is_portrait(et) ? ET_ENC_TURNED : 0));

	return 0;
}
