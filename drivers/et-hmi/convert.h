/* SPDX-License-Identifier: GPL-2.0-only */
/* From an application's pixels to the display's */
#ifndef ET_CONVERT_H
#define ET_CONVERT_H

#include <linux/types.h>

struct drm_rect;
struct et_enc_rect;

/**
 * struct et_source - a screen as an application draws it
 * @pixels: its top left pixel
 * @pitch: bytes from one row to the next
 * @format: DRM_FORMAT_XRGB8888, or DRM_FORMAT_RGB565 in either byte order
 */
struct et_source {
	const u8 *pixels;
	unsigned int pitch;
	u32 format;
};

void et_convert(u16 *screen, u32 rotation, const struct et_source *source,
		const struct drm_rect *rect, struct et_enc_rect *clip);

#endif
