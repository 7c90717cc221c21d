/* SPDX-License-Identifier: GPL-2.0-only */
/* Vertical blanking for a display that has none */
#ifndef ET_VBLANK_H
#define ET_VBLANK_H

#include <linux/hrtimer.h>

#include <drm/drm_crtc.h>

#define ET_VBLANK_HZ	30

/**
 * struct et_crtc - a CRTC whose vertical blanking comes from the clock
 * @base: the CRTC
 * @timer: runs only while somebody waits for a vertical blank
 * @ticking: whether @timer is to start itself again
 */
struct et_crtc {
	struct drm_crtc base;
	struct hrtimer timer;
	bool ticking;
};

int et_vblank_init(struct et_crtc *crtc);
void et_vblank_off(struct drm_crtc *crtc);
void et_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

/* For struct drm_crtc_funcs */
int et_vblank_enable(struct drm_crtc *crtc);
void et_vblank_disable(struct drm_crtc *crtc);
u32 et_vblank_get_counter(struct drm_crtc *crtc);
bool et_vblank_get_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#endif
