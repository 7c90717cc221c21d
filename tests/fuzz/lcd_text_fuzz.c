// SPDX-License-Identifier: GPL-2.0-only
/* libhmi's UTF-8 for the Midas board: text stays text, and shows as libhmi thinks. */
#include <stdlib.h>

#include "lib/lcd/canvas.h"
#include "mccmdb/proto/escape.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct lcd_canvas canvas = { .screen = { .columns = 40, .rows = 2 }, .rom = size % 2 };
	char *text = strndup((const char *)data, size);
	int ret = lcd_canvas_show(&canvas, text);
	struct mccmdb_parser parser = { };
	struct mccmdb_screen screen;
	unsigned int asks = 0;

	free(text);
	if (ret < 0)
		return 0;

	mccmdb_screen_init(&screen, (struct mccmdb_geometry){ .columns = 40, .rows = 2 });
	mccmdb_parse(&parser, &screen, (u8 *)canvas.bytes, canvas.size, &asks);
	if (asks || parser.mode || screen.shift || screen.control != HD44780_DISPLAY_ON ||
	    memcmp(screen.cells, canvas.screen.cells, sizeof(screen.cells)) ||
	    memcmp(screen.glyphs, canvas.screen.glyphs, sizeof(screen.glyphs)))
		abort();
	return 0;
}
