// SPDX-License-Identifier: LGPL-2.1-or-later
/* Drawing from what the display has in flash: pictures, icons and animations */
#include "et-private.h"

#define ANIMATION_STOP	0xff

/* Related displays take one byte or two. The datasheet's own example has one. */
static void put_id(struct et_payload *p, size_t size, unsigned int id)
{
	et_put_range(p, size, "the picture's number", id, 0, HMI_ET_PICTURE_MAX);
}

static void put_opacity(struct et_payload *p, enum hmi_et_blend blend)
{
	et_in_range(p, "the blend mode", blend, HMI_ET_OPAQUE, HMI_ET_TRANSPARENT);
	et_put(p, 1, blend == HMI_ET_OPAQUE);
}

int hmi_et_picture(struct hmi_et *et, unsigned int id, uint16_t *crc)
{
	struct et_payload p = ET_PAYLOAD(et, crc ? 0x7b : 0x70);
	int ret;

	put_id(&p, 1, id);
	if (crc)
		et_expect(&p, 0x7b, 2);
	ret = et_send(&p);
	if (!ret && crc)
		*crc = et_get_number(p.command.reply.payload, 2);
	return ret;
}

int hmi_et_copy(struct hmi_et *et, unsigned int id, struct hmi_et_rect area,
		struct hmi_et_point to, enum hmi_et_blend blend)
{
	struct et_payload p = ET_PAYLOAD(et, blend == HMI_ET_OPAQUE ? 0x71 :
					     blend == HMI_ET_TRANSPARENT ? 0x9d : 0x9c);

	et_in_range(&p, "the blend mode", blend, HMI_ET_OPAQUE, HMI_ET_RESTORE);
	put_id(&p, 1, id);
	et_put_rect(&p, area);
	et_rect_fits(&p, (struct hmi_et_rect){ to.x, to.y, area.width, area.height });
	et_put_point(&p, to);
	return et_send(&p);
}

int hmi_et_copy_rotated(struct hmi_et *et, unsigned int id, struct hmi_et_rect area,
			struct hmi_et_point pivot, unsigned int angle, struct hmi_et_point to,
			enum hmi_et_blend blend)
{
	struct et_payload p = ET_PAYLOAD(et, 0x9e);

	put_opacity(&p, blend);
	put_id(&p, 2, id);
	et_put_rect(&p, area);
	et_put_point(&p, pivot);
	et_put_range(&p, 2, "the angle", angle, 0, 720);
	et_put_point(&p, to);
	return et_send(&p);
}

int hmi_et_icons(struct hmi_et *et, unsigned int library, struct hmi_et_point at,
		 const uint16_t *icons, size_t count, enum hmi_et_blend blend)
{
	struct et_payload p = ET_PAYLOAD(et, 0x97);

	et_put_point(&p, at);
	et_put_byte(&p, "the library", library);
	put_opacity(&p, blend);
	et_in_range(&p, "the number of icons", count, 1, (HMI_ET_PAYLOAD_MAX - 6) / 2);
	et_put_words(&p, icons, count);
	return et_send(&p);
}

int hmi_et_user_icon(struct hmi_et *et, struct hmi_et_point at, uint16_t icon)
{
	struct et_payload p = ET_PAYLOAD(et, 0x99);

	et_put_point(&p, at);
	et_put(&p, 2, icon);
	return et_send(&p);
}

int hmi_et_animate(struct hmi_et *et, int group)
{
	struct et_payload p = ET_PAYLOAD(et, 0x9a);

	if (group == -1)
		et_put(&p, 1, ANIMATION_STOP);
	else
		et_put_range(&p, 1, "the group", (unsigned int)group, 0, ANIMATION_STOP - 1);
	return et_send(&p);
}
