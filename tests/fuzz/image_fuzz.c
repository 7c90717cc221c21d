// SPDX-License-Identifier: GPL-2.0-only
/* The BMP reader, and our walks over PNG chunks and JPEG markers. */
#include <stdlib.h>

#include <hmi/image.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
const char *__asan_default_options(void);

/* A few bytes may claim 100 megapixels. Let those fail, or they take all the time. */
const char *__asan_default_options(void)
{
	return "allocator_may_return_null=1:max_allocation_size_mb=32";
}

static void check_fit(const struct hmi_image *image, enum hmi_fit fit)
{
	struct hmi_image *fitted;

	if (hmi_image_fit(image, 7, 5, fit, &fitted))
		abort();
	for (int i = 0; i < 7 * 5; i++)
		if (hmi_image_get_pixels(fitted)[i] >> 24)
			abort();
	hmi_image_free(fitted);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct hmi_image *image = NULL;
	int ret = hmi_image_decode(data, size, &image);

	if (ret > 0 || !ret != !!image)
		abort();
	if (image && hmi_image_get_width(image) * hmi_image_get_height(image) < 65536)
		check_fit(image, size % 4);
	hmi_image_free(image);
	return 0;
}
