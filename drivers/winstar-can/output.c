// SPDX-License-Identifier: GPL-2.0-only
/* Brightness and buzzer */

#include <linux/backlight.h>
#include <linux/input.h>

#include "winstar.h"
#include "../backlight.h"
#include "../compat.h"

/* The vendor's short and medium beeps */
static const struct hmi_oled_beep ws_click = { .cycles = 1, .high = 10, .low = 5 };
static const struct hmi_oled_beep ws_bell = { .cycles = 1, .high = 30, .low = 5 };

/* EV_SND arrives with interrupts off, where ws->lock cannot be taken. */
void ws_beep_work(struct work_struct *work)
{
	struct ws_display *ws = container_of(work, struct ws_display, beep_work);

	spin_lock_bh(&ws->lock);
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);
}

/* Queue @beep, or the bell if NULL. A beep is not kept for an absent display. */
int ws_beep(struct ws_display *ws, const struct hmi_oled_beep *beep)
{
	unsigned long flags;
	int ret = -ENOLINK;

	spin_lock_irqsave(&ws->beep_lock, flags);
	if (READ_ONCE(ws->online))
		ret = kfifo_put(&ws->beeps, beep ? *beep : ws->bell) ? 0 : -EAGAIN;
	spin_unlock_irqrestore(&ws->beep_lock, flags);

	if (ret)
		ws_count(&ws->stats, WS_DROPPED_BEEPS);
	return ret;
}

void ws_output_forget(struct ws_display *ws)
{
	unsigned int i;

	ws->session.brightness = WS_UNKNOWN;
	for (i = 0; i < ARRAY_SIZE(ws->session.buzzer); i++)
		ws->session.buzzer[i] = WS_UNKNOWN;

	spin_lock_irq(&ws->beep_lock);
	atomic_long_add(kfifo_len(&ws->beeps), &ws->stats.counters[WS_DROPPED_BEEPS]);
	kfifo_reset(&ws->beeps);
	spin_unlock_irq(&ws->beep_lock);
}

static int ws_send_beep(struct ws_display *ws, const struct hmi_oled_beep *beep)
{
	const u8 pattern[] = { beep->cycles, beep->high, beep->low };
	int active, ret;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pattern); i++) {
		if (ws->session.buzzer[i] == pattern[i])
			continue;
		ret = ws_write(ws, WS_OBJ_BUZZER, WS_BUZZER_CYCLES + i, pattern[i], 1);
		if (ret)
			return ret;
		ws->session.buzzer[i] = pattern[i];
	}

	ret = ws_read(ws, WS_OBJ_BUZZER, WS_BUZZER_ACTIVE, &active);
	if (ret)
		return ret;
	return ws_write(ws, WS_OBJ_BUZZER, WS_BUZZER_ACTIVE, !active, 1);
}

static int ws_send_brightness(struct ws_display *ws)
{
	u8 brightness = READ_ONCE(ws->brightness);
	int ret;

	/* The guard's fallback is there to be seen. */
	if (!brightness && READ_ONCE(ws->fallback.wanted))
		brightness = WS_MAX_BRIGHTNESS;

	ret = ws_touch_set_dark(ws, !brightness);
	if (ret || brightness == ws->session.brightness)
		return ret;

	ws->session.brightness = brightness;
	return ws_write(ws, WS_OBJ_BACKLIGHT, 0, brightness, 1);
}

/* Sends the brightness, and only one beep, so that a stream of beeps holds up no item. */
int ws_output_update(struct ws_display *ws, unsigned int *beeps_left)
{
	struct hmi_oled_beep beep;
	bool has_beep;
	int ret;

	ret = ws_send_brightness(ws);
	if (ret)
		return ret;

	spin_lock_irq(&ws->beep_lock);
	has_beep = kfifo_get(&ws->beeps, &beep);
	*beeps_left = kfifo_len(&ws->beeps);
	spin_unlock_irq(&ws->beep_lock);

	if (!has_beep)
		return 0;
	return ws_send_beep(ws, &beep) ?: ws_touch_poll(ws);
}

/* The buzzer has one pitch and ends its pattern by itself. */
static int ws_buzzer_event(struct input_dev *input, unsigned int type, unsigned int code, int value)
{
	struct ws_display *ws = input_get_drvdata(input);

	if (type != EV_SND || !value)
		return 0;

	/* If the bit stayed set, the input core would sound it again on resume. */
	__clear_bit(code, input->snd);

	if (!ws_beep(ws, code == SND_CLICK ? &ws_click : NULL))
		queue_work(system_highpri_wq, &ws->beep_work);
	return 0;
}

/*
 * The buzzer is not part of the key device. The console keeps every device with a
 * bell open, and would keep the driver polling for touches.
 */
static int ws_buzzer_register(struct ws_display *ws)
{
	struct input_dev *input = devm_input_allocate_device(ws->dev);

	if (!input)
		return -ENOMEM;

	ws->bell = ws_bell;
	input->phys = devm_kasprintf(ws->dev, GFP_KERNEL, "%s/input1", dev_name(ws->dev));
	if (!input->phys)
		return -ENOMEM;

	input->name = "Winstar OLED buzzer";
	input->id.bustype = BUS_HOST;
	input->event = ws_buzzer_event;
	input_set_capability(input, EV_SND, SND_CLICK);
	input_set_capability(input, EV_SND, SND_BELL);
	input_set_capability(input, EV_SND, SND_TONE);
	input_set_drvdata(input, ws);

	return input_register_device(input);
}

static int ws_backlight_update(struct backlight_device *backlight)
{
	struct ws_display *ws = bl_get_data(backlight);

	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->brightness, backlight_get_brightness(backlight));
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);
	return 0;
}

/* Blanking some framebuffer must not darken this display. */
static backlight_match_t ws_backlight_controls(struct backlight_device *backlight,
					       backlight_display_t *display)
{
	return false;
}

static const struct backlight_ops ws_backlight_ops = {
	.update_status = ws_backlight_update,
	.controls_device = ws_backlight_controls,
};

int ws_output_register(struct ws_display *ws)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = WS_MAX_BRIGHTNESS,
		.brightness = ws->brightness,
	};
	struct backlight_device *backlight;

	backlight = devm_hmi_backlight_register(ws->dev, dev_name(ws->dev), ws, &ws_backlight_ops,
						&props);
	return PTR_ERR_OR_ZERO(backlight) ?: ws_buzzer_register(ws);
}
