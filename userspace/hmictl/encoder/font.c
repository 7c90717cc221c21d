// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et console-font: the console's font as a picture to store. */
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/kd.h>

#include "../et/et.h"
#include "save.h"

/* The most that KD_FONT_OP_GET returns. It pads each glyph to the full height. */
#define CONSOLE_GLYPHS	512
#define CONSOLE_SIDE	32

#define PSF_SIZE_MAX	(4 << 20)
#define PSF1_MAGIC	"\x36\x04"
#define PSF2_MAGIC	"\x72\xb5\x4a\x86"
#define GZIP_MAGIC	"\x1f\x8b"

struct font {
	void *memory;
	const uint8_t *glyphs;
	uint32_t count, width, height;
};

static uint64_t glyph_size(const struct font *font)
{
	return (font->width + 7ULL) / 8 * font->height;
}

static int read_console(const char *path, struct font *font)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = CONSOLE_SIDE,
		.height = CONSOLE_SIDE,
		.charcount = CONSOLE_GLYPHS,
		.data = calloc(CONSOLE_GLYPHS, CONSOLE_SIDE * CONSOLE_SIDE / 8),
	};
	int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	int error = fd < 0 || !op.data || ioctl(fd, KDFONTOP, &op) ? errno : 0;

	if (fd >= 0)
		close(fd);
	*font = (struct font){ op.data, op.data, op.charcount, op.width, op.height };
	if (error == ENOTTY || error == ENOSYS || error == EINVAL)
		return cli_fail(CLI_UNSUPPORTED, "%s is not a text console with a font", path);
	if (error || !op.data)
		return cli_error(-error, "cannot read the font of %s", path);

	for (size_t i = 0; i < op.charcount; i++)
		memmove(op.data + i * glyph_size(font),
			op.data + i * ((op.width + 7) / 8) * CONSOLE_SIDE, glyph_size(font));
	return CLI_OK;
}

static int read_psf(const char *path, struct font *font)
{
	struct {
		uint32_t magic, version, header_size, flags, count, glyph_size, height, width;
	} psf2;
	const uint8_t *file;
	size_t size, start;
	int ret;

	ret = et_read_file(path, PSF_SIZE_MAX, &font->memory, &size);
	if (ret)
		return ret;

	file = font->memory;
	if (size >= 4 && !memcmp(file, PSF1_MAGIC, 2)) {
		start = 4;
		font->count = file[2] & 1 ? 512 : 256;
		font->width = 8;
		font->height = file[3];
	} else if (size >= sizeof(psf2) && !memcmp(file, PSF2_MAGIC, 4)) {
		memcpy(&psf2, file, sizeof(psf2));
		start = le32toh(psf2.header_size);
		font->count = le32toh(psf2.count);
		font->width = le32toh(psf2.width);
		font->height = le32toh(psf2.height);
		if (psf2.version || le32toh(psf2.glyph_size) != glyph_size(font))
			return cli_fail(CLI_BAD_INPUT, "%s has a damaged PSF header", path);
	} else if (size >= 2 && !memcmp(file, GZIP_MAGIC, 2)) {
		return cli_fail(CLI_BAD_INPUT, "%s is compressed; pipe it through zcat to '--psf -'",
				path);
	} else {
		return cli_fail(CLI_BAD_INPUT, "%s is not a PSF font", path);
	}

	if (start > size || font->count * glyph_size(font) > size - start)
		return cli_fail(CLI_BAD_INPUT, "%s is truncated", path);
	font->glyphs = file + start;
	return CLI_OK;
}

static int save_picture(const char *path, const uint16_t *pixels)
{
	struct hmi_image *image;
	uint32_t *rgb;
	int ret;

	ret = hmi_image_new(HMI_ET_WIDTH, HMI_ET_HEIGHT, &image);
	if (ret)
		return cli_error(ret, "%s", path);

	rgb = hmi_image_get_pixels(image);
	for (int i = 0; i < HMI_ET_PIXELS; i++)
		rgb[i] = (pixels[i] & 0xf800) << 8 | (pixels[i] & 0x07e0) << 5 |
			 (pixels[i] & 0x001f) << 3;

	ret = save_image(path, image);
	hmi_image_free(image);
	return ret;
}

static int make_picture(const struct cli *cli, const struct font *font, unsigned int rotation)
{
	static uint16_t pixels[HMI_ET_PIXELS];
	struct json_object *result;
	int colours, ret;

	colours = hmi_et_font_picture(font->glyphs, font->count, font->width, font->height,
				      rotation, pixels);
	if (colours < 0)
		return cli_fail(CLI_BAD_INPUT, "a font of %u glyphs of %ux%u does not fit a picture",
				font->count, font->width, font->height);

	ret = save_picture(cli->argv[0], pixels);
	if (ret)
		return ret;

	result = out_new();
	out_int(result, "glyphs", font->count);
	out_int(result, "width", font->width);
	out_int(result, "height", font->height);
	out_int(result, "colors", colours);
	cli_print_line(cli, result, "%s: %u glyphs of %ux%u, and ASCII in %d colours", cli->argv[0],
		       font->count, font->width, font->height, colours);
	return CLI_OK;
}

static int font_picture(struct cli *cli)
{
	const char *psf = cli_option(cli, "psf"), *console = cli_option(cli, "console");
	struct font font = { };
	int ret;

	if (psf && console)
		return cli_fail(CLI_USAGE, "give --psf or --console, not both");

	ret = psf ? read_psf(psf, &font) : read_console(console ?: "/dev/tty0", &font);
	ret = ret ?: make_picture(cli, &font, atoi(cli_option(cli, "rotation") ?: "0"));
	free(font.memory);
	return ret;
}

static const struct cli_option options[] = {
	{ "console", "TTY", "take the font that this console uses (/dev/tty0)" },
	{ "psf", "FILE", "take a PSF font; - for standard input" },
	{ "rotation", "0|90|180|270", "the display's rotation in the device tree (0)" },
	{ }
};

static const struct cli_command font_commands[] = {
	{
		.name = "console-font", .run = font_picture, .options = options,
		.args = "IMAGE", .min_args = 1, .max_args = 1,
		.summary = "make a picture of the console's font, for storing",
		.help = "Writes a PNG file, or a BMP file if IMAGE ends in .bmp. Once the picture is stored and the driver knows of it ('hmictl et store', 'hmictl et firmware'), console text costs one copy a character.",
	},
};

CLI_COMMANDS("et", font_commands)
