// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings the ET-HMI to the wanted state, a frame at a time: contact first, then
 * backlight and buzzer, then the picture, and on an idle wire its refresh.
 */

#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/string_helpers.h>

#include "et-hmi.h"

#define ET_OP_BACKLIGHT_OFF	0x5e
#define ET_OP_BACKLIGHT		0x5f
#define ET_OP_BEEP		0x79	/* time:1, in units of 10 ms */

/* The buzzer knows only timed beeps, so a tone is a chain of them that overlap. */
#define ET_BEEP_MS		150
#define ET_BEEP_EVERY_MS	100

#define ET_PROBE_MS		100
#define ET_PROBES_QUICK		10
#define ET_PROBE_SLOW_MS	1000
#define ET_FLUSH_MS		300
#define ET_RELAPSE_MS		30000
#define ET_NARROW_MS		(10 * 60 * 1000)
#define ET_REFRESH_MS		60000

static void et_worker_explain(struct et_device *et)
{
	struct et_link *link = &et->link;
	const char *heard = "no answer";

	if (link->busy && gpiod_get_value_cansleep(link->busy)) {
		dev_warn(et->dev,
			 "BUSY is asserted: check the display's power, the BUSY wire and the polarity of busy-gpios\n");
		return;
	}

	if (atomic64_read(&et->counters[ET_RX_BYTES]) != et->worker.rx_bytes)
		heard = "bytes arrive, but no valid answer";

	dev_warn(et->dev,
		 "%s at %u baud, %s parity, checksum %s: check power and wiring, the baud rate (current-speed, IO0), the parity (eastet,no-parity), the checksum (eastet,checksum), and whether the display has RS-232 levels\n",
		 heard, link->baud, link->parity ? "space" : "no", str_on_off(link->checksum));
}

/*
 * Contact did not last, although the display is there. If the repaint overflowed
 * the FIFO, the next one would too, so send less at a time for a while.
 */
static void et_worker_slow_down(struct et_device *et)
{
	if (et_may_log(et))
		dev_warn(et->dev,
			 "frames get lost, slowing down: check the line for noise, or lower eastet,fifo-frames\n");
	et_link_set_window(et, true);
	et->worker.narrowed = ktime_get();
}

/* This, et_worker_idle() and et_worker_step() return the jiffies until the next step. */
static unsigned long et_worker_connect(struct et_device *et)
{
	struct et_worker *worker = &et->worker;
	struct et_handshake handshake;

	if (!worker->probes)
		worker->rx_bytes = atomic64_read(&et->counters[ET_RX_BYTES]);

	if (et_link_connect(et, ET_PROBE_MS)) {
		if (worker->probes > ET_PROBES_QUICK)
			return msecs_to_jiffies(ET_PROBE_SLOW_MS);
		if (worker->probes++ == ET_PROBES_QUICK && et_may_log(et))
			et_worker_explain(et);
		return msecs_to_jiffies(ET_PROBE_MS);
	}

	mutex_lock(&et->link.rx_lock);
	et_handshake_parse(&handshake, et->link.handshake.payload, et->link.handshake.len);
	mutex_unlock(&et->link.rx_lock);
	if (et_may_log(et))
		dev_info(et->dev, "display answers, firmware %s\n",
			 handshake.version[0] ? handshake.version : "unknown");

	if (!worker->probes && worker->connected &&
	    ktime_ms_delta(ktime_get(), worker->connected) < ET_RELAPSE_MS)
		et_worker_slow_down(et);

	worker->connected = ktime_get();
	worker->probes = 0;
	worker->last_refresh = jiffies;
	clear_bit(ET_JOB_BEEP, &worker->jobs);
	et_screen_repaint(et);

	return 0;
}

static unsigned long et_jiffies_until(unsigned long when)
{
	return max_t(long, when - jiffies, 0);
}

static unsigned long et_worker_idle(struct et_device *et)
{
	struct et_worker *worker = &et->worker;
	unsigned long interval = msecs_to_jiffies(READ_ONCE(worker->refresh_ms));
	unsigned long next;

	if (worker->refreshing || !interval)
		worker->last_refresh = jiffies;
	if (worker->refreshing)
		et_count(et, ET_REFRESHES);
	worker->refreshing = false;

	if (et_link_idle(et, &next))
		return 0;

	if (READ_ONCE(worker->beeping))
		next = min(next, et_jiffies_until(worker->next_beep));

	if (et->link.hold)
		return next;

	if (test_and_clear_bit(ET_JOB_REFRESH, &worker->jobs) ||
	    (interval && time_after_eq(jiffies, worker->last_refresh + interval))) {
		worker->refreshing = true;
		if (!worker->native_backlight)
			set_bit(ET_JOB_BACKLIGHT, &worker->jobs);
		et_screen_refresh(et);
		return 0;
	}

	return interval ? min(next, et_jiffies_until(worker->last_refresh + interval)) : next;
}

