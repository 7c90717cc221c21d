// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI as a DRM device
 *
 * A commit copies its pixels to the encoder and is done; it never waits for the
 * wire. A timer stands in for vertical blanking and paces the flip events.
 */

#include <linux/dma-direction.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "et-hmi.h"
#include "kms.h"
#include "../compat.h"

#define ET_WIDTH_MM	113
#define ET_HEIGHT_MM	85
#define ET_FLIP_HZ	30

struct et_kms {
	struct et_device *et;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	u16 *staging;			/* a screen in the display's format and orientation */

	struct delayed_work vblank_work;
	ktime_t next_vblank;
	bool vblank_on;
};

static u16 et_xrgb8888_to_rgb565(u32 pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

/* Convert and rotate @rect, in CRTC coordinates; @src is the CRTC's first pixel. */
static void et_kms_convert(struct et_kms *kms, const struct drm_framebuffer *fb, const u8 *src,
			   const struct drm_rect *rect, struct et_enc_rect *clip)
{
	int width = drm_rect_width(rect), height = drm_rect_height(rect);
	int origin, step_x, step_y, x, y;

	switch (kms->et->rotation) {
	case 90:
		origin = ET_WIDTH - 1;
		step_x = ET_WIDTH;
		step_y = -1;
		*clip = (struct et_enc_rect){ ET_WIDTH - rect->y2, rect->x1, height, width };
		break;
	case 180:
		origin = ET_WIDTH * ET_HEIGHT - 1;
		step_x = -1;
		step_y = -ET_WIDTH;
		*clip = (struct et_enc_rect){ ET_WIDTH - rect->x2, ET_HEIGHT - rect->y2,
					      width, height };
		break;
	case 270:
		origin = ET_WIDTH * (ET_HEIGHT - 1);
		step_x = -ET_WIDTH;
		step_y = 1;
		*clip = (struct et_enc_rect){ rect->y1, ET_HEIGHT - rect->x2, height, width };
		break;
	default:
		origin = 0;
		step_x = 1;
		step_y = ET_WIDTH;
		*clip = (struct et_enc_rect){ rect->x1, rect->y1, width, height };
	}

	for (y = rect->y1; y < rect->y2; y++) {
		const u8 *in = src + y * fb->pitches[0] + rect->x1 * fb->format->cpp[0];
		u16 *out = kms->staging + origin + y * step_y + rect->x1 * step_x;

		if (fb->format->format == DRM_FORMAT_RGB565)
			for (x = 0; x < width; x++, in += 2, out += step_x)
				*out = get_unaligned_le16(in);
		else
			for (x = 0; x < width; x++, in += 4, out += step_x)
				*out = et_xrgb8888_to_rgb565(get_unaligned_le32(in));
	}
}

static int et_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void et_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct et_kms *kms = container_of(plane, struct et_kms, plane);
	int x = new->src.x1 >> 16, y = new->src.y1 >> 16;
	struct drm_rect damage, screen;
	struct drm_framebuffer *fb = new->fb;
	struct et_enc_rect clip;
	const u8 *first;
	int idx;

	if (!fb || !drm_atomic_helper_damage_merged(old, new, &damage))
		return;

	/* A source position with a fraction makes the damage a pixel too large. */
	drm_rect_translate(&damage, -x, -y);
	drm_rect_init(&screen, 0, 0, kms->mode.hdisplay, kms->mode.vdisplay);
	if (!drm_rect_intersect(&damage, &screen))
		return;

	if (map->is_iomem) {
		dev_err_once(kms->et->dev, "cannot show a buffer in I/O memory\n");
		return;
	}

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	if (!drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		first = map->vaddr + y * fb->pitches[0] + x * fb->format->cpp[0];
		et_kms_convert(kms, fb, first, &damage, &clip);
		drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
		et_screen_update(kms->et, kms->staging, &clip);
	}

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs et_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = et_plane_atomic_check,
	.atomic_update = et_plane_atomic_update,
};

static const struct drm_plane_funcs et_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static struct et_kms *crtc_to_kms(struct drm_crtc *crtc)
{
	return container_of(crtc, struct et_kms, crtc);
}

static void et_vblank_work(struct work_struct *work)
{
	struct et_kms *kms = container_of(work, struct et_kms, vblank_work.work);
	const s64 period = NSEC_PER_SEC / ET_FLIP_HZ;
	ktime_t now = ktime_get();

	if (now >= kms->next_vblank) {
		if (now - kms->next_vblank >= period)
			kms->next_vblank = now;
		kms->next_vblank += period;
		drm_crtc_handle_vblank(&kms->crtc);
	}

	if (READ_ONCE(kms->vblank_on))
		queue_delayed_work(system_highpri_wq, &kms->vblank_work,
				   nsecs_to_jiffies(kms->next_vblank - now) + 1);
}

static int et_crtc_enable_vblank(struct drm_crtc *crtc)
{
	struct et_kms *kms = crtc_to_kms(crtc);

	WRITE_ONCE(kms->vblank_on, true);
	queue_delayed_work(system_highpri_wq, &kms->vblank_work, 0);

	return 0;
}

static void et_crtc_disable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(crtc_to_kms(crtc)->vblank_on, false);
}

