// SPDX-License-Identifier: GPL-2.0-only
/* What the ET-HMI should show, and the encoder that brings it there */

#include <linux/property.h>
#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "et-hmi.h"
#include "proto/effects.h"

/* @pixels is a whole screen in the display's orientation; only @clip is read. */
void et_screen_update(struct et_device *et, const u16 *pixels, const struct et_enc_rect *clip)
{
	struct et_screen *screen = &et->screen;
	bool pending;

	mutex_lock(&screen->lock);
	et_encoder_set_target(screen->encoder, pixels, ET_WIDTH, clip);
	screen->has_picture = true;
	screen->kept = false;
	pending = et_encoder_pending(screen->encoder);
	mutex_unlock(&screen->lock);

	if (pending)
		et_worker_kick(&et->worker);
}

/* A native command with these ET_EFFECT_* flags has been sent; tx_lock is held. */
void et_screen_disturb(struct et_device *et, unsigned int effects)
{
	struct et_screen *screen = &et->screen;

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
	et->screen.kept = keep;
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
	mutex_unlock(&screen->lock);

	return ret;
}

static void et_screen_free(struct drm_device *drm, void *workspace)
{
	vfree(workspace);
}

int et_screen_init(struct et_device *et)
{
	struct et_screen *screen = &et->screen;
	void *workspace;
	int ret;

	mutex_init(&screen->lock);
	screen->vram = device_property_read_bool(et->dev, "eastet,vram");

	workspace = __vmalloc(et_encoder_size(), GFP_KERNEL | __GFP_NOWARN);
	if (!workspace)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(&et->drm, et_screen_free, workspace);
	if (ret)
		return ret;

	screen->encoder = et_encoder_init(workspace,
					  (et->link.config.checksum ? ET_ENC_CHECKSUM : 0) |
					  (screen->vram ? ET_ENC_VRAM : 0));

	return 0;
}
