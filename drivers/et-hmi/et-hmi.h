/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * ET-HMI serial display
 *
 * DRM, backlight and buzzer only record what is wanted. One worker (worker.c)
 * sends the difference, a frame at a time, through the link (link.c), which it
 * shares with the clock, the database and the command channel.
 *
 * Lock order: request_lock, tx_lock, then screen.lock or rx_lock, then the spinlocks.
 */
#ifndef ET_HMI_H
#define ET_HMI_H

#include <linux/atomic.h>
#include <linux/completion.h>
#include <linux/hmi/et.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>

#include "encoder/encoder.h"
#include "proto/flow.h"
#include "proto/frame.h"

#define ET_WIDTH		ET_ENC_WIDTH
#define ET_HEIGHT		ET_ENC_HEIGHT
#define ET_BRIGHTNESS_MAX	0x3f
#define ET_ANSWER_MS		2000
#define ET_REFRESH_MAX_MS	(24 * 60 * 60 * 1000)

enum et_counter {
	ET_TX_BYTES,
	ET_TX_FRAMES,
	ET_RX_BYTES,
	ET_BAD_REPORTS,
	ET_STRAY_REPLIES,
	ET_REPLY_TIMEOUTS,
	ET_CONTACT_LOSSES,
	ET_BUSY_WAITS,
	ET_LOST_RELEASES,
	ET_REPAINTS,
	ET_REFRESHES,
	ET_COUNTERS
};

/**
 * struct et_request - a command from outside the worker
 * @owner: identifies the sender, for holds; NULL inside the kernel
 * @op: opcode
 * @payload: payload
 * @len: its length
 * @unframed: send the payload alone
 * @timeout_ms: time that the display may take; 0 for the default
 * @reply: NULL, or the opcode and length (0: any) to wait for, then the reply
 */
struct et_request {
	const void *owner;
	u8 op;
	const u8 *payload;
	size_t len;
	bool unframed;
	unsigned int timeout_ms;
	struct et_hmi_frame *reply;
};

struct et_link {
	struct serdev_device *serdev;
	struct gpio_desc *busy;
	bool busy_has_irq;
	bool fifo_known;
	bool checksum;
	bool parity;
	u32 baud;
	u32 byte_ns;

	struct mutex request_lock;	/* one reply is awaited at a time */

	struct mutex tx_lock;		/* the wire and the hold */
	ktime_t wire_idle;		/* when the last byte will have left the UART */
	const void *holder;
	u32 hold;

	struct mutex rx_lock;		/* the parser and all that it delivers to */
	struct et_parser parser;
	struct et_hmi_frame handshake;
	struct et_hmi_frame *reply;

	spinlock_t lock;		/* what follows */
	struct et_flow flow;
	ktime_t last_answer;
	ktime_t settled;		/* when no fence was pending last */
	ktime_t patience;		/* a slow command may run until then */
	unsigned int answers;
	bool online;
	bool running;

	wait_queue_head_t wait;
	atomic_t events;		/* counts the wake-ups of @wait */
};

struct et_screen {
	struct mutex lock;		/* everything here */
	struct et_encoder *encoder;
	bool vram;
	bool has_picture;
	bool kept;			/* native drawing stays until the next update */
};

/* Requests to the worker */
enum et_job {
	ET_JOB_BACKLIGHT,
	ET_JOB_BEEP,
	ET_JOB_REFRESH,
};

struct et_worker {
	struct workqueue_struct *queue;
	struct delayed_work work;
	spinlock_t lock;		/* @running against queueing */
	bool running;
	unsigned long jobs;

	/* What is wanted; each has a single writer. */
	u8 brightness;
	bool blanked;
	bool beeping;
	u32 refresh_ms;

	/* Private to the work function */
	unsigned int probes;
	s64 rx_bytes;			/* when probing began */
	unsigned long next_beep;
	unsigned long last_refresh;
	bool refreshing;
	ktime_t connected;		/* when contact was made last, or 0 */
	ktime_t narrowed;		/* when the flow was narrowed last, or 0 */