static enum drm_mode_status et_crtc_mode_valid(struct drm_crtc *crtc,
					       const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &crtc_to_kms(crtc)->mode);
}

static int et_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	return new->enable && !new->plane_mask ? -EINVAL : 0;
}

static void et_crtc_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (!event)
		return;

	state->event = NULL;

	/* The pixels are copied, so only a client that asked to be paced has to wait. */
	spin_lock_irq(&crtc->dev->event_lock);
	if (state->active && (event->base.file_priv || event->base.fence) &&
	    !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void et_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	et_crtc_send_event(crtc, drm_atomic_get_new_crtc_state(state, crtc));
}

static void et_crtc_blank(struct et_kms *kms, bool blanked)
{
	et_worker_set_blanked(&kms->et->worker, blanked);
}

static void et_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
	et_crtc_blank(crtc_to_kms(crtc), false);
}

static void et_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct et_kms *kms = crtc_to_kms(crtc);

	et_crtc_blank(kms, true);
	drm_crtc_vblank_off(crtc);
	cancel_delayed_work_sync(&kms->vblank_work);
}

static const struct drm_crtc_helper_funcs et_crtc_helper_funcs = {
	.mode_valid = et_crtc_mode_valid,
	.atomic_check = et_crtc_atomic_check,
	.atomic_flush = et_crtc_atomic_flush,
	.atomic_enable = et_crtc_atomic_enable,
	.atomic_disable = et_crtc_atomic_disable,
};

static const struct drm_crtc_funcs et_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = et_crtc_enable_vblank,
	.disable_vblank = et_crtc_disable_vblank,
};

static const struct drm_encoder_funcs et_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

/* Connected even without contact: clients go on drawing, and the driver catches up. */
static int et_connector_get_modes(struct drm_connector *connector)
{
	struct et_kms *kms = container_of(connector, struct et_kms, connector);

	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs et_connector_helper_funcs = {
	.get_modes = et_connector_get_modes,
};

static const struct drm_connector_funcs et_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static void et_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs et_mode_config_helper_funcs = {
	.atomic_commit_tail = et_commit_tail,
};

static const struct drm_mode_config_funcs et_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(et_drm_fops);

const struct drm_driver et_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &et_drm_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.debugfs_init = et_debugfs_init,
	.name = "et-hmi",
	.desc = "ET-HMI serial display",
	HMI_DRM_DRIVER_DATE
	.major = 1,
};

static void et_kms_free(struct drm_device *drm, void *data)
{
	struct et_kms *kms = data;

	WRITE_ONCE(kms->vblank_on, false);
	cancel_delayed_work_sync(&kms->vblank_work);
	vfree(kms->staging);
}

static int et_kms_init_pipe(struct et_kms *kms)
{
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	struct drm_device *drm = &kms->et->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &kms->plane, 0, &et_plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&kms->plane, &et_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	ret = drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &et_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&kms->crtc, &et_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &kms->encoder, &et_encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	/* DRM has no connector type for a UART; SPI is its other built-in serial panel. */
	ret = drm_connector_init(drm, &kms->connector, &et_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &et_connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

int et_kms_init(struct et_device *et)
{
	static const struct drm_display_mode landscape = {
		DRM_MODE_INIT(ET_FLIP_HZ, ET_WIDTH, ET_HEIGHT, ET_WIDTH_MM, ET_HEIGHT_MM)
	};
	static const struct drm_display_mode portrait = {
		DRM_MODE_INIT(ET_FLIP_HZ, ET_HEIGHT, ET_WIDTH, ET_HEIGHT_MM, ET_WIDTH_MM)
	};
	struct drm_device *drm = &et->drm;
	struct et_kms *kms;
	int ret;

	kms = drmm_kzalloc(drm, sizeof(*kms), GFP_KERNEL);
	if (!kms)
		return -ENOMEM;

	kms->et = et;
	drm_mode_copy(&kms->mode, et_is_portrait(et) ? &portrait : &landscape);
	INIT_DELAYED_WORK(&kms->vblank_work, et_vblank_work);

	kms->staging = __vmalloc(ET_ENC_PIXELS * sizeof(u16), GFP_KERNEL | __GFP_NOWARN);
	if (!kms->staging)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(drm, et_kms_free, kms);
	if (ret)
		return ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = kms->mode.hdisplay;
	drm->mode_config.min_height = kms->mode.vdisplay;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 16;
	drm->mode_config.funcs = &et_mode_config_funcs;
	drm->mode_config.helper_private = &et_mode_config_helper_funcs;

	ret = et_kms_init_pipe(kms);
	if (ret)
		return ret;

	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	/* This has no way to report that memory ran out. */
	drm_mode_config_reset(drm);

	return kms->plane.state && kms->crtc.state && kms->connector.state ? 0 : -ENOMEM;
}

static void et_kms_unregister(void *data)
{
	struct drm_device *drm = data;

	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int et_kms_register(struct et_device *et)
{
	int ret;

	ret = drm_dev_register(&et->drm, 0);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(et->dev, et_kms_unregister, &et->drm);
	if (ret)
		return ret;

	drm_client_setup(&et->drm, NULL);

	return 0;
}
