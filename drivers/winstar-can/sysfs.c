// SPDX-License-Identifier: GPL-2.0-only
/* See Documentation/ABI/sysfs-driver-winstar-can */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "winstar.h"
#include "../compat.h"

const char * const ws_touch_mode_names[WS_TOUCH_MODES] = {
	[WS_TOUCH_POLL] = "poll",
	[WS_TOUCH_PDO] = "pdo",
	[WS_TOUCH_SDO] = "sdo",
};

static ssize_t online_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(ws->online));
}
static DEVICE_ATTR_RO(online);

static ssize_t nmt_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);
	int state;

	spin_lock_bh(&ws->lock);
	state = ws_nmt_state(ws);
	spin_unlock_bh(&ws->lock);

	switch (state) {
	case WS_STATE_OPERATIONAL:
		return sysfs_emit(buf, "operational\n");
	case WS_STATE_PRE_OPERATIONAL:
		return sysfs_emit(buf, "pre-operational\n");
	case WS_STATE_STOPPED:
		return sysfs_emit(buf, "stopped\n");
	default:
		return sysfs_emit(buf, "unknown\n");
	}
}
static DEVICE_ATTR_RO(nmt_state);

static ssize_t interface_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);
	char name[IFNAMSIZ];

	ws_link_get_name(&ws->link, name);
	return sysfs_emit(buf, "%s\n", name);
}
static DEVICE_ATTR_RO(interface);

static ssize_t node_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0x%02x\n", ws->link.node_id);
}
static DEVICE_ATTR_RO(node_id);

static ssize_t address_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	if (ws->link.controller)
		return sysfs_emit(buf, "%s\n", dev_name(dev));
	return sysfs_emit(buf, "%s-%02x\n", ws->link.wanted_name, ws->link.node_id);
}
static DEVICE_ATTR_RO(address);

static ssize_t sdo_timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(ws->client.timeout_ms));
}

static ssize_t sdo_timeout_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ws_display *ws = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 0, &ms) || !ms || ms > WS_MAX_TIMEOUT_MS)
		return -EINVAL;

	WRITE_ONCE(ws->client.timeout_ms, ms);
	return count;
}
static DEVICE_ATTR_RW(sdo_timeout_ms);

static ssize_t touch_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ws_touch_mode_names[READ_ONCE(ws->touch.mode)]);
}

static ssize_t touch_mode_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int mode = sysfs_match_string(ws_touch_mode_names, buf);

	if (mode < 0)
		return mode;
	return ws_channel_set_mode(dev_get_drvdata(dev), mode) ?: count;
}
static DEVICE_ATTR_RW(touch_mode);

static ssize_t touch_node_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0x%02x\n", READ_ONCE(ws->link.server_id));
}

static ssize_t touch_node_id_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	u8 id;

	if (kstrtou8(buf, 0, &id) || id > WS_MAX_NODE_ID)
		return -EINVAL;
	return ws_channel_set_server_id(dev_get_drvdata(dev), id) ?: count;
}
static DEVICE_ATTR_RW(touch_node_id);

static ssize_t wake_touch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(ws->touch.wake_touch));
}

static ssize_t wake_touch_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct ws_display *ws = dev_get_drvdata(dev);
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->touch.wake_touch, on);
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);

	return count;
}
static DEVICE_ATTR_RW(wake_touch);

static ssize_t bell_pattern_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ws_display *ws = dev_get_drvdata(dev);
	struct hmi_oled_beep bell;

	spin_lock_irq(&ws->beep_lock);
	bell = ws->bell;
	spin_unlock_irq(&ws->beep_lock);

	return sysfs_emit(buf, "%u %u %u\n", bell.cycles, bell.high, bell.low);
}

static ssize_t bell_pattern_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct ws_display *ws = dev_get_drvdata(dev);
	unsigned int cycles, high, low;
	char extra;

	if (sscanf(buf, "%4u %4u %4u %c", &cycles, &high, &low, &extra) != 3 ||
	    !cycles || !high || max3(cycles, high, low) > U8_MAX)
		return -EINVAL;

	spin_lock_irq(&ws->beep_lock);
	ws->bell = (struct hmi_oled_beep){ .cycles = cycles, .high = high, .low = low };
	spin_unlock_irq(&ws->beep_lock);

	return count;
}
static DEVICE_ATTR_RW(bell_pattern);

static struct attribute *ws_attrs[] = {
	&dev_attr_online.attr,
	&dev_attr_nmt_state.attr,
	&dev_attr_interface.attr,
	&dev_attr_node_id.attr,
	&dev_attr_address.attr,
	&dev_attr_sdo_timeout_ms.attr,
	&dev_attr_touch_mode.attr,
	&dev_attr_touch_node_id.attr,
	&dev_attr_wake_touch.attr,
	&dev_attr_bell_pattern.attr,
	NULL
};

struct ws_counter_attribute {
	struct device_attribute attr;
	enum ws_counter counter;
};

static ssize_t ws_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum ws_counter counter = container_of(attr, struct ws_counter_attribute, attr)->counter;
	struct ws_display *ws = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", atomic_long_read(&ws->stats.counters[counter]));
}

#define WS_COUNTER(_name, _counter)						\
	(&(&(struct ws_counter_attribute){					\
		__ATTR(_name, 0444, ws_counter_show, NULL), _counter		\
	})->attr.attr)

static struct attribute *ws_statistics_attrs[] = {
	WS_COUNTER(requests, WS_REQUESTS),
	WS_COUNTER(timeouts, WS_TIMEOUTS),
	WS_COUNTER(aborts, WS_ABORTS),
	WS_COUNTER(stray_replies, WS_STRAY_REPLIES),
	WS_COUNTER(queue_waits, WS_QUEUE_WAITS),
	WS_COUNTER(restores, WS_RESTORES),
	WS_COUNTER(refused_writes, WS_REFUSED_WRITES),
	WS_COUNTER(dropped_samples, WS_DROPPED_SAMPLES),
	WS_COUNTER(dropped_beeps, WS_DROPPED_BEEPS),
	WS_COUNTER(touches, WS_TOUCHES),
	WS_COUNTER(wakeups, WS_WAKEUPS),
	WS_COUNTER(latency_us, WS_LATENCY_US),
	NULL
};

static const struct attribute_group ws_group = {
	.attrs = ws_attrs,
};

static const struct attribute_group ws_statistics_group = {
	.name = "statistics",
	.attrs = ws_statistics_attrs,
};

const struct attribute_group *ws_device_groups[] = {
	&ws_group,
	&ws_statistics_group,
	NULL
};
