// SPDX-License-Identifier: LGPL-2.1-or-later
/* Windows and OS/2 1.x bitmaps: 1 to 32 bits, bit fields, run lengths, either row order. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "image-private.h"

#define FILE_HEADER	14
#define CORE_HEADER	12	/* OS/2 */
#define INFO_HEADER	40
#define V3_HEADER	56	/* the first with an alpha mask */
#define V5_HEADER	124

enum { BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS, BI_ALPHABITFIELDS = 6 };
enum { RLE_END_OF_LINE, RLE_END, RLE_MOVE };
enum { RED, GREEN, BLUE, ALPHA };

struct bmp {
	uint32_t width, height, bits, compression;
	bool top_down;
	uint32_t masks[4];
	uint32_t palette[256];
	const uint8_t *pixels;
	size_t size;		/* from there to the end of the file */
};

static uint32_t get_le(const uint8_t *bytes, unsigned int count)
{
	uint32_t value = 0;

	while (count--)
		value = value << 8 | bytes[count];
	return value;
}

static void put_le32(uint8_t *bytes, uint32_t value)
{
	for (int i = 0; i < 4; i++)
		bytes[i] = value >> 8 * i;
}

static size_t row_size(size_t width, size_t bits)
{
	return (width * bits + 31) / 32 * 4;
}

static bool is_rle(const struct bmp *bmp)
{
	return bmp->compression == BI_RLE8 || bmp->compression == BI_RLE4;
}

static int check_format(const struct bmp *bmp)
{
	uint32_t bits = bmp->bits;

	switch (bmp->compression) {
	case BI_RGB:
		return bits == 1 || bits == 2 || bits == 4 || bits == 8 || bits == 16 ||
		       bits == 24 || bits == 32 ? 0 : -EOPNOTSUPP;
	case BI_RLE8:
		return bits == 8 ? 0 : -EBADMSG;
	case BI_RLE4:
		return bits == 4 ? 0 : -EBADMSG;
	case BI_BITFIELDS:
	case BI_ALPHABITFIELDS:
		return bits == 16 || bits == 32 ? 0 : -EOPNOTSUPP;
	default:
		return -EOPNOTSUPP;
	}
}

/* The masks follow the first 40 bytes, whether or not the header's size counts them. */
static int read_masks(struct bmp *bmp, const uint8_t *info, size_t header)
{
	static const uint32_t rgb555[4] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t rgb888[4] = { 0xff0000, 0x00ff00, 0x0000ff };
	size_t count = header >= V3_HEADER || bmp->compression == BI_ALPHABITFIELDS ? 4 : 3;

	if (bmp->compression == BI_RGB) {
		memcpy(bmp->masks, bmp->bits == 16 ? rgb555 : rgb888, sizeof(bmp->masks));
		return 0;
	}
	if ((size_t)(bmp->pixels - info) < INFO_HEADER + 4 * count)
		return -EBADMSG;
	for (size_t i = 0; i < count; i++)
		bmp->masks[i] = get_le(info + INFO_HEADER + 4 * i, 4);
	return 0;
}

/* Whatever lies between header and pixels; colours past its end are black. */
static int read_palette(struct bmp *bmp, const uint8_t *palette, size_t entry_size)
{
	size_t count = (bmp->pixels - palette) / entry_size;

	for (size_t i = 0; i < count && i < 256; i++)
		bmp->palette[i] = get_le(palette + i * entry_size, 3);
	return count ? 0 : -EBADMSG;
}

static int read_header(struct bmp *bmp, const uint8_t *data, size_t size)
{
	const uint8_t *info = data + FILE_HEADER;
	size_t header, offset;
	int ret;

	if (size < FILE_HEADER + 4)
		return -ENODATA;
	header = get_le(info, 4);
	/* Two letters are weak evidence: this may be a text that begins "BM". */
	if (header < CORE_HEADER || header > V5_HEADER)
		return -EMEDIUMTYPE;
	if (header != CORE_HEADER && header < INFO_HEADER)
		return -EOPNOTSUPP;
	if (size < FILE_HEADER + header)
		return -ENODATA;

	if (header == CORE_HEADER) {
		bmp->width = get_le(info + 4, 2);
		bmp->height = get_le(info + 6, 2);
		bmp->bits = get_le(info + 10, 2);
	} else {
		bmp->width = get_le(info + 4, 4);
		bmp->height = get_le(info + 8, 4);
		bmp->bits = get_le(info + 14, 2);
		bmp->compression = get_le(info + 16, 4);
		bmp->top_down = bmp->height >> 31;
		if (bmp->top_down)
			bmp->height = -bmp->height;
	}
	ret = image_check_size(bmp->width, bmp->height) ?: check_format(bmp);
	if (ret)
		return ret;

	offset = get_le(data + 10, 4);
	if (offset < FILE_HEADER + header)
		return -EBADMSG;
	if (offset > size)
		return -ENODATA;
	bmp->pixels = data + offset;
	bmp->size = size - offset;

	return bmp->bits > 8 ? read_masks(bmp, info, header) :
	       read_palette(bmp, info + header, header == CORE_HEADER ? 3 : 4);
}

static uint32_t *image_row(const struct bmp *bmp, struct hmi_image *image, size_t y)
{
	return image->pixels + (bmp->top_down ? y : bmp->height - 1 - y) * bmp->width;
}

