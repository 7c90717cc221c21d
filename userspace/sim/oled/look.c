// SPDX-License-Identifier: GPL-2.0-only
/* The OLED as somebody in front of it meets it: what can be seen, and what is under a finger. */
#include <string.h>

#include "oled.h"

void oled_get_look(struct oled_look *look)
{
	memset(look, 0, sizeof(*look));
	if (!oled_is_running())
		return;

	look->background = oled.state.background;
	look->backlight = oled.state.backlight;
	for (int i = 0; i < OLED_ITEMS; i++) {
		const struct oled_item *item = &oled.state.items[i];
		struct oled_item_look *seen = &look->items[i];

		seen->type = item->type;
		seen->x = item->x;
		seen->y = item->y;
		seen->style = item->style;
		seen->value = item->value;
		seen->pressed = item->type == BUTTON && item->touch;
		seen->hour = item->text[4];
		seen->minute = item->text[5];
		seen->n_samples = item->n_samples < OLED_SHOWN_SAMPLES ? item->n_samples :
									 OLED_SHOWN_SAMPLES;
		memcpy(seen->samples, item->samples + item->n_samples - seen->n_samples,
		       seen->n_samples);
		oled_item_text(item, seen->text);
	}
}

int oled_item_at(long x, long y)
{
	/* Later items are drawn over earlier ones. */
	for (int i = OLED_ITEMS - 1; i >= 0; i--) {
		const struct oled_item *item = &oled.state.items[i];
		long size = item->type == CHECK_BOX ? OLED_CHECK_BOX_SIZE : OLED_BUTTON_SIZE;
		long dx = x - (long)item->x, dy = y - (long)item->y;

		if (oled_is_touchable(i) && dx >= 0 && dx < size && dy >= 0 && dy < size)
			return i;
	}
	return -1;
}
