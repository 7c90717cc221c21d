// SPDX-License-Identifier: GPL-2.0-only
/* ET-HMI state and counters in sysfs, and the encoder's statistics in debugfs */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/sysfs.h>

#include <drm/drm_file.h>

#include "et-hmi.h"

static ssize_t online_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(et->link.online));
}
static DEVICE_ATTR_RO(online);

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

	WRITE_ONCE(et->worker.refresh_ms, ms);
	et_worker_kick(et);

	return len;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *et_attrs[] = {
	&dev_attr_online.attr,
	&dev_attr_repaint.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static const struct attribute_group et_group = {
	.attrs = et_attrs,
};

#define ET_STATISTIC(name, value)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct et_device *et = dev_get_drvdata(dev);					\
											\
	return sysfs_emit(buf, "%llu\n", (u64)(value));					\
}											\
static DEVICE_ATTR_RO(name)

#define ET_COUNTER(name, counter) ET_STATISTIC(name, atomic64_read(&et->counters[counter]))

ET_COUNTER(tx_bytes, ET_TX_BYTES);
ET_COUNTER(tx_frames, ET_TX_FRAMES);
ET_COUNTER(rx_bytes, ET_RX_BYTES);
ET_STATISTIC(rx_frames, READ_ONCE(et->link.parser.frames));
ET_STATISTIC(rx_bad_frames, READ_ONCE(et->link.parser.bad_frames));
ET_STATISTIC(rx_bad_checksums, READ_ONCE(et->link.parser.bad_sums));
ET_STATISTIC(rx_skipped_bytes, READ_ONCE(et->link.parser.skipped));
ET_COUNTER(bad_reports, ET_BAD_REPORTS);
ET_COUNTER(stray_replies, ET_STRAY_REPLIES);
ET_COUNTER(reply_timeouts, ET_REPLY_TIMEOUTS);
ET_COUNTER(contact_losses, ET_CONTACT_LOSSES);
ET_COUNTER(busy_waits, ET_BUSY_WAITS);
ET_COUNTER(lost_releases, ET_LOST_RELEASES);
ET_COUNTER(repaints, ET_REPAINTS);
ET_COUNTER(refreshes, ET_REFRESHES);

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
	NULL
};

static int et_stats_show(struct seq_file *s, void *unused)
{
	struct et_device *et = s->private;
	struct et_enc_stats stats;
	bool pending;

	mutex_lock(&et->screen.lock);
	stats = *et_encoder_stats(et->screen.encoder);
	pending = et->screen.has_picture && et_encoder_pending(et->screen.encoder);
	mutex_unlock(&et->screen.lock);

	seq_printf(s, "pending: %d\n", pending);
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
