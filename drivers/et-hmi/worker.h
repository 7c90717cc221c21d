/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The worker brings an ET-HMI to the wanted state, a frame at a time: contact
 * first, then backlight and buzzer, then the picture, and on an idle wire the
 * picture's refresh. Its callers only record what is wanted, and never wait.
 */
#ifndef ET_HMI_WORKER_H
#define ET_HMI_WORKER_H

#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "link.h"

#define ET_BRIGHTNESS_MAX	0x3f
#define ET_REFRESH_MAX_MS	(24 * 60 * 60 * 1000)

struct et_enc_frame;
struct et_worker;

/* The worker calls these with the link's tx_lock held. */
struct et_worker_ops {
	/* The next frame of the picture, as from et_encoder_next() */
	int (*next_frame)(struct et_worker *worker, struct et_enc_frame *frame);
	/* Contact has been made, and what the screen shows is unknown. */
	void (*contact)(struct et_worker *worker);
	/* It is time to send the whole picture again. */
	void (*refresh)(struct et_worker *worker);
};

enum et_job {
	ET_JOB_BACKLIGHT,
	ET_JOB_BEEP,
	ET_JOB_REFRESH,
};

struct et_worker {
	struct et_link *link;
	const struct et_worker_ops *ops;
	struct workqueue_struct *queue;
	struct delayed_work work;
	wait_queue_head_t backlight_sent;

	/* Keeps work from being queued once @running is false. Innermost; any context. */
	spinlock_t lock;
	bool running;

	/* What is wanted. These need no lock: each is one word, and @jobs is atomic. */
	unsigned long jobs;
	u8 brightness;
	bool blanked;
	bool beeping;
	bool alarm;			/* the guard's use of the buzzer */
	bool stopping;
	u32 fallback_toggles;		/* odd while the guard's fallback is shown */
	u32 refresh_ms;

	/* Under the link's tx_lock */
	u32 hold;			/* ET_HMI_HOLD_* */
	u32 hold_toggles;		/* fallback_toggles when the hold began */
	bool native_backlight;		/* a program has set it; a refresh leaves it alone */
	unsigned long next_beep;
	unsigned long last_refresh;
	bool refreshing;

	atomic64_t refreshes;
};

int et_worker_init(struct et_worker *worker, struct et_link *link, const char *name,
		   const struct et_worker_ops *ops);
/* These start and stop the link too. Stopping takes a bounded time whatever the display does. */
void et_worker_start(struct et_worker *worker);
void et_worker_stop(struct et_worker *worker);

/* For any context: there may be more of the picture to send, or a job to do. */
void et_worker_kick(struct et_worker *worker);
void et_worker_request(struct et_worker *worker, enum et_job job);

/* For any context */
void et_worker_set_brightness(struct et_worker *worker, u8 brightness);
void et_worker_set_blanked(struct et_worker *worker, bool blanked);
void et_worker_set_beeping(struct et_worker *worker, bool beeping);
void et_worker_set_refresh(struct et_worker *worker, u32 ms);
void et_worker_set_alarm(struct et_worker *worker, bool on);
/* The guard's fallback comes or goes. It lights the backlight, and overrides a hold. */
void et_worker_toggle_fallback(struct et_worker *worker);
bool et_worker_shows_fallback(const struct et_worker *worker);
/* The level that the backlight should have: 0 while it is blanked */
u8 et_worker_backlight(const struct et_worker *worker);

/* These need the link's tx_lock. */
void et_worker_set_hold(struct et_worker *worker, u32 hold);
u32 et_worker_hold(const struct et_worker *worker);
/* Whether the fallback has been on the screen since the hold began */
bool et_worker_hold_lapsed(const struct et_worker *worker);
/* A program has set the backlight with a native command, which is to last. */
void et_worker_keep_backlight(struct et_worker *worker);

#endif
