// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the board in the wanted state. The interfaces change lcd->want and
 * return; the difference is sent from a worker, and everything is sent again
 * whenever the board may have missed or forgotten some of it.
 */

#include <linux/kobject.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "mccmdb.h"
#include "../trace/trace.h"

#define MCCMDB_RETRY_MIN_MS	100U
#define MCCMDB_RETRY_MAX_MS	2000U
/* The same as charlcd. */
#define MCCMDB_FLASH_MS		4000
#define MCCMDB_SENSOR_MS	500

static void mccmdb_later(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(system_long_wq, work, msecs_to_jiffies(ms));
}

static void mccmdb_widen_scope(struct mccmdb *lcd, enum mccmdb_scope scope)
{
	mutex_lock(&lcd->state_lock);
	lcd->scope = max(lcd->scope, scope);
	lcd->changed = ktime_get();
	mutex_unlock(&lcd->state_lock);
}

static void mccmdb_set_online(struct mccmdb *lcd, bool online)
{
	char variable[sizeof("ONLINE=0")], *envp[] = { variable, NULL };

	lockdep_assert_held(&lcd->io_lock);

	if (lcd->online == online)
		return;

	if (online)
		hmi_trace_state(lcd->dev, "online");
	WRITE_ONCE(lcd->online, online);
	sysfs_notify(&lcd->dev->kobj, NULL, "online");
	snprintf(variable, sizeof(variable), "ONLINE=%d", online);
	kobject_uevent_env(&lcd->dev->kobj, KOBJ_CHANGE, envp);
}

/* Takes the result of I/O, and starts the recovery if it is an error. */
static int mccmdb_check(struct mccmdb *lcd, int error)
{
	if (!error || error == -ENODEV)
		return error;

	hmi_trace_state(lcd->dev, "offline: %pe", ERR_PTR(error));
	if (!lcd->lost) {
		dev_warn_ratelimited(lcd->dev, "lost contact with the board: %pe\n",
				     ERR_PTR(error));
		lcd->lost = true;
		lcd->retry_ms = MCCMDB_RETRY_MIN_MS;
	}
	mccmdb_set_online(lcd, false);
	queue_delayed_work(system_long_wq, &lcd->contact_work, msecs_to_jiffies(lcd->retry_ms));

	return error;
}

/* The fallback lights the backlight, unless its text turns that off. */
static void mccmdb_draw_fallback(struct mccmdb_state *state, const struct mccmdb_fallback *fallback)
{
	struct mccmdb_parser parser = {};
	unsigned int asks = 0;

	mccmdb_screen_init(&state->screen, state->screen.geometry);
	mccmdb_parse(&parser, &state->screen, fallback->text, fallback->len, &asks);
	state->backlight = !(asks & MCCMDB_ASK_LIGHT_OFF);
}

/* Brings the board up to date. All other I/O starts with this. */
static int mccmdb_flush(struct mccmdb *lcd)
{
	enum mccmdb_scope scope;
	ktime_t changed;
	size_t len;
	int ret;

	lockdep_assert_held(&lcd->io_lock);

	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (lcd->suspended)
		return -EHOSTUNREACH;

	mutex_lock(&lcd->state_lock);
	lcd->snapshot = lcd->want;
	lcd->snapshot.backlight |= lcd->flashing;
	if (lcd->fallback.shown)
		mccmdb_draw_fallback(&lcd->snapshot, &lcd->fallback);
	changed = lcd->changed;
	scope = lcd->scope;
	lcd->scope = MCCMDB_CHANGES;
	mutex_unlock(&lcd->state_lock);

	if (scope == MCCMDB_RESTART)
		mccmdb_link_open(lcd);
	if (scope != MCCMDB_CHANGES)
		mccmdb_count(lcd, MCCMDB_REPAINTS);

	len = mccmdb_update(&lcd->shadow, &lcd->snapshot, scope, lcd->stream);
	ret = mccmdb_link_send(lcd, lcd->stream, len);
	if (ret)
		mccmdb_widen_scope(lcd, scope == MCCMDB_RESTART ? scope : MCCMDB_REFRESH);
	else if (len)
		atomic_long_set(&lcd->counters[MCCMDB_LATENCY_US],
				ktime_us_delta(ktime_get(), changed));

	return mccmdb_check(lcd, ret);
}

/*
 * Only here are the lines of lcd->want changed. A change that fails is taken
 * back before io_lock is dropped, so no later update can send it.
 */
