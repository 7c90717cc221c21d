// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "objects.h"

/* Styles are the datasheet's; value ranges are those of the vendor's tool. */
static const struct ws_type types[WS_TYPES] = {
	[0]  = { "empty",	  1,	 0, WS_UNTOUCHABLE, false },
	[4]  = { "button",	 12,	 1, WS_MOMENTARY,   true },
	[5]  = { "toggle",	 12,	 1, WS_LATCHING,    true },
	[8]  = { "check-box",	  2,	 1, WS_LATCHING,    true },
	[10] = { "battery",	  2,   100, WS_UNTOUCHABLE, true },
	[11] = { "graph",	  1,   100, WS_UNTOUCHABLE, true },
	[12] = { "indicator",	  3,	 1, WS_UNTOUCHABLE, true },
	[14] = { "progress",	  1,   100, WS_UNTOUCHABLE, true },
	[15] = { "group-button",  2,	 1, WS_LATCHING,    true },
	[16] = { "animation",	  1,   100, WS_UNTOUCHABLE, true },
	[17] = { "number",	  3, 65535, WS_UNTOUCHABLE, true },
	[18] = { "text",	  3,	 0, WS_UNTOUCHABLE, true },
	[19] = { "custom",	  2,   100, WS_UNTOUCHABLE, true },
	[20] = { "clock",	  1,	 0, WS_UNTOUCHABLE, false },
};

/* Returns NULL for a number that the datasheet leaves empty or reserved. */
const struct ws_type *ws_type_get(unsigned int type)
{
	return type < WS_TYPES && types[type].name ? &types[type] : NULL;
}

enum ws_touch_kind ws_type_touch(unsigned int type)
{
	return type < WS_TYPES ? types[type].touch : WS_UNTOUCHABLE;
}

/* The vendor's boot-loader entry, and CiA 302's program download objects. */
bool ws_object_is_dangerous(u16 index)
{
	return index == 0x3000 || (index >= 0x1f50 && index <= 0x1f5f);
}

/*
 * A graph stands still when it is given the value that it already holds. A
 * repeated sample is therefore sent one step off, which is less than a pixel.
 */
u8 ws_graph_wire_value(u8 sample, u16 previous)
{
	if (sample != previous)
		return sample;
	return sample ? sample - 1 : 1;
}
