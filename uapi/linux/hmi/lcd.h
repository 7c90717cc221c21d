/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* /dev/lcdN of the mccmdb driver. Text is written to it; this reads it back. */
#ifndef _UAPI_LINUX_HMI_LCD_H
#define _UAPI_LINUX_HMI_LCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define HMI_LCD_MAX_CELLS	80
#define HMI_LCD_GLYPHS		8
#define HMI_LCD_GLYPH_ROWS	8

#define HMI_LCD_MODE_DISPLAY	0x01
#define HMI_LCD_MODE_CURSOR	0x02
#define HMI_LCD_MODE_BLINK	0x04

/**
 * struct hmi_lcd_screen - what has been written to a display
 * @flags: in: must be 0
 * @reserved: in: must be 0
 * @columns: characters in a row
 * @rows: rows
 * @x: cursor column; equal to @columns once a row is full
 * @y: cursor row
 * @modes: HMI_LCD_MODE_* flags
 * @cells: character codes before any shift; (x, y) is at y * @columns + x, and
 *	the rest is 0
 * @glyphs: pixel rows of characters 0 to 7, top first; bit 4 is on the left
 */
struct hmi_lcd_screen {
	__u32 flags;
	__u32 reserved[5];
	__u8 columns;
	__u8 rows;
	__u8 x;
	__u8 y;
	__u32 modes;
	__u8 cells[HMI_LCD_MAX_CELLS];
	__u8 glyphs[HMI_LCD_GLYPHS][HMI_LCD_GLYPH_ROWS];
};

/* The file must be open for reading. */
#define HMI_LCD_GET_SCREEN	_IOWR(0xB9, 0x20, struct hmi_lcd_screen)

#endif
