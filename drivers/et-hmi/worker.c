// SPDX-License-Identifier: GPL-2.0-only
/* Sends an ET-HMI the difference between what is wanted and what it has */

#include <linux/property.h>
#include <linux/sched.h>

#include "encoder/encoder.h"
#include "worker.h"

#define ET_OP_BACKLIGHT_OFF	0x5e
#define ET_OP_BACKLIGHT		0x5f
#define ET_OP_BEEP		0x79	/* time:1, in units of 10 ms */

/* The buzzer knows only timed beeps, so a tone is a chain of them that overlap. */
#define ET_BEEP_MS		150
#define ET_BEEP_EVERY_MS	100

#define ET_FLUSH_MS		300
#define ET_REFRESH_MS		60000

/* This, et_worker_idle() and et_worker_step() return the jiffies until the next step. */
static unsigned long et_worker_connect(struct et_worker *worker)
{
	unsigned long delay;

	if (et_link_connect(worker->link, &delay))
		return delay;

	worker->last_refresh = jiffies;
	clear_bit(ET_JOB_BEEP, &worker->jobs);
	worker->ops->contact(worker);

	return 0;
}

static unsigned long et_jiffies_until(unsigned long when)
{
	return max_t(long, when - jiffies, 0);
}

static bool et_worker_is_beeping(const struct et_worker *worker)
{
	return READ_ONCE(worker->beeping) || READ_ONCE(worker->alarm);
}

static bool et_worker_is_held(const struct et_worker *worker)
{
	return worker->hold && !et_worker_hold_lapsed(worker);
}

static unsigned long et_worker_idle(struct et_worker *worker)
{
	unsigned long interval = msecs_to_jiffies(READ_ONCE(worker->refresh_ms));
	unsigned long next;

	if (worker->refreshing || !interval)
		worker->last_refresh = jiffies;
	if (worker->refreshing)
		atomic64_inc(&worker->refreshes);
	worker->refreshing = false;

	if (et_link_idle(worker->link, &next))
		return 0;

	if (et_worker_is_beeping(worker))
		next = min(next, et_jiffies_until(worker->next_beep));

	if (et_worker_is_held(worker))
		return next;

	if (test_and_clear_bit(ET_JOB_REFRESH, &worker->jobs) ||
	    (interval && time_after_eq(jiffies, worker->last_refresh + interval))) {
		worker->refreshing = true;
		if (!worker->native_backlight)
			set_bit(ET_JOB_BACKLIGHT, &worker->jobs);
		worker->ops->refresh(worker);
		return 0;
	}

	return interval ? min(next, et_jiffies_until(worker->last_refresh + interval)) : next;
}

static void et_worker_send_backlight(struct et_worker *worker)
{
	u8 level = et_worker_backlight(worker);

	worker->native_backlight = false;
	if (level)
		et_link_send(worker->link, ET_OP_BACKLIGHT, &level, 1);
	else
		et_link_send(worker->link, ET_OP_BACKLIGHT_OFF, NULL, 0);

	wake_up_all(&worker->backlight_sent);
}

static void et_worker_send_beep(struct et_worker *worker)
{
	u8 time = ET_BEEP_MS / 10;

	/* At a low rate, beeps must leave some of the wire to the picture. */
	worker->next_beep = jiffies + msecs_to_jiffies(ET_BEEP_EVERY_MS) +
			    et_link_wire_jiffies(worker->link, 2 * ET_FLOW_FENCE_LEN);
	et_link_send(worker->link, ET_OP_BEEP, &time, 1);
}

/* A frame that fails to go out ends the contact, and all is sent again after that. */
static unsigned long et_worker_step(struct et_worker *worker)
{
	struct et_link *link = worker->link;
	struct et_enc_frame frame;
	int ret;

	lockdep_assert_held(&link->tx_lock);

	if (worker->hold & ET_HMI_HOLD_LINK)
		return HZ;
	if (!et_link_is_online(link))
		return et_worker_connect(worker);

	/* Wait first and choose then, so that the frame is the most urgent one. */
	if (et_link_reserve(link, ET_FRAME_MAX))
		return 0;

	if (test_and_clear_bit(ET_JOB_BACKLIGHT, &worker->jobs)) {
		et_worker_send_backlight(worker);
		return 0;
	}

	if (test_and_clear_bit(ET_JOB_BEEP, &worker->jobs) ||
	    (et_worker_is_beeping(worker) && time_after_eq(jiffies, worker->next_beep))) {
		et_worker_send_beep(worker);
		return 0;
	}

	ret = et_worker_is_held(worker) ? 0 : worker->ops->next_frame(worker, &frame);
	if (!ret)
		return et_worker_idle(worker);
	if (ret > 0)
		et_link_write(link, frame.data, frame.len);

	return 0;
}

static void et_worker_queue(struct et_worker *worker, unsigned long delay)
{
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (worker->running) {
		if (delay)
			queue_delayed_work(worker->queue, &worker->work, delay);
		else
			mod_delayed_work(worker->queue, &worker->work, 0);
	}
	spin_unlock_irqrestore(&worker->lock, flags);
}

static void et_worker_run(struct work_struct *work)
{
	struct et_worker *worker = container_of(work, struct et_worker, work.work);
	unsigned long delay = 0;

	while (!delay && READ_ONCE(worker->running)) {
		mutex_lock(&worker->link->tx_lock);
		delay = et_worker_step(worker);
		mutex_unlock(&worker->link->tx_lock);
		cond_resched();
	}

	et_worker_queue(worker, delay);
}

