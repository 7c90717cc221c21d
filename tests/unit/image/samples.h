/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files for the tests, written with libpng and libjpeg or byte by byte. */
#ifndef UNIT_IMAGE_SAMPLES_H
#define UNIT_IMAGE_SAMPLES_H

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <hmi/image.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

struct sample {
	char *data;
	size_t size;
};

/* Decodes from a buffer of exactly @size bytes, so that ASan sees a read past it. */
int decode_part(const struct sample *sample, size_t size, struct hmi_image **image);
/* Also checks the size, and that every shorter file is refused as truncated. Frees @sample. */
struct hmi_image *decode_whole(struct sample *sample, unsigned int width, unsigned int height);
/* Frees @sample. */
void assert_refused(struct sample *sample, int error);
uint32_t pixel_at(const struct hmi_image *image, unsigned int x, unsigned int y);

#endif
