// SPDX-License-Identifier: GPL-2.0-only
/* The knob's state and counters; see Documentation/ABI/sysfs-driver-de-cb480. */
#include <linux/device.h>

#include "cb480.h"
#include "../trace/trace.h"
#include "../compat.h"

struct cb480_attribute {
	struct device_attribute dev_attr;
	unsigned int index;	/* an enum cb480_field or an enum cb480_counter */
};

static unsigned int cb480_attr_index(struct device_attribute *attr)
{
	return container_of(attr, struct cb480_attribute, dev_attr)->index;
}

static int cb480_field_value(struct cb480 *knob, enum cb480_field field)
{
	const struct cb480_cycle *cycle = &knob->link.cycle;

	lockdep_assert_held(&knob->lock);

	switch (field) {
	case CB480_FIELD_MODE:
		return cycle->mode;
	case CB480_FIELD_SELECTION:
		return cycle->selection.value;
	case CB480_FIELD_LEVEL:
		return cycle->level.value;
	case CB480_FIELD_START:
		return cycle->phase[CB480_JOB_START];
	case CB480_FIELD_EXIT:
		return cycle->phase[CB480_JOB_EXIT];
	case CB480_FIELD_ONLINE:
		return knob->link.online;
	default:
		return cb480_link_crc(&knob->link);
	}
}

static ssize_t cb480_field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum cb480_field field = cb480_attr_index(attr);
	struct cb480 *knob = dev_get_drvdata(dev);
	int value;

	mutex_lock(&knob->lock);
	value = cb480_field_value(knob, field);
	mutex_unlock(&knob->lock);

	if (value == CB480_UNKNOWN)
		return sysfs_emit(buf, "unknown\n");

	switch (field) {
	case CB480_FIELD_START:
	case CB480_FIELD_EXIT:
		return sysfs_emit(buf, "%s\n", cb480_phase_names[value]);
	case CB480_FIELD_CRC:
		return sysfs_emit(buf, "%s\n", cb480_crc_names[value]);
	default:
		return sysfs_emit(buf, "%d\n", value);
	}
}

static ssize_t cb480_job_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	bool start = cb480_attr_index(attr) == CB480_FIELD_START;
	int error;

	if (!sysfs_streq(buf, cb480_phase_names[CB480_PHASE_FINISHED]))
		return -EINVAL;

	error = cb480_finish(dev_get_drvdata(dev), start ? CB480_JOB_START : CB480_JOB_EXIT);
	if (error)
		return error;

	return count;
}

static ssize_t cb480_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cb480 *knob = dev_get_drvdata(dev);
	u64 count;

	mutex_lock(&knob->lock);
	count = knob->link.counters[cb480_attr_index(attr)];
	mutex_unlock(&knob->lock);

	return sysfs_emit(buf, "%llu\n", count);
}

#define CB480_ATTR(_name, _mode, _show, _store, _index)			\
	static struct cb480_attribute cb480_attr_##_name = {		\
		.dev_attr = __ATTR(_name, _mode, _show, _store),	\
		.index = (_index),					\
	}

CB480_ATTR(mode, 0444, cb480_field_show, NULL, CB480_FIELD_MODE);
CB480_ATTR(selection, 0444, cb480_field_show, NULL, CB480_FIELD_SELECTION);
CB480_ATTR(level, 0444, cb480_field_show, NULL, CB480_FIELD_LEVEL);
CB480_ATTR(start, 0644, cb480_field_show, cb480_job_store, CB480_FIELD_START);
CB480_ATTR(exit, 0644, cb480_field_show, cb480_job_store, CB480_FIELD_EXIT);
CB480_ATTR(crc_variant, 0444, cb480_field_show, NULL, CB480_FIELD_CRC);
CB480_ATTR(online, 0444, cb480_field_show, NULL, CB480_FIELD_ONLINE);

