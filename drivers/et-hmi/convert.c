// SPDX-License-Identifier: GPL-2.0-only
/* From an application's pixels to the display's: RGB565 in host byte order, not rotated */

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "convert.h"
#include "et-hmi.h"
#include "../compat.h"

static u16 et_xrgb8888_to_rgb565(u32 pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

static void et_convert_row(u16 *out, int step, const u8 *row, u32 format, int x, int end)
{
	if (format == DRM_FORMAT_XRGB8888)
		for (; x < end; x++, out += step)
			*out = et_xrgb8888_to_rgb565(get_unaligned_le32(row + 4 * x));
	else if (format == DRM_FORMAT_RGB565)
		for (; x < end; x++, out += step)
			*out = get_unaligned_le16(row + 2 * x);
	else
		for (; x < end; x++, out += step)
			*out = get_unaligned_be16(row + 2 * x);
}

/**
 * et_convert() - convert and rotate a part of a screen
 * @screen: a whole screen of the display, which receives the part
 * @rotation: how far the display is turned, in degrees
 * @source: the application's screen
 * @rect: the part, in the application's coordinates
 * @clip: receives the same in the display's coordinates
 */
void et_convert(u16 *screen, u32 rotation, const struct et_source *source,
		const struct drm_rect *rect, struct et_enc_rect *clip)
{
	int width = drm_rect_width(rect), height = drm_rect_height(rect);
	int origin, step_x, step_y, y;

	switch (rotation) {
	case 90:
		origin = ET_WIDTH - 1;
		step_x = ET_WIDTH;
		step_y = -1;
		*clip = (struct et_enc_rect){ ET_WIDTH - rect->y2, rect->x1, height, width };
		break;
	case 180:
		origin = ET_WIDTH * ET_HEIGHT - 1;
		step_x = -1;
		step_y = -ET_WIDTH;
		*clip = (struct et_enc_rect){ ET_WIDTH - rect->x2, ET_HEIGHT - rect->y2,
					      width, height };
		break;
	case 270:
		origin = ET_WIDTH * (ET_HEIGHT - 1);
		step_x = -ET_WIDTH;
		step_y = 1;
		*clip = (struct et_enc_rect){ rect->y1, ET_HEIGHT - rect->x2, height, width };
		break;
	default:
		origin = 0;
		step_x = 1;
		step_y = ET_WIDTH;
		*clip = (struct et_enc_rect){ rect->x1, rect->y1, width, height };
	}

	for (y = rect->y1; y < rect->y2; y++)
		et_convert_row(screen + origin + y * step_y + rect->x1 * step_x, step_x,
			       source->pixels + y * source->pitch, source->format, rect->x1,
			       rect->x2);
}
