/* SPDX-License-Identifier: GPL-2.0-only */
/* The Midas board on the first USB port, whose model is "lcd". */
#ifndef SELFTESTS_LCD_H
#define SELFTESTS_LCD_H

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "board.h"

#define LCD_INTERFACE	"1-1:1.0"
#define LCD_SYSFS	"/sys/bus/usb/devices/" LCD_INTERFACE
#define LCD_BRIGHTNESS	"/sys/class/backlight/mccmdb-1-1/brightness"
#define LCD_NVMEM	"/sys/bus/nvmem/devices/mccmdb-1-1/nvmem"
#define LCD_TEMPERATURE	LCD_SYSFS "/hwmon/hwmon*/temp1_input"
#define LCD_SENSOR_INTERVAL	LCD_SYSFS "/hwmon/hwmon*/update_interval"
#define LCD_GUARD	LCD_SYSFS "/screen-guard/screen-guard*"
#define LCD_DRIVER	"/sys/bus/usb/drivers/mccmdb"

/* The start of charlcd's own sequences. */
#define L		"\033[L"

/* Opens /dev/lcdN of the board on USB bus @bus once it is online, or returns -1. */
int lcd_open(int bus);
/*
 * Ends all faults and returns the board, open: blank, 16x2, lit, with two inputs,
 * and asked for the temperature at each read.
 */
int lcd_open_fresh(void);
/* NULL on failure. */
struct hmi_guard *lcd_open_guard(void);
/* write() and fsync(); -errno. */
int lcd_write(int fd, const void *bytes, size_t size);
int lcd_put(int fd, const char *text);

/* The model's glass, with "|" between rows, and none at the end. */
const char *lcd_glass_of(const char *model);
const char *lcd_glass(void);
long lcd_get(const char *name);
/* The errno of reading a file, or 0. */
int lcd_read_error(const char *pattern);
/* Pulls the cable and puts it back; returns the board, open. */
int lcd_replug(void);
/* Requests line @line as an output at @level, or with -1 as an input; -errno. */
int lcd_request_line(int line, int level);
/* -errno */
int lcd_line_level(int request);
/* board_suspend(), with a board that outlasts it. */
int lcd_suspend(void);

/* Kernel modules; -errno. Unloading one that is not there succeeds. */
int lcd_load(const char *pattern);
int lcd_unload(const char *module);

int lcd_pause_udev(void);
int lcd_resume_udev(void);

#endif
