// SPDX-License-Identifier: GPL-2.0-only
/*
 * Display Elektronik DE CB-480480B: a rotary knob with a round display.
 *
 * The knob runs its own menu and tells the host what was chosen. Each mode and
 * each choice is a key, pressed and released at once. The protocol is in proto/.
 */
#include <linux/devm-helpers.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/rculist.h>
#include <linux/regulator/consumer.h>

#include "cb480.h"
#include "../trace/trace.h"
#include "../compat.h"

/* Makes evdev keep about 200 of the knob's events for a reader that is busy. */
#define CB480_EVENTS_PER_PACKET	100

/* A reply that does not fit is not queued: the knob will ask again. */
static void cb480_send(struct cb480 *knob, const u8 *wire)
{
	int sent;

	lockdep_assert_held(&knob->lock);

	hmi_trace_tx(knob->serial->dev, wire, CB480_FRAME_LEN);
	sent = hmi_serial_write(knob->serial, wire, CB480_FRAME_LEN);
	knob->link.counters[sent == CB480_FRAME_LEN ? CB480_TX_FRAMES : CB480_TX_ERRORS]++;
}

/*
 * Which jobs would reach an application now.
 *
 * Being open is not enough. If the keymap has any keyboard key, the console
 * holds the device open for ever, and it will never finish a job. The input core
 * tells a driver only of the first open and the last close, and has no call that
 * says who has the device open, so this reads its list of handles.
 */
static unsigned int cb480_listeners(struct cb480 *knob)
{
	struct input_handle *handle;
	unsigned int hears = 0;
	enum cb480_job job;
	bool evdev = false;

	lockdep_assert_held(&knob->lock);

	rcu_read_lock();
	list_for_each_entry_rcu(handle, &knob->input->h_list, d_node)
		if (READ_ONCE(handle->open) && !strcmp(handle->handler->name, "evdev"))
			evdev = true;
	rcu_read_unlock();

	if (!knob->opened || !evdev)
		return 0;

	for (job = 0; job < CB480_JOB_COUNT; job++)
		if (READ_ONCE(knob->keymap[CB480_SCAN_START + job]) != KEY_RESERVED)
			hears |= CB480_HEARS(job);

	return hears;
}

static void cb480_report(struct cb480 *knob, unsigned int scan)
{
	unsigned int code = READ_ONCE(knob->keymap[scan]);

	input_event(knob->input, EV_MSC, MSC_SCAN, scan);
	input_report_key(knob->input, code, 1);
	input_sync(knob->input);
	input_report_key(knob->input, code, 0);
	input_sync(knob->input);
}

static void cb480_handle(struct cb480 *knob, const struct cb480_result *result)
{
	struct device *dev = knob->serial->dev;
	unsigned int i;

	lockdep_assert_held(&knob->lock);

	for (i = 0; i < result->step.num_events; i++)
		cb480_report(knob, result->step.events[i]);

	if (result->has_reply)
		cb480_send(knob, result->reply);

	if (result->foreign_crc != CB480_UNKNOWN)
		dev_warn_once(dev, "dropped a frame with CRC variant %s; see crc_variant in sysfs\n",
			      cb480_crc_names[result->foreign_crc]);

	cb480_publish(knob);
}

static void cb480_receive(struct hmi_serial *serial, const u8 *data, size_t count)
{
	struct cb480 *knob = dev_get_drvdata(serial->dev);
	struct cb480_result result;
	unsigned int hears;
	size_t i;

	mutex_lock(&knob->lock);
	hmi_trace_rx(serial->dev, data, count);
	hears = cb480_listeners(knob);
	for (i = 0; i < count; i++)
		if (cb480_link_receive(&knob->link, data[i], hears, &result))
			cb480_handle(knob, &result);
	mutex_unlock(&knob->lock);
}

/* The freezable queue keeps this off a suspended UART. */
static void cb480_send_finish(struct cb480 *knob)
{
	u8 wire[CB480_FRAME_LEN];

	lockdep_assert_held(&knob->lock);

	if (cb480_link_next_finish(&knob->link, wire)) {
		cb480_send(knob, wire);
		mod_delayed_work(system_freezable_wq, &knob->finish_work,
				 msecs_to_jiffies(CB480_RESEND_MS));
	}
	cb480_publish(knob);
}

static void cb480_finish_work(struct work_struct *work)
{
	struct cb480 *knob = container_of(work, struct cb480, finish_work.work);

	mutex_lock(&knob->lock);
	cb480_send_finish(knob);
	mutex_unlock(&knob->lock);
}

int cb480_finish(struct cb480 *knob, enum cb480_job job)
{
	int error;

	mutex_lock(&knob->lock);
	error = cb480_cycle_finish(&knob->link.cycle, job);
	if (!error)
		cb480_send_finish(knob);
	mutex_unlock(&knob->lock);

	return error;
}

/* The input core also calls these when the device is inhibited and released. */
static int cb480_open(struct input_dev *input)
{
	struct cb480 *knob = input_get_drvdata(input);

	mutex_lock(&knob->lock);
	knob->opened = true;
	mutex_unlock(&knob->lock);

	return 0;
}