	bool native_backlight;		/* under link.tx_lock: a refresh leaves it alone */
};

struct et_channel {
	struct miscdevice misc;
	struct list_head files;		/* under link.rx_lock */
	bool gone;
	wait_queue_head_t wait;
};

/* It lives as long as the DRM device, which open files keep beyond unbinding. */
struct et_device {
	struct drm_device drm;
	struct device *dev;
	char name[20];
	int id;
	u32 rotation;
	struct regulator *supply;
	bool powered;
	struct notifier_block reboot;
	struct ratelimit_state log_limit;

	struct et_link link;
	struct et_screen screen;
	struct et_worker worker;
	struct et_channel channel;
	struct et_input *input;

	atomic64_t counters[ET_COUNTERS];
};

static inline void et_count(struct et_device *et, enum et_counter counter)
{
	atomic64_inc(&et->counters[counter]);
}

/* A bad cable makes news every few seconds, which the usual rate limit lets through. */
static inline bool et_may_log(struct et_device *et)
{
	return __ratelimit(&et->log_limit);
}

static inline bool et_is_portrait(const struct et_device *et)
{
	return et->rotation == 90 || et->rotation == 270;
}

/* link.c */
void et_link_init(struct et_device *et);
void et_link_start(struct et_device *et);
void et_link_stop(struct et_device *et);
void et_link_set_window(struct et_device *et, bool narrow);
void et_link_wake(struct et_device *et);
void et_link_receive(struct et_device *et, const u8 *data, size_t len);
int et_link_sleep(struct et_link *link, int seen, ktime_t until);

/* link.c, with tx_lock held */
ktime_t et_link_after(struct et_link *link, size_t bytes);
int et_link_wait_wire(struct et_device *et);
int et_link_wait_fifo(struct et_device *et, size_t len);
int et_link_put(struct et_device *et, const u8 *bytes, size_t len);
int et_link_fence(struct et_device *et);
int et_link_connect(struct et_device *et, unsigned int wait_ms);
int et_link_reserve(struct et_device *et, size_t len);
int et_link_write(struct et_device *et, const u8 *frame, size_t len);
int et_link_send(struct et_device *et, u8 op, const u8 *payload, size_t len);
int et_link_idle(struct et_device *et, unsigned long *next);

/* request.c */
int et_request_run(struct et_device *et, const struct et_request *req);
int et_hold_set(struct et_device *et, const void *owner, u32 hold);
void et_hold_release(struct et_device *et, const void *owner);

/* screen.c */
int et_screen_init(struct et_device *et);
void et_screen_update(struct et_device *et, const u16 *pixels, const struct et_enc_rect *clip);
void et_screen_disturb(struct et_device *et, unsigned int effects);
void et_screen_keep(struct et_device *et, bool keep);
void et_screen_repaint(struct et_device *et);
void et_screen_refresh(struct et_device *et);
int et_screen_next(struct et_device *et, struct et_enc_frame *frame);

/* worker.c */
int et_worker_init(struct et_device *et);
void et_worker_start(struct et_device *et);
void et_worker_stop(struct et_device *et);
void et_worker_kick(struct et_device *et);
void et_worker_request(struct et_device *et, enum et_job job);

/* kms.c */
extern const struct drm_driver et_drm_driver;
int et_kms_init(struct et_device *et);
int et_kms_register(struct et_device *et);

/* input.c; reports and releases run with rx_lock held */
int et_input_init(struct et_device *et);
void et_input_report(struct et_device *et, const struct et_frame *frame);
void et_input_release_all(struct et_device *et);

/* channel.c; et_channel_report() runs with rx_lock held */
void et_channel_init(struct et_device *et);
int et_channel_register(struct et_device *et);
void et_channel_report(struct et_device *et, const struct et_hmi_frame *frame);

/* sysfs.c */
extern const struct attribute_group *et_groups[];
void et_debugfs_init(struct drm_minor *minor);

int et_backlight_init(struct et_device *et);
int et_nvmem_init(struct et_device *et);
int et_rtc_init(struct et_device *et);

#endif
