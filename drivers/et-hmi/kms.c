// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI as a DRM device: one plane (plane.c), one CRTC with a fixed mode,
 * an encoder and a connector
 */

#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "et-hmi.h"
#include "fbdev.h"
#include "kms.h"
#include "plane.h"
#include "vblank.h"
#include "../compat.h"

#define ET_WIDTH_MM	113
#define ET_HEIGHT_MM	85
/* Over three times the clock of 640x480 at 60 Hz */
#define ET_CLOCK_MAX_KHZ 100000

struct et_kms {
	struct et_device *et;
	struct drm_plane plane;
	struct et_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
};

static struct et_kms *crtc_to_kms(struct drm_crtc *crtc)
{
	return container_of(crtc, struct et_kms, crtc.base);
}

/* A mode's timing has no effect, so a program may bring any that a real display could have. */
static enum drm_mode_status et_crtc_mode_valid(struct drm_crtc *crtc,
					       const struct drm_display_mode *mode)
{
	if (mode->clock > ET_CLOCK_MAX_KHZ)
		return MODE_CLOCK_HIGH;
	/* Less than one frame a second */
	if (mode->clock * 1000LL < (s64)mode->htotal * mode->vtotal)
		return MODE_CLOCK_LOW;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &crtc_to_kms(crtc)->mode);
}

static int et_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	return new->enable && !new->plane_mask ? -EINVAL : 0;
}

static void et_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	et_vblank_send_event(crtc, drm_atomic_get_new_crtc_state(state, crtc));
}

static void et_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
	et_worker_set_blanked(&crtc_to_kms(crtc)->et->worker, false);
}

static void et_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	et_worker_set_blanked(&crtc_to_kms(crtc)->et->worker, true);
	et_vblank_off(crtc);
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
	.enable_vblank = et_vblank_enable,
	.disable_vblank = et_vblank_disable,
	.get_vblank_counter = et_vblank_get_counter,
	.get_vblank_timestamp = et_vblank_get_timestamp,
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

static int et_kms_init_pipe(struct et_kms *kms)
{
	struct drm_device *drm = &kms->et->drm;
	struct drm_crtc *crtc = &kms->crtc.base;
	int ret;

	ret = et_plane_init(drm, &kms->plane);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, crtc, &kms->plane, NULL, &et_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(crtc, &et_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &kms->encoder, &et_encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(crtc);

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
		DRM_MODE_INIT(ET_VBLANK_HZ, ET_WIDTH, ET_HEIGHT, ET_WIDTH_MM, ET_HEIGHT_MM)
	};
	static const struct drm_display_mode portrait = {
		DRM_MODE_INIT(ET_VBLANK_HZ, ET_HEIGHT, ET_WIDTH, ET_HEIGHT_MM, ET_WIDTH_MM)
	};
	struct drm_device *drm = &et->drm;
	struct et_kms *kms;
	int ret;

	kms = drmm_kzalloc(drm, sizeof(*kms), GFP_KERNEL);
	if (!kms)
		return -ENOMEM;

	kms->et = et;
	drm_mode_copy(&kms->mode, et_is_portrait(et) ? &portrait : &landscape);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 16;
	drm->mode_config.funcs = &et_mode_config_funcs;
	drm->mode_config.helper_private = &et_mode_config_helper_funcs;

	ret = et_kms_init_pipe(kms);
	if (ret)
		return ret;

	ret = et_vblank_init(&kms->crtc);
	if (ret)
		return ret;

	/* This has no way to report that memory ran out. */
	drm_mode_config_reset(drm);

	return kms->plane.state && kms->crtc.base.state && kms->connector.state ? 0 : -ENOMEM;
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

	return et_fbdev_adopt(&et->drm);
}
