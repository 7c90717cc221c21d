/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * Winstar SmartDisplay CAN OLED: /dev/hmi-oled<N>
 *
 * The driver keeps the wanted screen, so requests that change it return at
 * once, also while the display is away. HMI_OLED_SYNC waits for the display.
 *
 * Reserved fields and unknown flags must be zero. Requests that change
 * anything need a descriptor that is open for writing.
 */
#ifndef _UAPI_LINUX_HMI_OLED_H
#define _UAPI_LINUX_HMI_OLED_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define HMI_OLED_WIDTH		256
#define HMI_OLED_HEIGHT		64
#define HMI_OLED_ITEMS		64
#define HMI_OLED_PAGES		32
#define HMI_OLED_NAME_SIZE	32
#define HMI_OLED_TEXT_UNITS	50
#define HMI_OLED_SDO_SIZE	100

/* In place of a page number: the page that is shown. */
#define HMI_OLED_SHOWN		0xff

/* Item types, numbered as in the datasheet. */
#define HMI_OLED_EMPTY		0
#define HMI_OLED_BUTTON		4
#define HMI_OLED_TOGGLE		5
#define HMI_OLED_CHECK_BOX	8
#define HMI_OLED_BATTERY	10
#define HMI_OLED_GRAPH		11
#define HMI_OLED_INDICATOR	12
#define HMI_OLED_PROGRESS	14
#define HMI_OLED_GROUP_BUTTON	15
#define HMI_OLED_ANIMATION	16
#define HMI_OLED_NUMBER		17
#define HMI_OLED_TEXT		18
#define HMI_OLED_CUSTOM		19
#define HMI_OLED_CLOCK		20

#define HMI_OLED_MODE_CONFIGURE	0
#define HMI_OLED_MODE_RUN	1

#define HMI_OLED_INFO_ONLINE	0x1
#define HMI_OLED_INFO_NMT	0x2	/* 2020 firmware: no 0x2104, no text */

/**
 * struct hmi_oled_status - result of HMI_OLED_GET_STATUS
 * @flags: HMI_OLED_INFO_*
 * @pages: bit N is set if the driver holds page N
 * @node_id: CANopen node id
 * @items: items that the firmware has; 0 before the first contact
 * @stored_pages: pages in the display's flash
 * @page: the wanted page
 * @mode: the wanted HMI_OLED_MODE_*
 * @reserved: zero
 * @model: object 0x1008 as the display sent it, terminated
 */
struct hmi_oled_status {
	__u32 flags;
	__u32 pages;
	__u8 node_id;
	__u8 items;
	__u8 stored_pages;
	__u8 page;
	__u8 mode;
	__u8 reserved[19];
	char model[64];
};

/**
 * struct hmi_oled_slot - one of the 64 items of a page
 * @type: HMI_OLED_BUTTON and so on
 * @reserved: zero
 * @x: left edge
 * @y: top edge
 * @style: picture or font; the range depends on @type
 * @value: the range depends on @type. For a graph, the newest sample.
 * @name: terminated label for applications; the display never sees it
 * @text: UTF-16 in host byte order, terminated unless it fills the field
 */
struct hmi_oled_slot {
	__u8 type;
	__u8 reserved[3];
	__s16 x;
	__s16 y;
	__u16 style;
	__u16 value;
	char name[HMI_OLED_NAME_SIZE];
	__u16 text[HMI_OLED_TEXT_UNITS];
};

/**
 * struct hmi_oled_page - a whole screen
 * @background: number of the background picture
 * @reserved: zero
 * @name: terminated label for applications
 * @items: objects 0x2000 to 0x203f
 */
struct hmi_oled_page {
	__u8 background;
	__u8 reserved[15];
	char name[HMI_OLED_NAME_SIZE];
	struct hmi_oled_slot items[HMI_OLED_ITEMS];
};

/**
 * struct hmi_oled_pages - argument of HMI_OLED_SET_PAGES and HMI_OLED_GET_PAGE
 * @pages: address of @count times struct hmi_oled_page
 * @count: SET_PAGES: up to HMI_OLED_PAGES. GET_PAGE: 1.
 * @page: SET_PAGES: the page to show. GET_PAGE: the page to read.
 * @reserved: zero
 *
 * SET_PAGES replaces all pages, or none if one is invalid. A page number from
 * @count up stands for the page of that number in the display's flash.
 */
struct hmi_oled_pages {
	__aligned_u64 pages;
	__u8 count;
	__u8 page;
	__u8 reserved[6];
};

#define HMI_OLED_FIELD_SHAPE	0x1	/* type, x, y, style and name */
#define HMI_OLED_FIELD_VALUE	0x2
#define HMI_OLED_FIELD_TEXT	0x4

