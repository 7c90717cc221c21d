// SPDX-License-Identifier: GPL-2.0-only
/*
 * ET-HMI touch screen, keys and buzzer
 *
 * The display repeats a press while it lasts. When the repeats stop and no
 * release comes, the release was lost and the driver reports it.
 */

#include <linux/devm-helpers.h>
#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/input/sparse-keymap.h>
#include <linux/input/touchscreen.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "et-hmi.h"
#include "input.h"
#include "../compat.h"

#define ET_RELEASE_MS		500
/* Preset key codes are their own scan codes; those of the keypad come after them. */
#define ET_SCAN_KEYPAD		0x10000

enum et_press {
	ET_RELEASED,
	ET_PRESSED,
	ET_TIMED_OUT,	/* reported as released; the real release may still come */
};

struct et_input {
	struct et_device *et;
	struct input_dev *touch;
	struct input_dev *keys;
	struct touchscreen_properties properties;
	unsigned long release_delay;
	struct delayed_work release_work;
	bool wake_touch;		/* one word, so it needs no lock */

	/* Guards what follows, and the reporting of events. Nests inside the link's lock. */
	struct mutex lock;
	unsigned long release_at;
	bool last_chance;		/* release_at is the second of the two deadlines */
	bool waking;			/* this touch began on a dark screen */

	/* There is one finger, so at most one of the two is ET_PRESSED. */
	enum et_press finger;
	enum et_press key;
	u16 key_code;
	unsigned int key_reported;
};

static int et_touch_mirror(struct input_dev *touch, unsigned int axis, int value)
{
	return input_abs_get_min(touch, axis) + input_abs_get_max(touch, axis) - value;
}

static void et_key_report(struct et_input *input, unsigned int key, bool down)
{
	input_report_key(input->keys, key, down);
	input_sync(input->keys);
}

/*
 * A press in @state is going on or beginning. Returns whether it is only to wake
 * the screen, which is decided once: a finger that lit the screen presses nothing
 * until it is lifted, even if its repeats pause.
 */
static bool et_input_wakes(struct et_input *input, enum et_press state)
{
	const struct et_worker *worker = &input->et->worker;

	/* The guard's fallback hides the application's buttons, as darkness does. */
	if (state == ET_RELEASED || (state == ET_TIMED_OUT && !input->waking))
		input->waking = et_worker_shows_fallback(worker) ||
				(READ_ONCE(input->wake_touch) && !et_worker_backlight(worker));
	if (input->waking)
		et_key_report(input, KEY_WAKEUP, true);

	return input->waking;
}

/* The touchscreen properties align the sensor with the panel; rotation follows. */
static void et_touch_report(struct et_input *input, unsigned int x, unsigned int y)
{
	u32 rotation = input->et->rotation;
	struct input_dev *touch = input->touch;
	struct input_mt_pos pos;
	bool wakes;

	wakes = et_input_wakes(input, input->finger);
	input->finger = ET_PRESSED;
	if (wakes)
		return;

	touchscreen_set_mt_pos(&pos, &input->properties, min(x, input->properties.max_x),
			       min(y, input->properties.max_y));
	if (et_is_portrait(input->et))
		swap(pos.x, pos.y);
	if (rotation == 180 || rotation == 270)
		pos.x = et_touch_mirror(touch, ABS_X, pos.x);
	if (rotation == 90 || rotation == 180)
		pos.y = et_touch_mirror(touch, ABS_Y, pos.y);

	input_mt_report_slot_state(touch, MT_TOOL_FINGER, true);
	input_report_abs(touch, ABS_MT_POSITION_X, pos.x);
	input_report_abs(touch, ABS_MT_POSITION_Y, pos.y);
	input_report_abs(touch, ABS_X, pos.x);
	input_report_abs(touch, ABS_Y, pos.y);
	input_report_key(touch, BTN_TOUCH, 1);
	input_sync(touch);
}

