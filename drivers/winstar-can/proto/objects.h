/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The display's CAN identifiers, object dictionary and item types. */
#ifndef WS_OBJECTS_H
#define WS_OBJECTS_H

#include "../../portable.h"

#define WS_DEFAULT_NODE_ID	0x7b
#define WS_MAX_NODE_ID		0x7f

/*
 * CANopen calls a CAN identifier a COB-ID. It is one of these function codes plus
 * the node id, except for WS_COB_NMT, whose frames carry the node id as data.
 */
#define WS_COB_FUNCTION		0x780
#define WS_COB_NMT		0x000
#define WS_COB_PDO1		0x180	/* 2020 firmware: touches of items 0-3 */
#define WS_COB_PDO2		0x280	/* items 4-7 */
#define WS_COB_PDO3		0x380	/* items 8-9 */
#define WS_COB_SDO_REPLY	0x580
#define WS_COB_SDO_REQUEST	0x600
#define WS_COB_HEARTBEAT	0x700
#define WS_COB_INVALID		0x80000000

#define WS_NMT_START		0x01
#define WS_NMT_PRE_OPERATIONAL	0x80
#define WS_STATE_BOOT_UP	0x00
#define WS_STATE_STOPPED	0x04
#define WS_STATE_OPERATIONAL	0x05
#define WS_STATE_PRE_OPERATIONAL 0x7f

#define WS_OBJ_MODEL		0x1008
#define WS_OBJ_HEARTBEAT	0x1017

/* The channel on which later firmware reports touches; node 1 from the factory. */
#define WS_OBJ_CLIENT		0x1280
#define WS_CLIENT_REQUEST	1
#define WS_CLIENT_REPLY		2
#define WS_CLIENT_SERVER	3
#define WS_FACTORY_SERVER	1

/* Item N is object WS_OBJ_ITEM + N. Its fields are sub-indices, or "subs" for short. */
#define WS_OBJ_ITEM		0x2000
#define WS_ITEM_TYPE		1
#define WS_ITEM_X		3
#define WS_ITEM_Y		4
#define WS_ITEM_STYLE		5
#define WS_ITEM_VALUE		7	/* host to display */
#define WS_ITEM_TOUCH		8	/* display to host */
#define WS_ITEM_TEXT		9
#define WS_OLD_ITEMS		10

#define WS_OBJ_BACKGROUND	0x2100
#define WS_OBJ_BACKLIGHT	0x2101
#define WS_MAX_BRIGHTNESS	100

#define WS_OBJ_BUZZER		0x2102
#define WS_BUZZER_CYCLES	1
#define WS_BUZZER_ACTIVE	4	/* sounds whenever it changes */

#define WS_OBJ_PAGE		0x2103
#define WS_PAGE_COUNT		1
#define WS_PAGE_INDEX		2

/* Starts as 0xff, and writes must alternate. 2020 firmware uses NMT instead. */
#define WS_OBJ_MODE		0x2104
#define WS_MODE_SUB		1

enum ws_touch_kind {
	WS_UNTOUCHABLE,
	WS_MOMENTARY,		/* sub 8 is 1 while a finger is on it */
	WS_LATCHING,		/* sub 8 is the value, which a touch changes */
};

struct ws_type {
	const char *name;
	u8 styles;
	u16 max_value;
	enum ws_touch_kind touch;
	bool takes_text;
};

#define WS_TYPES		21

const struct ws_type *ws_type_get(unsigned int type);
enum ws_touch_kind ws_type_touch(unsigned int type);
bool ws_object_is_dangerous(u16 index);
u8 ws_graph_wire_value(u8 sample, u16 previous);

#endif
