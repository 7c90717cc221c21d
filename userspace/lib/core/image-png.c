// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "image-private.h"

#if HAVE_PNG

#include <png.h>

#define SIGNATURE_SIZE	8
#define CHUNK_OVERHEAD	12	/* length, type and CRC */
#define DEFLATE_RATIO	1032	/* the best that deflate can do */

struct source {
	const uint8_t *data;
	size_t left;
	const uint8_t *exif;
	size_t exif_size;
};

static void on_error(png_structp png, png_const_charp message)
{
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
	struct source *source = png_get_io_ptr(png);

	if (size > source->left)
		png_error(png, "past the end");
	memcpy(data, source->data, size);
	source->data += size;
	source->left -= size;
}

/* Finds a missing end or an excessive size without decoding anything. */
static int walk_chunks(struct source *source)
{
	size_t at = SIGNATURE_SIZE;

	while (source->left - at >= CHUNK_OVERHEAD) {
		const uint8_t *chunk = source->data + at, *body = chunk + 8;
		size_t size = png_get_uint_32(chunk);

		if (size > source->left - at - CHUNK_OVERHEAD)
			break;
		if (!memcmp(chunk + 4, "IEND", 4))
			return 0;
		if (!memcmp(chunk + 4, "IHDR", 4) && size >= 8) {
			uint64_t width = png_get_uint_32(body), height = png_get_uint_32(body + 4);
			int ret = image_check_size(width, height);

			if (ret)
				return ret;
			if (width * height / 8 / DEFLATE_RATIO > source->left)
				break;
		}
		if (!memcmp(chunk + 4, "eXIf", 4)) {
			source->exif = body;
			source->exif_size = size;
		}
		at += size + CHUNK_OVERHEAD;
	}
	return -ENODATA;
}

/* No gamma is applied: a screenshot's values must reach the display as they are. */
static int read_pixels(png_structp png, png_infop info, struct hmi_image **result)
{
	struct hmi_image *image;
	int ret, passes;

	png_read_info(png, info);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	ret = hmi_image_new(png_get_image_width(png, info), png_get_image_height(png, info),
			    result);
	if (ret)
		return ret;
	image = *result;
	if (png_get_rowbytes(png, info) != image->width * sizeof(*image->pixels))
		return -EOPNOTSUPP;

	while (passes--)
		for (size_t y = 0; y < image->height; y++)
			png_read_row(png, (png_bytep)(image->pixels + y * image->width), NULL);
	png_read_end(png, NULL);

	for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
		const uint8_t *rgba = (const uint8_t *)&image->pixels[i];

		image->pixels[i] = rgba[3] == 0xff ? image_rgb(rgba[0], rgba[1], rgba[2]) :
				   image_rgba(rgba[0], rgba[1], rgba[2], rgba[3]);
	}
	return 0;
}

static int try_read(png_structp png, png_infop info, struct hmi_image **image)
{
	if (setjmp(png_jmpbuf(png)))
		return -EBADMSG;
	/* Only the pixels are wanted, so compressed text and profiles are not unpacked. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	return read_pixels(png, info, image);
}

int image_decode_png(const uint8_t *data, size_t size, struct hmi_image **image)
{
	struct source source = { .data = data, .left = size };
	png_structp png;
	png_infop info;
	int ret;

	ret = png_sig_cmp(data, 0, SIGNATURE_SIZE) ? -EBADMSG : walk_chunks(&source);
	if (ret)
		return ret;

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	info = png_create_info_struct(png);
	png_set_read_fn(png, &source, on_read);
	ret = info ? try_read(png, info, image) : -ENOMEM;
	png_destroy_read_struct(&png, &info, NULL);

	if (!ret && source.exif)
		ret = image_apply_exif(*image, source.exif, source.exif_size);
	return ret;
}

static void write_pixels(png_structp png, png_infop info, const struct hmi_image *image,
			 uint8_t *row)
{
	png_set_IHDR(png, info, image->width, image->height, 8, PNG_COLOR_TYPE_RGB,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_write_info(png, info);
	for (size_t y = 0; y < image->height; y++) {
		for (size_t x = 0; x < image->width; x++) {
			uint32_t rgb = image->pixels[y * image->width + x];

			row[3 * x] = rgb >> 16;
			row[3 * x + 1] = rgb >> 8;
			row[3 * x + 2] = rgb;
		}
		png_write_row(png, row);
	}
	png_write_end(png, NULL);
}

static int try_write(png_structp png, png_infop info, const struct hmi_image *image, uint8_t *row)
{
	errno = 0;
	if (setjmp(png_jmpbuf(png)))
		return errno ? -errno : -EIO;
	write_pixels(png, info, image, row);
	return 0;
}

int image_write_png(const struct hmi_image *image, FILE *file)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error,
						  on_warning);
	png_infop info = png_create_info_struct(png);
	uint8_t *row = calloc(image->width, 3);
	int ret;

	png_init_io(png, file);
	ret = info && row ? try_write(png, info, image, row) : -ENOMEM;
	png_destroy_write_struct(&png, &info);
	free(row);
	return ret;
}

#else

int image_decode_png(const uint8_t *data, size_t size, struct hmi_image **image)
{
	return -ENOSYS;
}

int image_write_png(const struct hmi_image *image, FILE *file)
{
	return -ENOSYS;
}

#endif
