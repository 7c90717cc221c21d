// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the board in the wanted state. The interfaces change lcd->want and
 * return; the difference is sent from a worker, and everything is sent again
 * whenever the board may have missed or forgotten some of it.
 */

#include <linux/kobject.h>
#include <linux/sysfs.h>

#include "mccmdb.h"

#define MCCMDB_RETRY_MIN_MS	100U
#define MCCMDB_RETRY_MAX_MS	2000U
/* The same as charlcd. */
#define MCCMDB_FLASH_MS		4000

static void mccmdb_later(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(system_long_wq, work, msecs_to_jiffies(ms));
}

static void mccmdb_widen_scope(struct mccmdb *lcd, enum mccmdb_scope scope)
{
	mutex_lock(&lcd->state_lock);
	lcd->scope = max(lcd->scope, scope);
	mutex_unlock(&lcd->state_lock);
}

static void mccmdb_set_online(struct mccmdb *lcd, bool online)
{
	if (lcd->online == online)
		return;

	WRITE_ONCE(lcd->online, online);
	sysfs_notify(&lcd->dev->kobj, NULL, "online");
	kobject_uevent(&lcd->dev->kobj, KOBJ_CHANGE);
}

/* Takes the result of I/O, and starts the recovery if it is an error. */
static int mccmdb_check(struct mccmdb *lcd, int error)
{
	if (!error || error == -ENODEV)
		return error;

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

/* Brings the board up to date. All other I/O starts with this. */
static int mccmdb_flush(struct mccmdb *lcd)
{
	enum mccmdb_scope scope;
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

	return mccmdb_check(lcd, ret);
}

/* Returns when the board has accepted every change made so far. */
int mccmdb_sync(struct mccmdb *lcd)
{
	int ret;

	if (mutex_lock_killable(&lcd->io_lock))
		return -EINTR;
	ret = mccmdb_flush(lcd);
	mutex_unlock(&lcd->io_lock);

	return ret;
}

/* Sends commands that are not part of the state, once. */
int mccmdb_send(struct mccmdb *lcd, const u8 *stream, size_t len)
{
	int ret;

	if (mutex_lock_killable(&lcd->io_lock))
		return -EINTR;
	ret = mccmdb_flush(lcd) ?: mccmdb_check(lcd, mccmdb_link_send(lcd, stream, len));
	mutex_unlock(&lcd->io_lock);

	return ret;
}

static int mccmdb_query_locked(struct mccmdb *lcd, const struct mccmdb_query *query)
{
	int ret;

	ret = mccmdb_flush(lcd) ?: mccmdb_check(lcd, mccmdb_link_query(lcd, query));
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

int mccmdb_query(struct mccmdb *lcd, const struct mccmdb_query *query)
{
	int ret;

	if (mutex_lock_killable(&lcd->io_lock))
		return -EINTR;
	ret = mccmdb_query_locked(lcd, query);
	mutex_unlock(&lcd->io_lock);

	return ret;
}

/* To be called after a change to lcd->want, without the lock. */
void mccmdb_changed(struct mccmdb *lcd, enum mccmdb_scope scope)
{
	mccmdb_widen_scope(lcd, scope);
	queue_work(system_long_wq, &lcd->update_work);
}

static void mccmdb_update_work(struct work_struct *work)
{
	mccmdb_sync(container_of(work, struct mccmdb, update_work));
}

static void mccmdb_contact_work(struct work_struct *work)
{
	struct mccmdb *lcd = container_of(work, struct mccmdb, contact_work.work);
	u8 levels;
	const struct mccmdb_query ping = { .code = MCCMDB_IO_READ, .reply = &levels, .len = 1 };

	mutex_lock(&lcd->io_lock);
	lcd->retry_ms = min(2 * lcd->retry_ms, MCCMDB_RETRY_MAX_MS);
	if (!lcd->online)
		mccmdb_query_locked(lcd, &ping);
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

void mccmdb_state_setup(struct mccmdb *lcd, struct mccmdb_geometry geometry)
{
	mutex_init(&lcd->state_lock);
	mutex_init(&lcd->io_lock);
	INIT_WORK(&lcd->update_work, mccmdb_update_work);
	INIT_DELAYED_WORK(&lcd->contact_work, mccmdb_contact_work);
	INIT_DELAYED_WORK(&lcd->refresh_work, mccmdb_refresh_work);
	INIT_DELAYED_WORK(&lcd->flash_work, mccmdb_flash_work);

	lcd->configured = geometry;
	mccmdb_state_init(&lcd->want, geometry);
	lcd->scope = MCCMDB_RESTART;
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

/* Each work may queue those after it. */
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
	mccmdb_state_cancel(lcd);
}
