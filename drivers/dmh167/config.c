// SPDX-License-Identifier: GPL-2.0-only
/* The dmh167's device-tree properties. */
#include <linux/device.h>
#include <linux/math.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "dmh167.h"
#include "../compat.h"

#define DMH167_MAX_DELAY_MS	10000

/* The datasheet's text gives no delays. These defaults are chosen, not specified. */
static const struct {
	const char *property;
	u32 default_ms;
} dmh167_delays[DMH167_DELAYS] = {
	[DMH167_SUPPLY_TO_SIGNALS]	= { "i-sft,supply-to-signals-delay-ms", 20 },
	[DMH167_SIGNALS_TO_BACKLIGHT]	= { "i-sft,signals-to-backlight-delay-ms", 250 },
	[DMH167_BACKLIGHT_TO_SIGNALS]	= { "i-sft,backlight-to-signals-delay-ms", 200 },
	[DMH167_SIGNALS_TO_SUPPLY]	= { "i-sft,signals-to-supply-delay-ms", 10 },
	[DMH167_SUPPLY_OFF]		= { "i-sft,supply-off-delay-ms", 1000 },
};

/* Nor does it give polarities: assume VGA's, and data sampled on the falling edge. */
static const struct {
	enum display_flags assumed;
	enum display_flags opposite;
} dmh167_polarities[] = {
	{ DISPLAY_FLAGS_HSYNC_LOW, DISPLAY_FLAGS_HSYNC_HIGH },
	{ DISPLAY_FLAGS_VSYNC_LOW, DISPLAY_FLAGS_VSYNC_HIGH },
	{ DISPLAY_FLAGS_DE_HIGH, DISPLAY_FLAGS_DE_LOW },
	{ DISPLAY_FLAGS_PIXDATA_POSEDGE, DISPLAY_FLAGS_PIXDATA_NEGEDGE },
	{ DISPLAY_FLAGS_SYNC_POSEDGE, DISPLAY_FLAGS_SYNC_NEGEDGE },
};

/* Leaves @value alone if the property is absent, but does not overlook a malformed one. */
static int dmh167_read_optional(struct device *dev, const char *property, u32 *value)
{
	int ret = of_property_read_u32(dev->of_node, property, value);

	if (ret && ret != -EINVAL)
		return dev_err_probe(dev, -EINVAL, "%s must be one cell\n", property);

	return 0;
}

static int dmh167_mode_from_clock(struct device *dev, struct videomode *vm)
{
	u32 clock_hz = DMH167_CLOCK_TYP_HZ;
	struct dmh167_timing timing;
	enum dmh167_limit limit;
	int ret;

	ret = dmh167_read_optional(dev, "clock-frequency", &clock_hz);
	if (ret)
		return ret;

	limit = dmh167_timing_for_clock(&timing, clock_hz);
	if (limit)
		return dev_err_probe(dev, -EINVAL, "clock-frequency of %u Hz refused: %s\n",
				     clock_hz, dmh167_limit_text(limit));

	*vm = (struct videomode) {
		.pixelclock = clock_hz,
		.hactive = timing.h.active,
		.hfront_porch = timing.h.front_porch,
		.hsync_len = timing.h.sync,
		.hback_porch = timing.h.back_porch,
		.vactive = timing.v.active,
		.vfront_porch = timing.v.front_porch,
		.vsync_len = timing.v.sync,
		.vback_porch = timing.v.back_porch,
	};
	return 0;
}

static int dmh167_mode_from_node(struct device *dev, struct videomode *vm)
{
	struct dmh167_timing timing;
	struct display_timing node;
	enum dmh167_limit limit;
	int ret;

	if (of_find_property(dev->of_node, "clock-frequency", NULL))
		return dev_err_probe(dev, -EINVAL,
				     "give clock-frequency or panel-timing, not both\n");

	ret = of_get_display_timing(dev->of_node, "panel-timing", &node);
	if (ret)
		return dev_err_probe(dev, ret, "panel-timing is incomplete\n");

	videomode_from_timing(&node, vm);
	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			 DISPLAY_FLAGS_DOUBLECLK))
		return dev_err_probe(dev, -EINVAL, "panel-timing refused: %s\n",
				     dmh167_limit_text(DMH167_LIMIT_PROGRESSIVE));

	timing = (struct dmh167_timing) {
		.clock_hz = vm->pixelclock,
		.h = { vm->hactive, vm->hfront_porch, vm->hsync_len, vm->hback_porch },
		.v = { vm->vactive, vm->vfront_porch, vm->vsync_len, vm->vback_porch },
	};
	limit = dmh167_timing_check(&timing);
	if (limit)
		return dev_err_probe(dev, -EINVAL, "panel-timing refused: %s\n",
				     dmh167_limit_text(limit));

	return 0;
}

static int dmh167_read_mode(struct device *dev, struct dmh167_config *config)
{
	struct device_node *node = of_get_child_by_name(dev->of_node, "panel-timing");
	bool given = of_device_is_available(node);
	struct videomode vm = {};
	unsigned int i;
	int ret;

	of_node_put(node);
	ret = given ? dmh167_mode_from_node(dev, &vm) : dmh167_mode_from_clock(dev, &vm);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(dmh167_polarities); i++)
		if (!(vm.flags & dmh167_polarities[i].opposite))
			vm.flags |= dmh167_polarities[i].assumed;

	drm_display_mode_from_videomode(&vm, &config->mode);
	drm_bus_flags_from_videomode(&vm, &config->bus_flags);
	config->clock_hz = vm.pixelclock;
	/* Rounding down, as the helper did, would take the slowest clocks out of range. */
	config->mode.clock = DIV_ROUND_CLOSEST(config->clock_hz, 1000);
	config->mode.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	config->mode.width_mm = 211;
	config->mode.height_mm = 158;

	return 0;
}

int dmh167_config_read(struct device *dev, struct dmh167_config *config)
{
	unsigned int i;
	int ret;

	ret = dmh167_read_mode(dev, config);
	if (ret)
		return ret;

	ret = drm_of_get_panel_orientation(dev->of_node, &config->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation must be 0, 90, 180 or 270\n");

	/* Scanning in reverse turns the picture, so software must not turn it again. */
	config->reverse_scan = device_property_present(dev, "reverse-scan-gpios") &&
			       config->orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP;
	if (config->reverse_scan || config->orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		config->orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL;

	for (i = 0; i < DMH167_DELAYS; i++) {
		config->delay_ms[i] = dmh167_delays[i].default_ms;
		ret = dmh167_read_optional(dev, dmh167_delays[i].property, &config->delay_ms[i]);
		if (ret)
			return ret;
		if (config->delay_ms[i] > DMH167_MAX_DELAY_MS)
			return dev_err_probe(dev, -EINVAL, "%s must be at most %u\n",
					     dmh167_delays[i].property, DMH167_MAX_DELAY_MS);
	}

	return 0;
}

/* Userspace can set a mode that was never offered. */
enum dmh167_limit dmh167_config_check_mode(const struct dmh167_config *config,
					   const struct drm_display_mode *mode)
{
	struct dmh167_timing timing = {
		.clock_hz = min_t(u64, mode->clock * 1000ULL, U32_MAX),
		.h = { .active = mode->hdisplay, .back_porch = mode->htotal - mode->hdisplay },
		.v = { .active = mode->vdisplay, .back_porch = mode->vtotal - mode->vdisplay },
	};

	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK))
		return DMH167_LIMIT_PROGRESSIVE;

	if (mode->clock == config->mode.clock)
		timing.clock_hz = config->clock_hz;

	return dmh167_timing_check(&timing);
}