/* Repeats the field's bits to fill eight, so that RGB565 comes back unchanged. */
static unsigned int channel(uint32_t value, uint32_t mask)
{
	unsigned int bits;

	if (!mask)
		return 0;
	bits = 32 - __builtin_clz(mask) - __builtin_ctz(mask);
	value = (value & mask) << __builtin_clz(mask);
	for (; bits < 8; bits *= 2)
		value |= value >> bits;
	return value >> 24;
}

static uint32_t palette_colour(const struct bmp *bmp, const uint8_t *row, size_t x)
{
	size_t bit = x * bmp->bits;

	return bmp->palette[row[bit / 8] >> (8 - bmp->bits - bit % 8) & ((1 << bmp->bits) - 1)];
}

/* Returns whether any pixel was other than wholly transparent. */
static bool read_rows(const struct bmp *bmp, struct hmi_image *image)
{
	unsigned int bytes = bmp->bits / 8;
	const uint32_t *masks = bmp->masks;
	bool visible = !masks[ALPHA];

	for (size_t y = 0; y < bmp->height; y++) {
		const uint8_t *row = bmp->pixels + y * row_size(bmp->width, bmp->bits);
		uint32_t *pixels = image_row(bmp, image, y);

		for (size_t x = 0; x < bmp->width; x++) {
			uint32_t value;

			if (bmp->bits <= 8) {
				pixels[x] = palette_colour(bmp, row, x);
				continue;
			}
			value = get_le(row + x * bytes, bytes);
			visible |= !!(value & masks[ALPHA]);
			pixels[x] = image_rgba(channel(value, masks[RED]),
					       channel(value, masks[GREEN]),
					       channel(value, masks[BLUE]),
					       masks[ALPHA] ? channel(value, masks[ALPHA]) : 0xff);
		}
	}
	return visible;
}

/* With no @image, only checks that the end is there. Pixels outside are dropped. */
static int read_runs(const struct bmp *bmp, struct hmi_image *image)
{
	size_t at = 0, x = 0, y = 0;

	while (bmp->size - at >= 2) {
		const uint8_t *code = bmp->pixels + at;
		size_t count = code[0] ?: code[1];
		size_t extra = 0;

		if (!code[0] && code[1] >= RLE_MOVE)
			extra = code[1] == RLE_MOVE ? 2 : (count * bmp->bits + 15) / 16 * 2;
		if (bmp->size - at < 2 + extra)
			break;
		at += 2 + extra;

		if (!code[0] && code[1] == RLE_END)
			return 0;
		if (code[0] || code[1] > RLE_MOVE) {
			for (size_t i = 0; image && i < count && x < bmp->width && y < bmp->height;
			     i++)
				image_row(bmp, image, y)[x++] = code[0] ?
					palette_colour(bmp, code + 1, i % (8 / bmp->bits)) :
					palette_colour(bmp, code + 2, i);
		} else {
			x = code[1] == RLE_MOVE ? x + code[2] : 0;
			y += code[1] == RLE_MOVE ? code[3] : 1;
		}
	}
	return -ENODATA;
}

int image_decode_bmp(const uint8_t *data, size_t size, struct hmi_image **image)
{
	struct bmp bmp = { };
	int ret = read_header(&bmp, data, size);

	if (ret)
		return ret;
	if (is_rle(&bmp))
		return read_runs(&bmp, NULL) ?: hmi_image_new(bmp.width, bmp.height, image) ?:
		       read_runs(&bmp, *image);

	if (bmp.size / row_size(bmp.width, bmp.bits) < bmp.height)
		return -ENODATA;
	ret = hmi_image_new(bmp.width, bmp.height, image);
	if (!ret && !read_rows(&bmp, *image)) {
		/* Some programs declare an alpha channel and leave it zero. */
		bmp.masks[ALPHA] = 0;
		read_rows(&bmp, *image);
	}
	return ret;
}

int image_write_bmp(const struct hmi_image *image, FILE *file)
{
	uint8_t header[FILE_HEADER + INFO_HEADER] = "BM", *info = header + FILE_HEADER;
	size_t size = row_size(image->width, 24);
	uint8_t *row = calloc(1, size);
	int ret;

	if (!row)
		return -ENOMEM;

	put_le32(header + 2, sizeof(header) + size * image->height);
	put_le32(header + 10, sizeof(header));
	put_le32(info, INFO_HEADER);
	put_le32(info + 4, image->width);
	put_le32(info + 8, image->height);
	info[12] = 1;			/* planes */
	info[14] = 24;			/* bits */
	put_le32(info + 20, size * image->height);
	put_le32(info + 24, 3780);	/* pixels a metre: 96 dpi */
	put_le32(info + 28, 3780);
	ret = fwrite(header, sizeof(header), 1, file) ? 0 : -errno;

	for (size_t y = image->height; y-- && !ret;) {
		for (size_t x = 0; x < image->width; x++)
			for (size_t i = 0; i < 3; i++)
				row[3 * x + i] = image->pixels[y * image->width + x] >> 8 * i;
		ret = fwrite(row, size, 1, file) ? 0 : -errno;
	}
	free(row);
	return ret;
}
