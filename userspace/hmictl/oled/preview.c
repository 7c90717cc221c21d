// SPDX-License-Identifier: GPL-2.0-only
/* A picture of a layout's page, drawn by the same code that draws the OLED's model. */
#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/hmi/oled.h>

#include "config.h"
#include "oled.h"
#include "save.h"

#if HAVE_CAIRO
#include "sim/oled/look.h"

/* A picture that does not change with the time of day can be compared with an earlier one. */
#define CLOCK_HOUR	10
#define CLOCK_MINUTE	8

static void convert_text(iconv_t from_utf16, const struct hmi_oled_slot *slot,
			 struct oled_item_look *item)
{
	size_t in_left = sizeof(slot->text), out_left = sizeof(item->text) - 1;
	char *in = (char *)slot->text, *out = item->text;

	iconv(from_utf16, &in, &in_left, &out, &out_left);
}

static int get_look(const struct hmi_oled_page *page, struct oled_look *look)
{
	iconv_t from_utf16 = iconv_open("UTF-8", __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ?
							 "UTF-16BE" : "UTF-16LE");

	if ((intptr_t)from_utf16 == -1)
		return cli_error(-errno, "cannot convert the layout's texts");

	look->background = page->background;
	look->backlight = 100;
	for (int i = 0; i < HMI_OLED_ITEMS; i++) {
		const struct hmi_oled_slot *slot = &page->items[i];

		look->items[i] = (struct oled_item_look){
			.type = slot->type, .x = slot->x, .y = slot->y, .style = slot->style,
			.value = slot->value, .hour = CLOCK_HOUR, .minute = CLOCK_MINUTE,
		};
		convert_text(from_utf16, slot, &look->items[i]);
	}
	iconv_close(from_utf16);
	return CLI_OK;
}

static cairo_status_t append(void *stream, const unsigned char *data, unsigned int size)
{
	return fwrite(data, 1, size, stream) == size ? CAIRO_STATUS_SUCCESS :
						       CAIRO_STATUS_WRITE_ERROR;
}

static int save_page(const struct hmi_oled_page *page, const char *path)
{
	struct oled_look look;
	cairo_surface_t *picture;
	cairo_status_t status;
	char *png = NULL;
	FILE *stream;
	size_t size;
	int ret = get_look(page, &look);

	if (ret)
		return ret;
	stream = open_memstream(&png, &size);
	if (!stream)
		return cli_error(-ENOMEM, "cannot draw the page");

	picture = oled_draw(&look);
	status = cairo_surface_write_to_png_stream(picture, append, stream);
	cairo_surface_destroy(picture);
	if (fclose(stream) || status)
		ret = cli_error(-ENOMEM, "cannot draw the page");
	else
		ret = save_file(path, &save_png, png, size);
	free(png);
	return ret;
}
#else
static int save_page(const struct hmi_oled_page *page, const char *path)
{
	return cli_fail(CLI_UNSUPPORTED, "hmictl was built without cairo, which draws the preview");
}
#endif

static int preview(struct cli *cli)
{
	const char *path = cli_option(cli, "out"), *name = cli_option(cli, "page");
	const struct hmi_oled_page *page;
	struct hmi_oled_layout *layout;
	int ret;

	if (!path || !*path)
		return cli_fail(CLI_USAGE, "say where the picture goes, with --out FILE.png");
	save_note_input(cli->argv[0]);
	ret = oled_read_layout(cli->argv[0], &layout);
	if (ret)
		return ret;

	page = hmi_oled_layout_get_page(layout, name);
	if (page)
		ret = save_page(page, path);
	else if (name)
		ret = cli_fail(CLI_USAGE, "%s has no page '%s'", cli->argv[0], name);
	else
		ret = cli_fail(CLI_BAD_INPUT, "%s shows a page from the display's flash; use --page",
			       cli->argv[0]);
	hmi_oled_layout_free(layout);
	return ret;
}

static const struct cli_option preview_options[] = {
	{ "out", "FILE", "the PNG file to write" },
	{ "page", "PAGE", "its name or number; by default, the page that is shown first" },
	{ }
};

static const struct cli_command preview_commands[] = {
	{
		.name = "preview", .args = "LAYOUT", .min_args = 1, .max_args = 1,
		.summary = "draw a page of a layout file",
		.help =
		"This needs no display. Fonts, icons and the sizes of items are our model's likeness of the device, and a real one has the vendor's.",
		.options = preview_options, .run = preview,
	},
};

CLI_COMMANDS("oled", preview_commands)
