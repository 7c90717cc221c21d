// SPDX-License-Identifier: GPL-2.0-only
#include "samples.h"

int decode_part(const struct sample *sample, size_t size, struct hmi_image **image)
{
	void *copy = malloc(size ?: 1);
	int ret;

	memcpy(copy, sample->data, size);
	ret = hmi_image_decode(copy, size, image);
	free(copy);
	return ret;
}

struct hmi_image *decode_whole(struct sample *sample, unsigned int width, unsigned int height)
{
	/* A JPEG file has all its pixels before its last two bytes. */
	size_t needed = sample->size - (sample->data[0] == '\xff' ? 2 : 0);
	struct hmi_image *image = NULL;

	for (size_t size = 0; size < needed; size++)
		assert_int_equal(decode_part(sample, size, &image), -ENODATA);
	assert_null(image);

	assert_int_equal(decode_part(sample, sample->size, &image), 0);
	assert_int_equal(hmi_image_get_width(image), width);
	assert_int_equal(hmi_image_get_height(image), height);
	free(sample->data);
	return image;
}

void assert_refused(struct sample *sample, int error)
{
	struct hmi_image *image = NULL;

	assert_int_equal(decode_part(sample, sample->size, &image), error);
	assert_null(image);
	free(sample->data);
}

uint32_t pixel_at(const struct hmi_image *image, unsigned int x, unsigned int y)
{
	return hmi_image_get_pixels(image)[y * hmi_image_get_width(image) + x];
}