static int mccmdb_change_lines(struct mccmdb *lcd, const struct mccmdb_lines *lines)
{
	struct mccmdb_state *want = &lcd->want;
	u8 inputs, levels;
	int ret;

	mutex_lock(&lcd->state_lock);
	inputs = want->io_inputs;
	levels = want->io_levels;
	want->io_inputs = (inputs | lines->to_input) & ~lines->to_output;
	want->io_levels = (levels | lines->to_high) & ~lines->to_low;
	lcd->changed = ktime_get();
	mutex_unlock(&lcd->state_lock);

	ret = mccmdb_flush(lcd);
	if (ret) {
		mutex_lock(&lcd->state_lock);
		want->io_inputs = inputs;
		want->io_levels = levels;
		mutex_unlock(&lcd->state_lock);
	}

	return ret;
}

static int mccmdb_read(struct mccmdb *lcd, struct mccmdb_job *job)
{
	/* Flushing between requests lets new text wait for one reply at most. */
	const struct mccmdb_query query = {
		.code = job->code,
		.address = job->address,
		.reply = job->data,
		.len = job->len,
		.idle = mccmdb_flush,
	};
	int ret;

	ret = mccmdb_check(lcd, mccmdb_link_query(lcd, &query));
	if (ret)
		return ret;

	if (lcd->lost) {
		/* While it did not answer, it may have ignored commands as well. */
		mccmdb_widen_scope(lcd, MCCMDB_REFRESH);
		ret = mccmdb_flush(lcd);
		if (ret)
			return ret;

		dev_info_ratelimited(lcd->dev, "the board is back\n");
		lcd->lost = false;
	}
	mccmdb_set_online(lcd, true);

	return 0;
}

static int mccmdb_do_job(struct mccmdb *lcd, struct mccmdb_job *job)
{
	switch (job->kind) {
	case MCCMDB_JOB_SEND:
		return mccmdb_check(lcd, mccmdb_link_send(lcd, job->data, job->len));
	case MCCMDB_JOB_LINES:
		return mccmdb_change_lines(lcd, &job->lines);
	case MCCMDB_JOB_QUERY:
		return mccmdb_read(lcd, job);
	default:
		return 0;
	}
}

/* To be called after a change to lcd->want, without the lock. */
void mccmdb_changed(struct mccmdb *lcd, enum mccmdb_scope scope)
{
	mccmdb_widen_scope(lcd, scope);
	queue_work(MCCMDB_WORKQUEUE, &lcd->update_work);
}

/*
 * One round, as request.h describes. A first failure ends only the requests
 * that it hit. A board that fails again is taken to fail the others as well, so
 * that the time-outs of a long queue do not add up.
 */
static void mccmdb_update_work(struct work_struct *work)
{
	struct mccmdb *lcd = container_of(work, struct mccmdb, update_work);
	struct mccmdb_job job;
	bool was_lost;
	int ret;

	mutex_lock(&lcd->io_lock);
	was_lost = lcd->lost;
	mccmdb_round_begin(&lcd->requests, &job);

	ret = mccmdb_flush(lcd);
	mccmdb_round_synced(&lcd->requests, ret, ret && was_lost);
	if (!ret)
		ret = mccmdb_do_job(lcd, &job);

	mccmdb_round_end(&lcd->requests, &job, ret, ret && was_lost);
	mutex_unlock(&lcd->io_lock);
}

static void mccmdb_contact_work(struct work_struct *work)
{
	struct mccmdb *lcd = container_of(work, struct mccmdb, contact_work.work);
	struct mccmdb_job ping = { .kind = MCCMDB_JOB_QUERY, .code = MCCMDB_IO_READ, .len = 1 };

	mutex_lock(&lcd->io_lock);
	lcd->retry_ms = min(2 * lcd->retry_ms, MCCMDB_RETRY_MAX_MS);
	if (!lcd->online && !mccmdb_flush(lcd))
		mccmdb_read(lcd, &ping);
	mutex_unlock(&lcd->io_lock);
}

static void mccmdb_refresh_work(struct work_struct *work)
{
	struct mccmdb *lcd = container_of(work, struct mccmdb, refresh_work.work);
	unsigned int ms = READ_ONCE(lcd->refresh_ms);

	if (!ms)
		return;

	mccmdb_changed(lcd, MCCMDB_REFRESH);
	queue_delayed_work(system_long_wq, &lcd->refresh_work, msecs_to_jiffies(ms));
}

