// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI's side of the screen guard: it keeps the picture that is to be
 * shown when the application dies. The guard calls it one call at a time.
 */

#include <linux/device.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "convert.h"
#include "et-hmi.h"
#include "fallback.h"
#include "../guard/guard.h"

struct et_fallback {
	struct et_device *et;
	struct hmi_guard *guard;
	struct drm_rect area;	/* the whole screen, as applications see it */
	u16 *picture;		/* as the display has it; NULL until the guard is first taken */
};

static int et_fallback_set(void *data, const void *pixels, size_t size)
{
	struct et_fallback *fallback = data;
	const struct et_source source = {
		.pixels = pixels,
		.pitch = drm_rect_width(&fallback->area) * sizeof(u16),
		.format = DRM_FORMAT_HOST_RGB565,
	};
	struct et_enc_rect clip;

	if (!fallback->picture)
		fallback->picture = vmalloc(ET_ENC_PIXELS * sizeof(u16));
	if (!fallback->picture)
		return -ENOMEM;

	et_convert(fallback->picture, fallback->et->rotation, &source, &fallback->area, &clip);

	return 0;
}

static void et_fallback_show(void *data, bool show)
{
	struct et_fallback *fallback = data;

	et_screen_set_fallback(fallback->et, show ? fallback->picture : NULL);
}

static void et_fallback_sound(void *data, bool on)
{
	struct et_fallback *fallback = data;

	et_worker_set_alarm(&fallback->et->worker, on);
}

static const struct hmi_guard_ops et_fallback_ops = {
	.set_fallback = et_fallback_set,
	.show = et_fallback_show,
	.sound = et_fallback_sound,
};

static void et_fallback_unregister(void *data)
{
	struct et_fallback *fallback = data;

	hmi_guard_unregister(fallback->guard);
	vfree(fallback->picture);
}

int et_fallback_register(struct et_device *et)
{
	struct hmi_guard_config config = {
		.ops = &et_fallback_ops,
		.type = HMI_GUARD_TYPE_PICTURE,
		.width = et_is_portrait(et) ? ET_HEIGHT : ET_WIDTH,
		.height = et_is_portrait(et) ? ET_WIDTH : ET_HEIGHT,
	};
	struct et_fallback *fallback;

	fallback = devm_kzalloc(et->dev, sizeof(*fallback), GFP_KERNEL);
	if (!fallback)
		return -ENOMEM;

	fallback->et = et;
	drm_rect_init(&fallback->area, 0, 0, config.width, config.height);
	config.data = fallback;

	fallback->guard = hmi_guard_register(et->dev, &config);
	if (IS_ERR(fallback->guard))
		return PTR_ERR(fallback->guard);

	return devm_add_action_or_reset(et->dev, et_fallback_unregister, fallback);
}
