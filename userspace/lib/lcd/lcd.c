// SPDX-License-Identifier: LGPL-2.1-or-later
/* Drawing on /dev/lcdN. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <hmi/device.h>

#include "canvas.h"
#include "charset.h"

struct hmi_lcd {
	int fd;
	enum hmi_lcd_rom rom;
};

int hmi_lcd_open(const struct hmi_device *device, struct hmi_lcd **lcd)
{
	int fd;

	if (hmi_device_get_kind(device) != HMI_KIND_LCD)
		return -EOPNOTSUPP;
	fd = hmi_device_open_node(device, HMI_NODE_CONTROL, O_RDWR);
	if (fd < 0)
		return fd;

	*lcd = malloc(sizeof(**lcd));
	if (!*lcd) {
		close(fd);
		return -ENOMEM;
	}
	**lcd = (struct hmi_lcd){ .fd = fd, .rom = HMI_LCD_ROM_A00 };
	return 0;
}

void hmi_lcd_close(struct hmi_lcd *lcd)
{
	if (lcd)
		close(lcd->fd);
	free(lcd);
}

int hmi_lcd_get_fd(const struct hmi_lcd *lcd)
{
	return lcd->fd;
}

int hmi_lcd_set_rom(struct hmi_lcd *lcd, enum hmi_lcd_rom rom)
{
	if (rom != HMI_LCD_ROM_A00 && rom != HMI_LCD_ROM_ASCII)
		return -EINVAL;
	lcd->rom = rom;
	return 0;
}

int hmi_lcd_sync(const struct hmi_lcd *lcd)
{
	return fsync(lcd->fd) ? -errno : 0;
}

static int look(const struct hmi_lcd *lcd, struct lcd_canvas *canvas)
{
	*canvas = (struct lcd_canvas){ .rom = lcd->rom };
	return ioctl(lcd->fd, HMI_LCD_GET_SCREEN, &canvas->screen) ? -errno : 0;
}

int hmi_lcd_get_size(const struct hmi_lcd *lcd, unsigned int *columns, unsigned int *rows)
{
	struct lcd_canvas canvas;
	int ret = look(lcd, &canvas);

	*columns = canvas.screen.columns;
	*rows = canvas.screen.rows;
	return ret;
}

int hmi_lcd_get_row(const struct hmi_lcd *lcd, unsigned int row, char text[HMI_LCD_ROW_SIZE])
{
	struct lcd_canvas canvas;

	return look(lcd, &canvas) ?: lcd_canvas_row(&canvas, row, text);
}

/* The lock keeps two programs from choosing the same free glyph. */
static int begin(const struct hmi_lcd *lcd, struct lcd_canvas *canvas)
{
	return flock(lcd->fd, LOCK_EX) ? -errno : look(lcd, canvas);
}

static int finish(const struct hmi_lcd *lcd, const struct lcd_canvas *canvas, int result)
{
	if (result >= 0 && write(lcd->fd, canvas->bytes, canvas->size) < 0)
		result = -errno;
	flock(lcd->fd, LOCK_UN);
	return result;
}

int hmi_lcd_show(struct hmi_lcd *lcd, const char *text)
{
	struct lcd_canvas canvas = { };

	return finish(lcd, &canvas, begin(lcd, &canvas) ?: lcd_canvas_show(&canvas, text));
}

int hmi_lcd_print(struct hmi_lcd *lcd, unsigned int column, unsigned int row, unsigned int width,
		  const char *text)
{
	struct lcd_canvas canvas = { };

	return finish(lcd, &canvas,
		      begin(lcd, &canvas) ?: lcd_canvas_print(&canvas, column, row, width, text));
}

int hmi_lcd_bar(struct hmi_lcd *lcd, unsigned int column, unsigned int row, unsigned int width,
		unsigned int value, unsigned int max)
{
	struct lcd_canvas canvas = { };

	return finish(lcd, &canvas, begin(lcd, &canvas) ?:
		      lcd_canvas_bar(&canvas, column, row, width, value, max));
}

int hmi_lcd_measure(const char *text, unsigned int cells)
{
	const char *end = text;
	bool inexact = false;

	for (; cells && *end; cells--)
		if (lcd_next_character(&end, &inexact) < 0)
			return -EILSEQ;
	return (int)(end - text);
}

int hmi_lcd_set_cursor(struct hmi_lcd *lcd, unsigned int column, unsigned int row,
		       enum hmi_lcd_cursor style)
{
	struct lcd_canvas canvas = { };

	return finish(lcd, &canvas,
		      begin(lcd, &canvas) ?: lcd_canvas_cursor(&canvas, column, row, style));
}