/**
 * struct hmi_oled_update - argument of HMI_OLED_SET_ITEM and HMI_OLED_GET_ITEM
 * @page: page number or HMI_OLED_SHOWN
 * @index: item number
 * @reserved: zero
 * @fields: SET_ITEM: the HMI_OLED_FIELD_* to take from @item. GET_ITEM: zero.
 * @item: the item
 *
 * HMI_OLED_FIELD_VALUE without HMI_OLED_FIELD_SHAPE adds a sample to a graph.
 */
struct hmi_oled_update {
	__u8 page;
	__u8 index;
	__u8 reserved[2];
	__u32 fields;
	struct hmi_oled_slot item;
};

/* Quantities are counted in millionths of their unit, and lie within plus or minus the limit. */
#define HMI_OLED_QUANTITY_ONE		1000000
#define HMI_OLED_QUANTITY_LIMIT		1000000000000000LL
#define HMI_OLED_QUANTITY_DECIMALS	6
#define HMI_OLED_UNIT_SIZE		24

#define HMI_OLED_NOTE_QUANTITY	0x1	/* the item shows a quantity */
#define HMI_OLED_NOTE_VALUE	0x2	/* and that is now @value */
#define HMI_OLED_NOTE_TEXT_SET	0x4	/* the text was changed after the page was set */
#define HMI_OLED_NOTE_CONTINUE	0x8	/* only for setting a graph; see @from_page */

/**
 * struct hmi_oled_note - what programs know about an item, and the display does not
 * @min: the quantity's lowest value
 * @max: its highest, which is greater
 * @value: its present value
 * @flags: HMI_OLED_NOTE_*
 * @decimals: how many to show
 * @from_page: with HMI_OLED_NOTE_CONTINUE, the graph takes over the samples of
 *	item @from_index on this one of the pages that are being replaced
 * @from_index: see @from_page
 * @reserved: zero
 * @unit: UTF-8, terminated
 *
 * The driver keeps notes so that all programs share them. It is for the program
 * to turn a quantity into the item's value or text; libhmi does that.
 */
struct hmi_oled_note {
	__s64 min;
	__s64 max;
	__s64 value;
	__u8 flags;
	__u8 decimals;
	__u8 from_page;
	__u8 from_index;
	__u8 reserved[4];
	char unit[HMI_OLED_UNIT_SIZE];
};

/**
 * struct hmi_oled_notes - the notes of one page
 * @stored: out: 1 if the page was read from the display's flash; ignored on input
 * @reserved: zero
 * @items: one for each item
 */
struct hmi_oled_notes {
	__u8 stored;
	__u8 reserved[7];
	struct hmi_oled_note items[HMI_OLED_ITEMS];
};

/**
 * struct hmi_oled_noted_pages - argument of HMI_OLED_SET_NOTED_PAGES and _GET_NOTED_PAGE
 * @pages: as for HMI_OLED_SET_PAGES and HMI_OLED_GET_PAGE
 * @notes: address of one struct hmi_oled_notes for each page, or 0 for none
 */
struct hmi_oled_noted_pages {
	struct hmi_oled_pages pages;
	__aligned_u64 notes;
};

/**
 * struct hmi_oled_noted_item - argument of HMI_OLED_SET_NOTED_ITEM and _GET_NOTED_ITEM
 * @update: as for HMI_OLED_SET_ITEM and HMI_OLED_GET_ITEM
 * @note: GET: the item's note. SET: only its @value is used, which becomes that
 *	of the item's quantity; @update cannot have HMI_OLED_FIELD_SHAPE.
 */
struct hmi_oled_noted_item {
	struct hmi_oled_update update;
	struct hmi_oled_note note;
};

/**
 * struct hmi_oled_setting - argument of the requests that take one number
 * @value: the page, background or mode; for HMI_OLED_LISTEN, 0 or 1
 * @page: HMI_OLED_SET_BACKGROUND: page number or HMI_OLED_SHOWN. Else zero.
 * @reserved: zero
 */
struct hmi_oled_setting {
	__u32 value;
	__u8 page;
	__u8 reserved[3];
};

/**
 * struct hmi_oled_clock - argument of HMI_OLED_SET_CLOCK
 * @seconds: the time to show, counted from 1970 as if it were UTC; years 2000 to 2255
 * @reserved: zero
 */
struct hmi_oled_clock {
	__aligned_u64 seconds;
	__u8 reserved[8];
};

/**
 * struct hmi_oled_beep - argument of HMI_OLED_BEEP
 * @cycles: number of beeps, from 1
 * @high: length of each, from 1, in the display's own unit
 * @low: length of the pause after each
 * @reserved: zero
 */