static void cb480_close(struct input_dev *input)
{
	struct cb480 *knob = input_get_drvdata(input);

	mutex_lock(&knob->lock);
	knob->opened = false;
	mutex_unlock(&knob->lock);
}

static int cb480_read_keymap(struct cb480 *knob)
{
	static const char property[] = "linux,keycodes";
	struct device *dev = knob->serial->dev;
	u32 codes[CB480_SCAN_COUNT];
	unsigned int i;

	/* The console ignores these, and no desktop gives them a meaning. */
	for (i = 0; i < CB480_SCAN_COUNT; i++)
		codes[i] = BTN_TRIGGER_HAPPY1 + i;

	if (device_property_present(dev, property) &&
	    (device_property_count_u32(dev, property) != CB480_SCAN_COUNT ||
	     device_property_read_u32_array(dev, property, codes, CB480_SCAN_COUNT)))
		return dev_err_probe(dev, -EINVAL, "%s must have %d entries\n",
				     property, CB480_SCAN_COUNT);

	for (i = 0; i < CB480_SCAN_COUNT; i++) {
		if (codes[i] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "%s: %u is not a key code\n",
					     property, codes[i]);
		knob->keymap[i] = codes[i];
	}

	return 0;
}

static int cb480_init_input(struct cb480 *knob)
{
	struct device *dev = knob->serial->dev;
	struct input_dev *input;
	unsigned int i;
	int error;

	error = cb480_read_keymap(knob);
	if (error)
		return error;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = "Display Elektronik CB-480480B";
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(dev));
	if (!input->phys)
		return -ENOMEM;

	input->id.bustype = BUS_RS232;
	input->open = cb480_open;
	input->close = cb480_close;
	input->keycode = knob->keymap;
	input->keycodesize = sizeof(knob->keymap[0]);
	input->keycodemax = ARRAY_SIZE(knob->keymap);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (i = 0; i < CB480_SCAN_COUNT; i++)
		input_set_capability(input, EV_KEY, knob->keymap[i]);
	input_set_events_per_packet(input, CB480_EVENTS_PER_PACKET);
	input_set_drvdata(input, knob);
	knob->input = input;

	return input_register_device(input);
}

static int cb480_init_link(struct cb480 *knob)
{
	static const char property[] = "display-elektronik,crc-variant";
	struct device *dev = knob->serial->dev;
	int crc = CB480_UNKNOWN;
	const char *name = "";

	if (device_property_present(dev, property)) {
		device_property_read_string(dev, property, &name);
		crc = match_string(cb480_crc_names, CB480_CRC_COUNT, name);
		if (crc < 0)
			return dev_err_probe(dev, crc, "%s: \"%s\" is not a CRC variant\n",
					     property, name);
	}

	cb480_link_init(&knob->link, crc);
	cb480_publish_init(knob);

	return 0;
}

static int cb480_open_uart(struct cb480 *knob)
{
	struct hmi_serial *serial = knob->serial;
	struct device *dev = serial->dev;
	unsigned int baud;
	int error;

	error = devm_hmi_serial_open(serial);
	if (error)
		return dev_err_probe(dev, error, "cannot open the UART\n");

	/* A UART reports the rate that its divider gives; 2 % off still works. */
	baud = hmi_serial_set_baud(serial, CB480_BAUD);
	if (abs((int)baud - CB480_BAUD) > CB480_BAUD / 50)
		return dev_err_probe(dev, -EINVAL, "the UART cannot do %u baud (it offers %u)\n",
				     CB480_BAUD, baud);

	error = hmi_serial_set_parity(serial, HMI_SERIAL_PARITY_NONE);
	if (error)
		return dev_err_probe(dev, error, "the UART cannot turn parity off\n");

	return 0;
}

static int cb480_probe(struct hmi_serial *serial)
{
	struct device *dev = serial->dev;
	struct cb480 *knob;
	int error;

	knob = devm_kzalloc(dev, sizeof(*knob), GFP_KERNEL);
	if (!knob)
		return -ENOMEM;

	knob->serial = serial;
	mutex_init(&knob->lock);
	dev_set_drvdata(dev, knob);

	error = cb480_init_link(knob);
	if (error)
		return error;

	error = cb480_init_input(knob);
	if (error)
		return error;

	error = cb480_open_uart(knob);
	if (error)
		return error;

	/* Only sysfs starts the work, and those files go before it is cancelled. */
	error = devm_delayed_work_autocancel(dev, &knob->finish_work, cb480_finish_work);
	if (error)
		return error;

	error = devm_regulator_get_enable_optional(dev, "vdd");
	if (error && error != -ENODEV)
		return dev_err_probe(dev, error, "cannot enable the supply\n");

	return 0;
}

static const struct of_device_id cb480_of_match[] = {
	{ .compatible = "display-elektronik,cb-480480b" },
	{ }
};
MODULE_DEVICE_TABLE(of, cb480_of_match);

static struct hmi_serial_driver cb480_driver = {
	.name = "de-cb480",
	.of_match_table = cb480_of_match,
	.dev_groups = cb480_groups,
	.probe = cb480_probe,
	.receive = cb480_receive,
};
module_hmi_serial_driver(cb480_driver);

MODULE_DESCRIPTION("Display Elektronik CB-480480B knob driver");
MODULE_LICENSE("GPL");