void mccmdb_set_refresh(struct mccmdb *lcd, unsigned int ms)
{
	WRITE_ONCE(lcd->refresh_ms, ms);
	mccmdb_later(&lcd->refresh_work, ms);
}

static void mccmdb_set_flashing(struct mccmdb *lcd, bool flashing)
{
	mutex_lock(&lcd->state_lock);
	lcd->flashing = flashing;
	mutex_unlock(&lcd->state_lock);
	mccmdb_changed(lcd, MCCMDB_CHANGES);
}

static void mccmdb_flash_work(struct work_struct *work)
{
	mccmdb_set_flashing(container_of(work, struct mccmdb, flash_work.work), false);
}

void mccmdb_flash(struct mccmdb *lcd)
{
	cancel_delayed_work_sync(&lcd->flash_work);
	mccmdb_set_flashing(lcd, true);
	mccmdb_later(&lcd->flash_work, MCCMDB_FLASH_MS);
}

/* Returns a board with one reference and its power-on state, or NULL. */
struct mccmdb *mccmdb_alloc(struct usb_interface *control, struct mccmdb_geometry geometry)
{
	struct mccmdb *lcd;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return NULL;

	kref_init(&lcd->ref);
	lcd->dev = &control->dev;
	lcd->udev = usb_get_dev(interface_to_usbdev(control));
	lcd->control = control;
	snprintf(lcd->name, sizeof(lcd->name), "mccmdb-%s", dev_name(&lcd->udev->dev));

	mccmdb_requests_init(&lcd->requests, &lcd->update_work);
	mutex_init(&lcd->state_lock);
	mutex_init(&lcd->io_lock);
	INIT_WORK(&lcd->update_work, mccmdb_update_work);
	INIT_DELAYED_WORK(&lcd->contact_work, mccmdb_contact_work);
	INIT_DELAYED_WORK(&lcd->refresh_work, mccmdb_refresh_work);
	INIT_DELAYED_WORK(&lcd->flash_work, mccmdb_flash_work);

	lcd->configured = geometry;
	mccmdb_state_init(&lcd->want, geometry);
	lcd->scope = MCCMDB_RESTART;
	lcd->sensor.interval_ms = MCCMDB_SENSOR_MS;

	return lcd;
}

static void mccmdb_release(struct kref *ref)
{
	struct mccmdb *lcd = container_of(ref, struct mccmdb, ref);

	mccmdb_link_free(lcd);
	usb_put_dev(lcd->udev);
	kfree(lcd);
}

void mccmdb_put(struct mccmdb *lcd)
{
	kref_put(&lcd->ref, mccmdb_release);
}

/* Sends everything: after probe, resume and reset. */
void mccmdb_state_start(struct mccmdb *lcd)
{
	lockdep_assert_held(&lcd->io_lock);

	lcd->suspended = false;
	mccmdb_changed(lcd, MCCMDB_RESTART);
	if (!lcd->online)
		mccmdb_later(&lcd->contact_work, 0);
	if (READ_ONCE(lcd->refresh_ms))
		mccmdb_set_refresh(lcd, READ_ONCE(lcd->refresh_ms));
}

/* For a board that has gone. Each work may queue those after it. */
void mccmdb_state_cancel(struct mccmdb *lcd)
{
	cancel_delayed_work_sync(&lcd->flash_work);
	cancel_delayed_work_sync(&lcd->refresh_work);
	cancel_work_sync(&lcd->update_work);
	cancel_delayed_work_sync(&lcd->contact_work);
}

void mccmdb_state_suspend(struct mccmdb *lcd)
{
	static const u8 dark[] = { MCCMDB_ESC, MCCMDB_BACKLIGHT_OFF };

	/* A suspended port supplies too little current for a backlight. */
	mutex_lock(&lcd->io_lock);
	if (!mccmdb_flush(lcd))
		mccmdb_link_send(lcd, dark, sizeof(dark));
	lcd->suspended = true;
	mutex_unlock(&lcd->io_lock);

	flush_delayed_work(&lcd->flash_work);
	cancel_delayed_work_sync(&lcd->refresh_work);
	/* Not cancelled: it must still fail the requests of other drivers. */
	flush_work(&lcd->update_work);
	cancel_delayed_work_sync(&lcd->contact_work);
}
