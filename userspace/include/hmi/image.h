/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Picture files, and pictures in memory */
#ifndef HMI_IMAGE_H
#define HMI_IMAGE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Opaque pixels, 0x00RRGGBB, in rows from the top with no padding. */
struct hmi_image;

/* Anything larger is refused before it is decoded. */
#define HMI_IMAGE_MAX_SIDE	65535
#define HMI_IMAGE_MAX_PIXELS	100000000
#define HMI_IMAGE_MAX_FILE_SIZE	(512 * 1024 * 1024)

enum hmi_fit {
	HMI_FIT_CONTAIN,	/* all of the picture, with black bars */
	HMI_FIT_COVER,		/* all of the screen, cropping the picture */
	HMI_FIT_STRETCH,	/* both, changing the shape */
	HMI_FIT_CENTER,		/* not scaled */
};

/* Makes a black picture. */
int hmi_image_new(unsigned int width, unsigned int height, struct hmi_image **image);
void hmi_image_free(struct hmi_image *image);

/**
 * hmi_image_load() - read a PNG, JPEG or BMP file
 * @path: the file, which is recognised by its content; a pipe will do
 * @image: the result, for hmi_image_free()
 *
 * Transparent parts are laid over black, and EXIF orientation is applied.
 *
 * Return: 0; -EMEDIUMTYPE if it is none of those formats; -ENODATA if it is
 * truncated; -EBADMSG if it is damaged; -EFBIG past the limits above;
 * -EOPNOTSUPP for a variant that cannot be read; or the error from reading it.
 */
int hmi_image_load(const char *path, struct hmi_image **image);
/* The same for a file that is already in memory. */
int hmi_image_decode(const void *data, size_t size, struct hmi_image **image);
/* Words for an error from the two functions above. */
const char *hmi_image_strerror(int error);

/* If saving fails, as on a full disk, a file that was at @path is still as it was. */
int hmi_image_save_png(const struct hmi_image *image, const char *path);
/* Writes 24 bits a pixel, uncompressed. */
int hmi_image_save_bmp(const struct hmi_image *image, const char *path);

unsigned int hmi_image_get_width(const struct hmi_image *image);
unsigned int hmi_image_get_height(const struct hmi_image *image);
/* The pixels belong to the image, and may be changed. */
uint32_t *hmi_image_get_pixels(const struct hmi_image *image);
/* Fills @pixels, which holds width * height values, with the top bits of each colour. */
void hmi_image_to_rgb565(const struct hmi_image *image, uint16_t *pixels);

/* Makes a copy of another size. One of the same size is exact. */
int hmi_image_fit(const struct hmi_image *image, unsigned int width, unsigned int height,
		  enum hmi_fit fit, struct hmi_image **fitted);

#ifdef __cplusplus
}
#endif

#endif
