// SPDX-License-Identifier: GPL-2.0-only
/* ET-HMI state and counters in sysfs, and the encoder's statistics in debugfs */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/sysfs.h>

#include <drm/drm_file.h>

#include "et-hmi.h"
#include "input.h"

static ssize_t online_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", et_link_is_online(&et->link));
}
static DEVICE_ATTR_RO(online);

static ssize_t diagnosis_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", et_link_diagnosis(&et->link));
}
static DEVICE_ATTR_RO(diagnosis);

static ssize_t uart_baud_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", et->link.port.likely_baud);
}
static DEVICE_ATTR_RO(uart_baud);

static ssize_t repaint_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	et_screen_repaint(dev_get_drvdata(dev));

	return len;
}
static DEVICE_ATTR_WO(repaint);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(et->worker.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t len)
{
	struct et_device *et = dev_get_drvdata(dev);
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms > ET_REFRESH_MAX_MS)
		return -ERANGE;

	et_worker_set_refresh(&et->worker, ms);

	return len;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t wake_touch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", et_input_get_wake_touch(et->input));
}

static ssize_t wake_touch_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t len)
{
	struct et_device *et = dev_get_drvdata(dev);
	bool on;
	int ret;

	ret = kstrtobool(buf, &on);
	if (ret)
		return ret;

	et_input_set_wake_touch(et->input, on);

	return len;
}
static DEVICE_ATTR_RW(wake_touch);

static struct attribute *et_attrs[] = {
	&dev_attr_online.attr,
	&dev_attr_diagnosis.attr,
	&dev_attr_uart_baud.attr,
	&dev_attr_repaint.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_wake_touch.attr,
	NULL
};

static const struct attribute_group et_group = {
	.attrs = et_attrs,
};

/* The link's counters need its lock, which does the atomic ones no harm. */
#define ET_STATISTIC(name, value)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct et_device *et = dev_get_drvdata(dev);					\
	u64 count;									\
											\
	mutex_lock(&et->link.lock);							\
	count = (value);								\
	mutex_unlock(&et->link.lock);							\
											\
	return sysfs_emit(buf, "%llu\n", count);					\
}											\
static DEVICE_ATTR_RO(name)

ET_STATISTIC(tx_bytes, et->link.session.stats.tx_bytes);
ET_STATISTIC(tx_frames, et->link.session.stats.tx_frames);
ET_STATISTIC(rx_bytes, et->link.session.stats.rx_bytes);
ET_STATISTIC(rx_frames, et->link.session.parser.frames);
ET_STATISTIC(rx_bad_frames, et->link.session.parser.bad_frames);
ET_STATISTIC(rx_bad_checksums, et->link.session.parser.bad_sums);
ET_STATISTIC(rx_skipped_bytes, et->link.session.parser.skipped);
ET_STATISTIC(stray_replies, et->link.session.stats.stray_replies);
ET_STATISTIC(reply_timeouts, et->link.session.stats.reply_timeouts);
ET_STATISTIC(contact_losses, et->link.session.stats.contact_losses);
ET_STATISTIC(busy_waits, et->link.session.stats.busy_waits);
ET_STATISTIC(bad_reports, atomic64_read(&et->counters[ET_BAD_REPORTS]));
ET_STATISTIC(lost_releases, atomic64_read(&et->counters[ET_LOST_RELEASES]));
ET_STATISTIC(repaints, atomic64_read(&et->counters[ET_REPAINTS]));
ET_STATISTIC(refreshes, atomic64_read(&et->worker.refreshes));

static struct attribute *et_statistics_attrs[] = {
	&dev_attr_tx_bytes.attr,
	&dev_attr_tx_frames.attr,
	&dev_attr_rx_bytes.attr,
	&dev_attr_rx_frames.attr,
	&dev_attr_rx_bad_frames.attr,
	&dev_attr_rx_bad_checksums.attr,
	&dev_attr_rx_skipped_bytes.attr,
	&dev_attr_bad_reports.attr,
	&dev_attr_stray_replies.attr,
	&dev_attr_reply_timeouts.attr,
	&dev_attr_contact_losses.attr,
	&dev_attr_busy_waits.attr,
	&dev_attr_lost_releases.attr,
	&dev_attr_repaints.attr,
	&dev_attr_refreshes.attr,
	NULL
};

static const struct attribute_group et_statistics_group = {
	.name = "statistics",
	.attrs = et_statistics_attrs,
};

const struct attribute_group *et_groups[] = {
	&et_group,
	&et_statistics_group,
	&et_pictures_group,
	NULL
};

static int et_stats_show(struct seq_file *s, void *unused)
{
	struct et_device *et = s->private;
	struct et_enc_stats stats;
	s64 latency_us, behind_us = 0;
	bool pending;
	u64 settled;

	mutex_lock(&et->screen.lock);
	stats = *et_encoder_stats(et->screen.encoder);
	pending = et->screen.has_picture && et_encoder_pending(et->screen.encoder);
	settled = et->screen.settled;
	latency_us = et->screen.latency_us;
	if (et->screen.behind_since)
		behind_us = ktime_us_delta(ktime_get(), et->screen.behind_since);
	mutex_unlock(&et->screen.lock);

	seq_printf(s, "pending: %d\n", pending);
	seq_printf(s, "behind_us: %lld\n", behind_us);
	seq_printf(s, "settled: %llu\n", settled);
	seq_printf(s, "latency_us: %lld\n", latency_us);
	seq_printf(s, "updates: %llu\n", stats.targets);
	seq_printf(s, "merged: %llu\n", stats.merged);
	seq_printf(s, "frames: %llu\n", stats.frames);
	seq_printf(s, "bytes: %llu\n", stats.bytes);
	seq_printf(s, "copies: %llu\n", stats.copies);
	seq_printf(s, "memory_writes: %llu\n", stats.memory_writes);
	seq_printf(s, "refresh_bytes: %llu\n", stats.refresh_bytes);
	seq_printf(s, "workspace_bytes: %zu\n", et_encoder_size());

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(et_stats);

void et_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("stats", 0444, minor->debugfs_root,
			    container_of(minor->dev, struct et_device, drm), &et_stats_fops);
}