static void et_touch_release(struct et_input *input, enum et_press state)
{
	if (input->finger != ET_PRESSED)
		return;

	if (input->waking) {
		et_key_report(input, KEY_WAKEUP, false);
	} else {
		input_mt_report_slot_inactive(input->touch);
		input_report_key(input->touch, BTN_TOUCH, 0);
		input_sync(input->touch);
	}
	input->finger = state;
}

/* Returns the key, since the keymap may change before the release. */
static unsigned int et_key_down(struct et_input *input, u32 scan)
{
	struct key_entry *entry = sparse_keymap_entry_from_scancode(input->keys, scan);
	unsigned int key = entry ? entry->keycode : KEY_UNKNOWN;

	input_event(input->keys, EV_MSC, MSC_SCAN, scan);
	et_key_report(input, key, true);

	return key;
}

static void et_key_release(struct et_input *input, enum et_press state)
{
	if (input->key != ET_PRESSED)
		return;

	et_key_report(input, input->key_reported, false);
	input->key = state;
}

static void et_input_time_out(struct et_input *input)
{
	lockdep_assert_held(&input->lock);

	et_touch_release(input, ET_TIMED_OUT);
	et_key_release(input, ET_TIMED_OUT);
}

void et_input_release_all(struct et_input *input)
{
	mutex_lock(&input->lock);
	et_input_time_out(input);
	mutex_unlock(&input->lock);
}

static void et_input_set_deadline(struct et_input *input, unsigned long delay, bool last_chance)
{
	lockdep_assert_held(&input->lock);

	input->release_at = jiffies + delay;
	input->last_chance = last_chance;
	schedule_delayed_work(&input->release_work, delay);
}

/*
 * The time-out runs in two parts. If the processor was taken away during the
 * first, repeats may be waiting behind this work, and the second part, which
 * begins only now, gives them time to arrive.
 */
static void et_input_release_work(struct work_struct *work)
{
	struct et_input *input = container_of(work, struct et_input, release_work.work);

	mutex_lock(&input->lock);
	if (input->finger == ET_PRESSED || input->key == ET_PRESSED) {
		long left = input->release_at - jiffies;

		if (left > 0) {
			schedule_delayed_work(&input->release_work, left);
		} else if (!input->last_chance) {
			et_input_set_deadline(input, input->release_delay / 4, true);
		} else {
			et_count(input->et, ET_LOST_RELEASES);
			et_input_time_out(input);
		}
	}
	mutex_unlock(&input->lock);
}

static void et_input_held(struct et_input *input)
{
	et_input_set_deadline(input, input->release_delay - input->release_delay / 4, false);
}

static void et_input_touch(struct et_input *input, const u8 *payload, bool down)
{
	unsigned int x = get_unaligned_be16(payload), y = get_unaligned_be16(payload + 2);

	et_key_release(input, ET_RELEASED);

	/* A release without a press is a tap, unless it has been reported already. */
	if ((x >= ET_WIDTH && x > input->properties.max_x) ||
	    (y >= ET_HEIGHT && y > input->properties.max_y))
		et_count(input->et, ET_BAD_REPORTS);
	else if (down || input->finger != ET_TIMED_OUT)
		et_touch_report(input, x, y);

	if (down) {
		et_input_held(input);
	} else {
		et_touch_release(input, ET_RELEASED);
		input->finger = ET_RELEASED;
	}
}

static void et_input_key(struct et_input *input, u16 code, bool down)
{
	et_touch_release(input, ET_RELEASED);

	if (code != input->key_code) {
		et_key_release(input, ET_RELEASED);
		input->key = ET_RELEASED;
		input->key_code = code;
	}

	/* Depending on its configuration, the display sends only the release. */
	if (input->key == ET_RELEASED || (down && input->key == ET_TIMED_OUT)) {
		if (et_input_wakes(input, input->key))
			input->key_reported = KEY_WAKEUP;
		else
			input->key_reported = et_key_down(input, code);
		input->key = ET_PRESSED;
	}

	if (down) {
		et_input_held(input);
	} else {
		et_key_release(input, ET_RELEASED);
		input->key = ET_RELEASED;
	}
}

