// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI's only plane. A commit copies the damaged pixels and is done; it
 * never waits for the wire.
 */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "convert.h"
#include "et-hmi.h"
#include "plane.h"
#include "../compat.h"

static int et_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	if (ret)
		return ret;

	/* The helper refuses a plane that covers part of the screen, but not one beside it. */
	return new->fb && !new->visible ? -EINVAL : 0;
}

static void et_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct et_device *et = container_of(plane->dev, struct et_device, drm);
	int x = new->src.x1 >> 16, y = new->src.y1 >> 16;
	struct drm_framebuffer *fb = new->fb;
	struct drm_rect damage;
	int idx;

	if (!fb || !drm_atomic_helper_damage_merged(old, new, &damage))
		return;

	/* A source position with a fraction makes the damage a pixel larger than the screen. */
	drm_rect_translate(&damage, -x, -y);
	if (!drm_rect_intersect(&damage, &new->dst))
		return;

	if (map->is_iomem) {
		dev_err_once(et->dev, "cannot show a buffer in I/O memory\n");
		return;
	}

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	if (!drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		const struct et_source source = {
			.pixels = map->vaddr + y * fb->pitches[0] + x * fb->format->cpp[0],
			.pitch = fb->pitches[0],
			.format = fb->format->format,
		};

		et_screen_update(et, &source, &damage);
		drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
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

int et_plane_init(struct drm_device *drm, struct drm_plane *plane)
{
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	int ret;

	ret = drm_universal_plane_init(drm, plane, 0, &et_plane_funcs, formats, ARRAY_SIZE(formats),
				       modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, &et_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	return 0;
}