struct hmi_oled_beep {
	__u8 cycles;
	__u8 high;
	__u8 low;
	__u8 reserved[5];
};

#define HMI_OLED_SYNC_READ	0x1	/* also fetch toggles and check boxes */
#define HMI_OLED_SYNC_REDRAW	0x2	/* send the whole screen again */

/**
 * struct hmi_oled_sync - argument of HMI_OLED_SYNC
 * @flags: HMI_OLED_SYNC_*
 * @timeout_ms: how long to wait before ETIMEDOUT
 * @abort_code: out: with EREMOTEIO, why the display refused a write since this
 *	descriptor was opened or last synced. The driver does not repeat that write.
 * @index: out: the refused object
 * @sub: out: its sub-index
 * @reserved: zero
 */
struct hmi_oled_sync {
	__u32 flags;
	__u32 timeout_ms;
	__u32 abort_code;
	__u16 index;
	__u8 sub;
	__u8 reserved;
};

#define HMI_OLED_SDO_WRITE	0x1
#define HMI_OLED_SDO_FORCE	0x2	/* allow boot-loader and firmware objects */

/**
 * struct hmi_oled_sdo - argument of HMI_OLED_SDO, which needs CAP_SYS_RAWIO
 * @flags: HMI_OLED_SDO_*
 * @timeout_ms: for each reply, up to 60000; 0 for the sysfs setting
 * @abort_code: out: the CiA 301 abort code if the transfer was aborted, else 0
 * @index: object
 * @sub: sub-index
 * @size: bytes to write, or room for reading; out: bytes read
 * @reserved: zero
 * @data: the bytes as on the wire
 */
struct hmi_oled_sdo {
	__u32 flags;
	__u32 timeout_ms;
	__u32 abort_code;
	__u16 index;
	__u8 sub;
	__u8 size;
	__u8 reserved[4];
	__u8 data[HMI_OLED_SDO_SIZE];
};

/**
 * struct hmi_oled_touch - what read() returns after HMI_OLED_LISTEN
 * @time_ns: CLOCK_MONOTONIC
 * @sequence: counts up by one; a gap means that the reader fell behind
 * @value: a button's 1 or 0, or the new value of any other item
 * @page: the page that was shown
 * @index: item number
 * @type: item type
 * @reserved: zero
 */
struct hmi_oled_touch {
	__aligned_u64 time_ns;
	__u32 sequence;
	__u16 value;
	__u8 page;
	__u8 index;
	__u8 type;
	__u8 reserved[7];
};

#define HMI_OLED_GET_STATUS	_IOR(0xB9, 0x30, struct hmi_oled_status)
#define HMI_OLED_SET_PAGES	_IOW(0xB9, 0x31, struct hmi_oled_pages)
#define HMI_OLED_GET_PAGE	_IOW(0xB9, 0x32, struct hmi_oled_pages)
#define HMI_OLED_SET_ITEM	_IOW(0xB9, 0x33, struct hmi_oled_update)
#define HMI_OLED_GET_ITEM	_IOWR(0xB9, 0x34, struct hmi_oled_update)
#define HMI_OLED_SHOW_PAGE	_IOW(0xB9, 0x35, struct hmi_oled_setting)
#define HMI_OLED_SET_BACKGROUND	_IOW(0xB9, 0x36, struct hmi_oled_setting)
#define HMI_OLED_SET_MODE	_IOW(0xB9, 0x37, struct hmi_oled_setting)
#define HMI_OLED_SET_CLOCK	_IOW(0xB9, 0x38, struct hmi_oled_clock)
#define HMI_OLED_BEEP		_IOW(0xB9, 0x39, struct hmi_oled_beep)
#define HMI_OLED_LISTEN		_IOW(0xB9, 0x3a, struct hmi_oled_setting)
#define HMI_OLED_SYNC		_IOWR(0xB9, 0x3b, struct hmi_oled_sync)
#define HMI_OLED_SDO		_IOWR(0xB9, 0x3c, struct hmi_oled_sdo)
#define HMI_OLED_SET_NOTED_PAGES _IOW(0xB9, 0x3d, struct hmi_oled_noted_pages)
#define HMI_OLED_GET_NOTED_PAGE	_IOW(0xB9, 0x3e, struct hmi_oled_noted_pages)
#define HMI_OLED_SET_NOTED_ITEM	_IOW(0xB9, 0x3f, struct hmi_oled_noted_item)
#define HMI_OLED_GET_NOTED_ITEM	_IOWR(0xB9, 0x40, struct hmi_oled_noted_item)

#endif