/* Without contact, the worker keeps to its own pace of probing. */
void et_worker_kick(struct et_worker *worker)
{
	if (et_link_is_online(worker->link))
		et_worker_queue(worker, 0);
}

void et_worker_request(struct et_worker *worker, enum et_job job)
{
	/* Pairs with test_and_clear_bit(): the worker sees the state that goes with the job. */
	smp_mb__before_atomic();
	set_bit(job, &worker->jobs);
	et_worker_kick(worker);
}

void et_worker_set_brightness(struct et_worker *worker, u8 brightness)
{
	WRITE_ONCE(worker->brightness, brightness);
	et_worker_request(worker, ET_JOB_BACKLIGHT);
}

void et_worker_set_blanked(struct et_worker *worker, bool blanked)
{
	WRITE_ONCE(worker->blanked, blanked);
	et_worker_request(worker, ET_JOB_BACKLIGHT);
}

void et_worker_toggle_fallback(struct et_worker *worker)
{
	WRITE_ONCE(worker->fallback_toggles, worker->fallback_toggles + 1);
	et_worker_request(worker, ET_JOB_BACKLIGHT);
}

bool et_worker_shows_fallback(const struct et_worker *worker)
{
	return READ_ONCE(worker->fallback_toggles) & 1;
}

u8 et_worker_backlight(const struct et_worker *worker)
{
	if (et_worker_shows_fallback(worker) && !READ_ONCE(worker->stopping))
		return READ_ONCE(worker->brightness) ?: ET_BRIGHTNESS_MAX;

	return READ_ONCE(worker->blanked) ? 0 : READ_ONCE(worker->brightness);
}

void et_worker_keep_backlight(struct et_worker *worker)
{
	lockdep_assert_held(&worker->link->tx_lock);

	worker->native_backlight = true;
}

/* This only prolongs a beep; ET_JOB_BEEP starts one. */
void et_worker_set_beeping(struct et_worker *worker, bool beeping)
{
	WRITE_ONCE(worker->beeping, beeping);
}

void et_worker_set_alarm(struct et_worker *worker, bool on)
{
	WRITE_ONCE(worker->alarm, on);
	if (on)
		et_worker_request(worker, ET_JOB_BEEP);
}

void et_worker_set_refresh(struct et_worker *worker, u32 ms)
{
	WRITE_ONCE(worker->refresh_ms, ms);
	et_worker_kick(worker);
}

void et_worker_set_hold(struct et_worker *worker, u32 hold)
{
	lockdep_assert_held(&worker->link->tx_lock);

	if (!worker->hold)
		worker->hold_toggles = READ_ONCE(worker->fallback_toggles);
	worker->hold = hold;
	et_link_set_raw(worker->link, hold & ET_HMI_HOLD_LINK);
	et_worker_kick(worker);
}

u32 et_worker_hold(const struct et_worker *worker)
{
	lockdep_assert_held(&worker->link->tx_lock);

	return worker->hold;
}

/* A hold of the whole link does not lapse, since the display may be taking unframed data. */
bool et_worker_hold_lapsed(const struct et_worker *worker)
{
	u32 toggles = READ_ONCE(worker->fallback_toggles);

	lockdep_assert_held(&worker->link->tx_lock);

	if (!worker->hold || worker->hold & ET_HMI_HOLD_LINK)
		return false;

	return toggles & 1 || toggles != worker->hold_toggles;
}

static void et_worker_set_running(struct et_worker *worker, bool running)
{
	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->running, running);
	spin_unlock_irq(&worker->lock);
}

void et_worker_start(struct et_worker *worker)
{
	WRITE_ONCE(worker->stopping, false);
	et_link_start(worker->link);
	et_worker_set_running(worker, true);
	et_worker_queue(worker, 0);
}

void et_worker_stop(struct et_worker *worker)
{
	if (!READ_ONCE(worker->running))
		return;

	/* The fallback does not keep the display of a sleeping or halted system lit. */
	WRITE_ONCE(worker->stopping, true);
	if (et_worker_shows_fallback(worker))
		et_worker_request(worker, ET_JOB_BACKLIGHT);

	/* Give the last change of the backlight a chance. */
	wait_event_timeout(worker->backlight_sent, !et_link_is_online(worker->link) ||
			   !test_bit(ET_JOB_BACKLIGHT, &worker->jobs),
			   msecs_to_jiffies(ET_FLUSH_MS));

	et_worker_set_running(worker, false);
	et_link_stop(worker->link);
	cancel_delayed_work_sync(&worker->work);
}

static void et_worker_destroy(void *queue)
{
	destroy_workqueue(queue);
}

int et_worker_init(struct et_worker *worker, struct et_link *link, const char *name,
		   const struct et_worker_ops *ops)
{
	worker->link = link;
	worker->ops = ops;
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->backlight_sent);
	INIT_DELAYED_WORK(&worker->work, et_worker_run);
	worker->next_beep = jiffies;
	worker->refresh_ms = ET_REFRESH_MS;

	device_property_read_u32(link->dev, "eastet,refresh-period-ms", &worker->refresh_ms);
	if (worker->refresh_ms > ET_REFRESH_MAX_MS)
		return dev_err_probe(link->dev, -EINVAL,
				     "eastet,refresh-period-ms is over a day\n");

	worker->queue = alloc_ordered_workqueue("%s", 0, name);
	if (!worker->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(link->dev, et_worker_destroy, worker->queue);
}