static void et_worker_backlight(struct et_device *et)
{
	u8 level = READ_ONCE(et->worker.blanked) ? 0 : READ_ONCE(et->worker.brightness);

	et->worker.native_backlight = false;
	if (level)
		et_link_send(et, ET_OP_BACKLIGHT, &level, 1);
	else
		et_link_send(et, ET_OP_BACKLIGHT_OFF, NULL, 0);

	/* for et_worker_stop() */
	wake_up_all(&et->link.wait);
}

/* A frame that fails to go out ends the contact, and all is sent again after that. */
static unsigned long et_worker_step(struct et_device *et)
{
	struct et_worker *worker = &et->worker;
	struct et_enc_frame frame;
	int ret;

	if (et->link.hold & ET_HMI_HOLD_LINK)
		return HZ;
	if (!READ_ONCE(et->link.online))
		return et_worker_connect(et);

	if (worker->narrowed && ktime_ms_delta(ktime_get(), worker->narrowed) > ET_NARROW_MS) {
		worker->narrowed = 0;
		et_link_set_window(et, false);
	}

	/* Wait first and choose then, so that the frame is the most urgent one. */
	if (et_link_reserve(et, ET_FRAME_MAX))
		return 0;

	if (test_and_clear_bit(ET_JOB_BACKLIGHT, &worker->jobs)) {
		et_worker_backlight(et);
		return 0;
	}

	if (test_and_clear_bit(ET_JOB_BEEP, &worker->jobs) ||
	    (READ_ONCE(worker->beeping) && time_after_eq(jiffies, worker->next_beep))) {
		u8 time = ET_BEEP_MS / 10;

		/* At a low rate, beeps must leave some of the wire to the picture. */
		worker->next_beep = jiffies + msecs_to_jiffies(ET_BEEP_EVERY_MS) +
				    nsecs_to_jiffies(2ULL * ET_FLOW_FENCE_LEN * et->link.byte_ns);
		et_link_send(et, ET_OP_BEEP, &time, 1);
		return 0;
	}

	ret = et->link.hold ? 0 : et_screen_next(et, &frame);
	if (!ret)
		return et_worker_idle(et);
	if (ret > 0)
		et_link_write(et, frame.data, frame.len);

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
	struct et_device *et = container_of(work, struct et_device, worker.work.work);
	unsigned long delay = 0;

	while (!delay && READ_ONCE(et->worker.running)) {
		mutex_lock(&et->link.tx_lock);
		delay = et_worker_step(et);
		mutex_unlock(&et->link.tx_lock);
		cond_resched();
	}

	et_worker_queue(&et->worker, delay);
}

/* For any context. Without contact, the worker keeps to its own pace of probing. */
void et_worker_kick(struct et_device *et)
{
	if (READ_ONCE(et->link.online))
		et_worker_queue(&et->worker, 0);
}

void et_worker_request(struct et_device *et, enum et_job job)
{
	/* Pairs with test_and_clear_bit(): the worker sees the state that goes with the job. */
	smp_mb__before_atomic();
	set_bit(job, &et->worker.jobs);
	et_worker_kick(et);
}

void et_worker_start(struct et_device *et)
{
	struct et_worker *worker = &et->worker;

	et_link_start(et);
	worker->probes = 0;
	worker->connected = 0;

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->running, true);
	spin_unlock_irq(&worker->lock);
	et_worker_queue(worker, 0);
}

/* Takes a bounded time whatever the display does. */
void et_worker_stop(struct et_device *et)
{
	struct et_worker *worker = &et->worker;

	if (!READ_ONCE(worker->running))
		return;

	/* Give the last change of the backlight a chance. */
	wait_event_timeout(et->link.wait, !READ_ONCE(et->link.online) ||
			   !test_bit(ET_JOB_BACKLIGHT, &worker->jobs),
			   msecs_to_jiffies(ET_FLUSH_MS));

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->running, false);
	spin_unlock_irq(&worker->lock);

	et_link_stop(et);
	cancel_delayed_work_sync(&worker->work);
}

static void et_worker_destroy(void *queue)
{
	destroy_workqueue(queue);
}

int et_worker_init(struct et_device *et)
{
	struct et_worker *worker = &et->worker;

	spin_lock_init(&worker->lock);
	INIT_DELAYED_WORK(&worker->work, et_worker_run);
	worker->next_beep = jiffies;
	worker->refresh_ms = ET_REFRESH_MS;

	device_property_read_u32(et->dev, "eastet,refresh-period-ms", &worker->refresh_ms);
	if (worker->refresh_ms > ET_REFRESH_MAX_MS)
		return dev_err_probe(et->dev, -EINVAL,
				     "eastet,refresh-period-ms is over a day\n");

	worker->queue = alloc_ordered_workqueue("%s", 0, et->name);
	if (!worker->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(et->dev, et_worker_destroy, worker->queue);
}
