/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_IMAGE_PRIVATE_H
#define LIBHMI_IMAGE_PRIVATE_H

#include <stdio.h>

#include <hmi/image.h>

struct hmi_image {
	unsigned int width, height;
	uint32_t *pixels;
};

static inline uint32_t image_rgb(unsigned int red, unsigned int green, unsigned int blue)
{
	return red << 16 | green << 8 | blue;
}

/* Lays a colour over black. */
static inline uint32_t image_rgba(unsigned int red, unsigned int green, unsigned int blue,
				  unsigned int alpha)
{
	return image_rgb((red * alpha + 127) / 255, (green * alpha + 127) / 255,
			 (blue * alpha + 127) / 255);
}

/* 0, -EFBIG, or -EBADMSG for an empty picture. */
int image_check_size(uint64_t width, uint64_t height);
/* Applies the orientation in an EXIF block, which starts at its TIFF header. */
int image_apply_exif(struct hmi_image *image, const uint8_t *exif, size_t size);

/* A decoder may leave a picture in *image when it fails. */
int image_decode_bmp(const uint8_t *data, size_t size, struct hmi_image **image);
int image_decode_jpeg(const uint8_t *data, size_t size, struct hmi_image **image);
int image_decode_png(const uint8_t *data, size_t size, struct hmi_image **image);
int image_write_bmp(const struct hmi_image *image, FILE *file);
int image_write_png(const struct hmi_image *image, FILE *file);

#endif