/* The keypad is not on the screen, so its keys work in the dark too. */
static void et_input_keypad(struct et_input *input, u8 code)
{
	et_key_report(input, et_key_down(input, ET_SCAN_KEYPAD | code), false);
}

void et_input_report(struct et_input *input, const struct et_hmi_frame *frame)
{
	u8 op = frame->opcode;

	mutex_lock(&input->lock);
	switch (op) {
	case ET_REPORT_TOUCH_DOWN:
	case ET_REPORT_TOUCH_UP:
		if (frame->len == 4)
			et_input_touch(input, frame->payload, op == ET_REPORT_TOUCH_DOWN);
		break;
	case ET_REPORT_KEY_DOWN:
	case ET_REPORT_KEY_UP:
		if (frame->len == 2)
			et_input_key(input, get_unaligned_be16(frame->payload),
				     op == ET_REPORT_KEY_DOWN);
		break;
	case ET_REPORT_KEYPAD:
		if (frame->len == 1)
			et_input_keypad(input, frame->payload[0]);
		break;
	}
	mutex_unlock(&input->lock);
}

bool et_input_get_wake_touch(struct et_input *input)
{
	return READ_ONCE(input->wake_touch);
}

void et_input_set_wake_touch(struct et_input *input, bool on)
{
	WRITE_ONCE(input->wake_touch, on);
}

static int et_buzzer_event(struct input_dev *buzzer, unsigned int type, unsigned int code,
			   int value)
{
	struct et_device *et = input_get_drvdata(buzzer);

	if (type != EV_SND)
		return -EINVAL;

	/* The input core has updated both bits; the pitch is fixed. */
	et_worker_set_beeping(&et->worker, !bitmap_empty(buzzer->snd, SND_CNT));
	if (value)
		et_worker_request(&et->worker, ET_JOB_BEEP);

	return 0;
}

static struct input_dev *et_input_allocate(struct et_device *et, const char *name, int index)
{
	struct input_dev *dev;
	const char *phys;

	phys = devm_kasprintf(et->dev, GFP_KERNEL, "%s/input%d", dev_name(et->dev), index);
	if (!phys)
		return NULL;

	dev = devm_input_allocate_device(et->dev);
	if (!dev)
		return NULL;

	dev->name = name;
	dev->phys = phys;
	dev->id.bustype = BUS_RS232;
	input_set_drvdata(dev, et);

	return dev;
}

static int et_touch_init(struct et_input *input)
{
	struct input_dev *touch = et_input_allocate(input->et, "ET-HMI Touchscreen", 0);
	int ret;

	if (!touch)
		return -ENOMEM;

	__set_bit(INPUT_PROP_DIRECT, touch->propbit);
	input_set_capability(touch, EV_KEY, BTN_TOUCH);
	input_set_abs_params(touch, ABS_X, 0, ET_WIDTH - 1, 0, 0);
	input_set_abs_params(touch, ABS_Y, 0, ET_HEIGHT - 1, 0, 0);
	if (!test_bit(ABS_X, touch->absbit) || !touch->absinfo)
		return -ENOMEM;

	touchscreen_parse_properties(touch, false, &input->properties);
	if (et_is_portrait(input->et))
		swap(touch->absinfo[ABS_X], touch->absinfo[ABS_Y]);

	/* Some programs read only multi-touch events, as Qt's evdevtouch does when it has mtdev. */
	input_set_abs_params(touch, ABS_MT_POSITION_X, input_abs_get_min(touch, ABS_X),
			     input_abs_get_max(touch, ABS_X), input_abs_get_fuzz(touch, ABS_X), 0);
	input_set_abs_params(touch, ABS_MT_POSITION_Y, input_abs_get_min(touch, ABS_Y),
			     input_abs_get_max(touch, ABS_Y), input_abs_get_fuzz(touch, ABS_Y), 0);
	ret = input_mt_init_slots(touch, 1, 0);
	if (ret)
		return ret;

	/* A slow UART delivers its reports in bursts; evdev sizes its queue by this. */
	input_set_events_per_packet(touch, 128);
	input->touch = touch;

	return input_register_device(touch);
}