static struct attribute *cb480_field_attrs[CB480_FIELD_COUNT + 1] = {
	[CB480_FIELD_MODE] = &cb480_attr_mode.dev_attr.attr,
	[CB480_FIELD_SELECTION] = &cb480_attr_selection.dev_attr.attr,
	[CB480_FIELD_LEVEL] = &cb480_attr_level.dev_attr.attr,
	[CB480_FIELD_START] = &cb480_attr_start.dev_attr.attr,
	[CB480_FIELD_EXIT] = &cb480_attr_exit.dev_attr.attr,
	[CB480_FIELD_CRC] = &cb480_attr_crc_variant.dev_attr.attr,
	[CB480_FIELD_ONLINE] = &cb480_attr_online.dev_attr.attr,
};

CB480_ATTR(rx_frames, 0444, cb480_counter_show, NULL, CB480_RX_FRAMES);
CB480_ATTR(rx_repeats, 0444, cb480_counter_show, NULL, CB480_RX_REPEATS);
CB480_ATTR(rx_unheard, 0444, cb480_counter_show, NULL, CB480_RX_UNHEARD);
CB480_ATTR(rx_held, 0444, cb480_counter_show, NULL, CB480_RX_HELD);
CB480_ATTR(rx_crc_errors, 0444, cb480_counter_show, NULL, CB480_RX_CRC_ERRORS);
CB480_ATTR(rx_out_of_range, 0444, cb480_counter_show, NULL, CB480_RX_OUT_OF_RANGE);
CB480_ATTR(rx_discarded_bytes, 0444, cb480_counter_show, NULL, CB480_RX_DISCARDED_BYTES);
CB480_ATTR(tx_frames, 0444, cb480_counter_show, NULL, CB480_TX_FRAMES);
CB480_ATTR(tx_errors, 0444, cb480_counter_show, NULL, CB480_TX_ERRORS);

static struct attribute *cb480_counter_attrs[] = {
	&cb480_attr_rx_frames.dev_attr.attr,
	&cb480_attr_rx_repeats.dev_attr.attr,
	&cb480_attr_rx_unheard.dev_attr.attr,
	&cb480_attr_rx_held.dev_attr.attr,
	&cb480_attr_rx_crc_errors.dev_attr.attr,
	&cb480_attr_rx_out_of_range.dev_attr.attr,
	&cb480_attr_rx_discarded_bytes.dev_attr.attr,
	&cb480_attr_tx_frames.dev_attr.attr,
	&cb480_attr_tx_errors.dev_attr.attr,
	NULL
};

static const struct attribute_group cb480_field_group = {
	.attrs = cb480_field_attrs,
};

static const struct attribute_group cb480_counter_group = {
	.name = "statistics",
	.attrs = cb480_counter_attrs,
};

const struct attribute_group *cb480_groups[] = {
	&cb480_field_group,
	&cb480_counter_group,
	NULL
};

static void cb480_announce_contact(struct device *dev, bool online)
{
	char state[sizeof("ONLINE=0")];
	char *env[2] = { state, NULL };

	snprintf(state, sizeof(state), "ONLINE=%d", online);
	if (!online)
		dev_warn_ratelimited(dev, "lost contact: a finished job gets no answer\n");

	hmi_trace_state(dev, "%s", online ? "online" : "offline: a finished job gets no answer");
	kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, env);
}

/* Wakes those who poll a value that has changed. */
void cb480_publish(struct cb480 *knob)
{
	struct device *dev = knob->serial->dev;
	enum cb480_field field;

	lockdep_assert_held(&knob->lock);

	for (field = 0; field < CB480_FIELD_COUNT; field++) {
		int value = cb480_field_value(knob, field);

		if (value == knob->published[field])
			continue;

		knob->published[field] = value;
		sysfs_notify(&dev->kobj, NULL, cb480_field_attrs[field]->name);

		if (field == CB480_FIELD_ONLINE)
			cb480_announce_contact(dev, value);
		else if (field == CB480_FIELD_CRC && value != CB480_UNKNOWN)
			hmi_trace_state(dev, "CRC variant %s", cb480_crc_names[value]);
	}
}

/* Sets the values against which cb480_publish() sees a change. */
void cb480_publish_init(struct cb480 *knob)
{
	enum cb480_field field;

	mutex_lock(&knob->lock);
	for (field = 0; field < CB480_FIELD_COUNT; field++)
		knob->published[field] = cb480_field_value(knob, field);
	mutex_unlock(&knob->lock);
}
