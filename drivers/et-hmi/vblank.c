// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vertical blanking for a display that has none
 *
 * A vertical blank happens whenever the monotonic clock reaches a multiple of
 * the frame period. The counter and the timestamp are computed from the clock,
 * so they are right however late the timer is, and also after a time in which
 * it did not run at all.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "vblank.h"
#include "../compat.h"

#define ET_FRAME_NS	(NSEC_PER_SEC / ET_VBLANK_HZ)

static struct et_crtc *to_et_crtc(struct drm_crtc *crtc)
{
	return container_of(crtc, struct et_crtc, base);
}

static u64 et_vblank_count(void)
{
	return div_u64(ktime_get_ns(), ET_FRAME_NS);
}

u32 et_vblank_get_counter(struct drm_crtc *crtc)
{
	return et_vblank_count();
}

bool et_vblank_get_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = ns_to_ktime(et_vblank_count() * ET_FRAME_NS);
	*max_error = 0;

	return true;
}

static void et_vblank_start_timer(struct et_crtc *crtc)
{
	hrtimer_start(&crtc->timer, ns_to_ktime((et_vblank_count() + 1) * ET_FRAME_NS),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart et_vblank_tick(struct hrtimer *timer)
{
	struct et_crtc *crtc = container_of(timer, struct et_crtc, timer);

	drm_crtc_handle_vblank(&crtc->base);

	/* Unlike HRTIMER_RESTART, this is safe while another CPU is in et_vblank_enable(). */
	if (READ_ONCE(crtc->ticking))
		et_vblank_start_timer(crtc);

	return HRTIMER_NORESTART;
}

int et_vblank_enable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_et_crtc(crtc)->ticking, true);
	et_vblank_start_timer(to_et_crtc(crtc));

	return 0;
}

/* The caller holds a lock that the timer takes, so the timer is left to run out. */
void et_vblank_disable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_et_crtc(crtc)->ticking, false);
}

void et_vblank_off(struct drm_crtc *crtc)
{
	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&to_et_crtc(crtc)->timer);
}

/* The pixels of a commit are copied at once, so only a client that asked to be paced waits. */
void et_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (!event)
		return;

	state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	if (state->active && (event->base.file_priv || event->base.fence) &&
	    !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void et_vblank_release(struct drm_device *drm, void *data)
{
	struct et_crtc *crtc = data;

	WRITE_ONCE(crtc->ticking, false);
	hrtimer_cancel(&crtc->timer);
}

/* @crtc->base must be the device's only CRTC, and initialised. */
int et_vblank_init(struct et_crtc *crtc)
{
	struct drm_device *drm = crtc->base.dev;
	int ret;

	hrtimer_setup(&crtc->timer, et_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The counter needs no timer, so that may stop as soon as nobody waits. */
	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	return drmm_add_action_or_reset(drm, et_vblank_release, crtc);
}