/* Append the <code key> pairs of @property to @map. */
static int et_keys_read(struct device *dev, const char *property, u32 base, u32 max,
			struct key_entry *map, int cells)
{
	u32 *pairs;
	int i, ret;

	if (!cells)
		return 0;
	if (cells % 2)
		return dev_err_probe(dev, -EINVAL, "%s must hold pairs\n", property);

	pairs = kcalloc(cells, sizeof(*pairs), GFP_KERNEL);
	if (!pairs)
		return -ENOMEM;

	ret = device_property_read_u32_array(dev, property, pairs, cells);
	for (i = 0; !ret && i < cells; i += 2, map++) {
		if (pairs[i] > max || pairs[i + 1] > KEY_MAX)
			ret = dev_err_probe(dev, -EINVAL, "%s: <%#x %u> is out of range\n",
					    property, pairs[i], pairs[i + 1]);
		map->type = KE_KEY;
		map->code = base | pairs[i];
		map->keycode = pairs[i + 1];
	}
	kfree(pairs);

	return ret;
}

static int et_keys_init(struct et_input *input)
{
	struct device *dev = input->et->dev;
	int preset = device_property_count_u32(dev, "eastet,preset-keymap");
	int keypad = device_property_count_u32(dev, "eastet,keypad-keymap");
	struct key_entry *map;
	int ret;

	preset = max(preset, 0);
	keypad = max(keypad, 0);

	input->keys = et_input_allocate(input->et, "ET-HMI Keys", 1);
	if (!input->keys)
		return -ENOMEM;

	/* The last entry stays zero, which is KE_END. */
	map = kcalloc((preset + keypad) / 2 + 1, sizeof(*map), GFP_KERNEL);
	if (!map)
		return -ENOMEM;

	ret = et_keys_read(dev, "eastet,preset-keymap", 0, U16_MAX, map, preset);
	if (!ret)
		ret = et_keys_read(dev, "eastet,keypad-keymap", ET_SCAN_KEYPAD, U8_MAX,
				   map + preset / 2, keypad);
	if (!ret)
		ret = sparse_keymap_setup(input->keys, map, NULL);
	kfree(map);
	if (ret)
		return ret;

	input_set_capability(input->keys, EV_KEY, KEY_UNKNOWN);
	input_set_capability(input->keys, EV_KEY, KEY_WAKEUP);
	input_set_capability(input->keys, EV_MSC, MSC_SCAN);

	return input_register_device(input->keys);
}

static int et_buzzer_init(struct et_device *et)
{
	struct input_dev *buzzer = et_input_allocate(et, "ET-HMI Buzzer", 2);

	if (!buzzer)
		return -ENOMEM;

	input_set_capability(buzzer, EV_SND, SND_BELL);
	input_set_capability(buzzer, EV_SND, SND_TONE);
	buzzer->event = et_buzzer_event;

	return input_register_device(buzzer);
}

int et_input_init(struct et_device *et)
{
	u32 release_ms = ET_RELEASE_MS;
	struct et_input *input;
	int ret;

	device_property_read_u32(et->dev, "eastet,release-timeout-ms", &release_ms);
	if (release_ms < 10 || release_ms > 60000)
		return dev_err_probe(et->dev, -EINVAL,
				     "eastet,release-timeout-ms is outside 10 to 60000\n");

	input = devm_kzalloc(et->dev, sizeof(*input), GFP_KERNEL);
	if (!input)
		return -ENOMEM;

	input->et = et;
	input->wake_touch = device_property_read_bool(et->dev, "eastet,wake-touch");
	mutex_init(&input->lock);
	/* At a low rate, a long reply on the wire holds the repeats back. */
	input->release_delay = msecs_to_jiffies(release_ms) + et_link_wire_jiffies(&et->link, 64);
	et->input = input;

	ret = et_touch_init(input);
	if (!ret)
		ret = et_keys_init(input);
	if (!ret)
		ret = et_buzzer_init(et);
	if (ret)
		return ret;

	return devm_delayed_work_autocancel(et->dev, &input->release_work, et_input_release_work);
}
