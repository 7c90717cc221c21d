// SPDX-License-Identifier: GPL-2.0-only
/*
 * i-sft dmh167: a 10.4 inch 640x480 TFT with an 18-bit parallel interface.
 *
 * A display controller takes no reference on a panel, and the bridge that it
 * wraps around one is device-managed memory of drm_panel.dev. Were that the
 * bound device, unbinding it, or any of its suppliers, would free a connector
 * that is in use. So the drm_panel has a device of its own and is never freed.
 * Binding only lends it the supply, the pins and the backlight.
 */
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>

#include "dmh167.h"
#include "../compat.h"

/**
 * struct dmh167 - a panel
 * @panel: as DRM sees it
 * @node: in dmh167_panels
 * @power: its power sequence
 * @connector_lock: protects @drm and @connector
 * @drm: the controller, from its first request for modes until it is released
 * @connector: that controller's connector for this panel
 * @mode_refused: the mode being scanned out breaks a limit; only commits use this
 */
struct dmh167 {
	struct drm_panel panel;
	struct list_head node;
	struct dmh167_power power;
	struct mutex connector_lock;	/* nests inside the modeset locks */
	struct drm_device *drm;
	struct drm_connector *connector;
	bool mode_refused;
};

static LIST_HEAD(dmh167_panels);
static DEFINE_MUTEX(dmh167_panels_lock);

static struct dmh167 *to_dmh167(struct drm_panel *panel)
{
	return container_of(panel, struct dmh167, panel);
}

static void dmh167_forget_connector(struct drm_device *drm, void *data)
{
	struct dmh167 *dmh = data;

	mutex_lock(&dmh->connector_lock);
	if (dmh->drm == drm) {
		dmh->drm = NULL;
		dmh->connector = NULL;
	}
	mutex_unlock(&dmh->connector_lock);
}

/* A panel is not told which mode is being set, but its connector knows. */
static int dmh167_remember_connector(struct dmh167 *dmh, struct drm_connector *connector)
{
	int ret = 0;

	if (!drm_drv_uses_atomic_modeset(connector->dev))
		return 0;

	mutex_lock(&dmh->connector_lock);
	if (dmh->drm != connector->dev)
		ret = drmm_add_action(connector->dev, dmh167_forget_connector, dmh);
	if (!ret) {
		dmh->drm = connector->dev;
		dmh->connector = connector;
	}
	mutex_unlock(&dmh->connector_lock);

	return ret;
}

static enum dmh167_limit dmh167_check_commit(struct dmh167 *dmh)
{
	enum dmh167_limit limit = DMH167_WITHIN_LIMITS;
	struct dmh167_config config;

	dmh167_power_get_config(&dmh->power, &config);

	mutex_lock(&dmh->connector_lock);
	/* An unbound controller has freed its connector, but may not be released yet. */
	if (dmh->drm && dmh->drm->registered && dmh->connector->state->crtc)
		limit = dmh167_config_check_mode(&config,
						 &dmh->connector->state->crtc->state->mode);
	mutex_unlock(&dmh->connector_lock);

	return limit;
}

/* A commit can no longer fail when it gets here, so an illegal mode leaves the panel off. */
static int dmh167_prepare(struct drm_panel *panel)
{
	struct dmh167 *dmh = to_dmh167(panel);
	enum dmh167_limit limit = dmh167_check_commit(dmh);

	dmh->mode_refused = limit;
	if (limit)
		dev_err_ratelimited(panel->dev, "staying off in this mode: %s\n",
				    dmh167_limit_text(limit));
	else
		dmh167_power_want(&dmh->power, DMH167_DRIVEN);

	return 0;
}

static int dmh167_request(struct drm_panel *panel, enum dmh167_stage stage)
{
	struct dmh167 *dmh = to_dmh167(panel);

	if (!dmh->mode_refused)
		dmh167_power_want(&dmh->power, stage);

	return 0;
}

static int dmh167_enable(struct drm_panel *panel)
{
	return dmh167_request(panel, DMH167_LIT);
}

static int dmh167_disable(struct drm_panel *panel)
{
	return dmh167_request(panel, DMH167_DRIVEN);
}

static int dmh167_unprepare(struct drm_panel *panel)
{
	return dmh167_request(panel, DMH167_OFF);
}

static int dmh167_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	static const u32 bus_format = MEDIA_BUS_FMT_RGB666_1X18;
	struct drm_display_info *info = &connector->display_info;
	struct dmh167 *dmh = to_dmh167(panel);
	struct dmh167_config config;
	struct drm_display_mode *mode;

	if (dmh167_remember_connector(dmh, connector) ||
	    drm_display_info_set_bus_formats(info, &bus_format, 1))
		return 0;

	dmh167_power_get_config(&dmh->power, &config);
	mode = drm_mode_duplicate(connector->dev, &config.mode);
	if (!mode)
		return 0;

	info->bpc = 6;
	info->bus_flags = config.bus_flags;
	info->width_mm = mode->width_mm;
	info->height_mm = mode->height_mm;
	/* For the console, where the controller does not call get_orientation(). */
	info->panel_orientation = config.orientation;
	drm_mode_probed_add(connector, mode);

	return 1;
}

/*
 * Only sums are specified, so each range is as wide as it can be while the
 * other two are at their least. Not every combination is legal; see timing.h.
 */
static const struct display_timing dmh167_ranges = {
	.pixelclock = { DMH167_CLOCK_MIN_HZ, DMH167_CLOCK_TYP_HZ, DMH167_CLOCK_MAX_HZ },
	.hactive = { DMH167_WIDTH, DMH167_WIDTH, DMH167_WIDTH },
	.hfront_porch = { 8, 16, 567 },
	.hsync_len = { 48, 96, 607 },
	.hback_porch = { 24, 48, 583 },
	.vactive = { DMH167_HEIGHT, DMH167_HEIGHT, DMH167_HEIGHT },
	.vfront_porch = { 0, 10, 477 },
	.vsync_len = { 1, 2, 478 },
	.vback_porch = { 1, 33, 478 },
	.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH |
		 DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_SYNC_POSEDGE,
};

static int dmh167_get_timings(struct drm_panel *panel, unsigned int count,
			      struct display_timing *timings)
{
	if (timings && count)
		timings[0] = dmh167_ranges;

	return 1;
}

static enum drm_panel_orientation dmh167_get_orientation(struct drm_panel *panel)
{
	struct dmh167_config config;

	dmh167_power_get_config(&to_dmh167(panel)->power, &config);
	return config.orientation;
}

static const struct drm_panel_funcs dmh167_funcs = {
	.prepare = dmh167_prepare,
	.enable = dmh167_enable,
	.disable = dmh167_disable,
	.unprepare = dmh167_unprepare,
	.get_modes = dmh167_get_modes,
	.get_timings = dmh167_get_timings,
	.get_orientation = dmh167_get_orientation,
};

static void dmh167_release_owner(struct device *owner)
{
	of_node_put(owner->of_node);
	kfree(owner);
}

static struct dmh167 *dmh167_create(struct device *dev)
{
	struct device *owner;
	struct dmh167 *dmh;
	int ret;

	owner = kzalloc(sizeof(*owner), GFP_KERNEL);
	if (!owner)
		return ERR_PTR(-ENOMEM);

	device_initialize(owner);
	owner->release = dmh167_release_owner;
	owner->of_node = of_node_get(dev->of_node);
	ret = dev_set_name(owner, "%s", dev_name(dev));
	if (ret) {
		put_device(owner);
		return ERR_PTR(ret);
	}

	dmh = devm_drm_panel_alloc(owner, struct dmh167, panel, &dmh167_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(dmh)) {
		put_device(owner);
		return dmh;
	}

	dmh167_power_init(&dmh->power);
	mutex_init(&dmh->connector_lock);
	list_add(&dmh->node, &dmh167_panels);
	/* Nothing tells a panel when the last controller has let go of dmh167_funcs. */
	__module_get(THIS_MODULE);

	return dmh;
}

static struct dmh167 *dmh167_find(struct device *dev)
{
	struct dmh167 *dmh;

	list_for_each_entry(dmh, &dmh167_panels, node)
		if (dmh->panel.dev->of_node == dev->of_node)
			return dmh;

	return NULL;
}

static int dmh167_probe(struct platform_device *pdev)
{
	struct dmh167_config config = {};
	struct device *dev = &pdev->dev;
	struct dmh167_wiring *wiring;
	struct dmh167 *dmh;
	int ret;

	wiring = devm_dmh167_wiring_get(dev);
	if (IS_ERR(wiring))
		return PTR_ERR(wiring);

	ret = dmh167_config_read(dev, &config);
	if (ret)
		return ret;

	mutex_lock(&dmh167_panels_lock);
	dmh = dmh167_find(dev) ?: dmh167_create(dev);
	mutex_unlock(&dmh167_panels_lock);
	if (IS_ERR(dmh))
		return PTR_ERR(dmh);

	platform_set_drvdata(pdev, dmh);
	dmh167_power_attach(&dmh->power, wiring, &config);
	drm_panel_add(&dmh->panel);

	return 0;
}

static void dmh167_shutdown(struct platform_device *pdev)
{
	struct dmh167 *dmh = platform_get_drvdata(pdev);

	dmh167_power_detach(&dmh->power);
}

static void dmh167_remove(struct platform_device *pdev)
{
	struct dmh167 *dmh = platform_get_drvdata(pdev);

	drm_panel_remove(&dmh->panel);
	dmh167_power_detach(&dmh->power);
}

HMI_DEFINE_PLATFORM_REMOVE(dmh167_remove)

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const unsigned int degrees[] = {
		[DRM_MODE_PANEL_ORIENTATION_NORMAL] = 0,
		[DRM_MODE_PANEL_ORIENTATION_RIGHT_UP] = 90,
		[DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP] = 180,
		[DRM_MODE_PANEL_ORIENTATION_LEFT_UP] = 270,
	};
	struct dmh167 *dmh = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", degrees[dmh167_get_orientation(&dmh->panel)]);
}
static DEVICE_ATTR_RO(rotation);

static struct attribute *dmh167_attrs[] = {
	&dev_attr_rotation.attr,
	NULL
};
ATTRIBUTE_GROUPS(dmh167);

static int dmh167_pm_prepare(struct device *dev)
{
	struct dmh167 *dmh = dev_get_drvdata(dev);

	dmh167_power_suspend(&dmh->power, true);
	return 0;
}

static void dmh167_pm_complete(struct device *dev)
{
	struct dmh167 *dmh = dev_get_drvdata(dev);

	dmh167_power_suspend(&dmh->power, false);
}

/* These phases are the ones in which the controller and all suppliers are awake. */
static const struct dev_pm_ops dmh167_pm_ops = {
	.prepare = dmh167_pm_prepare,
	.complete = dmh167_pm_complete,
};

static const struct of_device_id dmh167_of_match[] = {
	{ .compatible = "i-sft,dmh167" },
	{ }
};
MODULE_DEVICE_TABLE(of, dmh167_of_match);

static struct platform_driver dmh167_driver = {
	.driver = {
		.name = "panel-dmh167",
		.of_match_table = dmh167_of_match,
		.dev_groups = dmh167_groups,
		.pm = pm_sleep_ptr(&dmh167_pm_ops),
	},
	.probe = dmh167_probe,
	HMI_PLATFORM_REMOVE(dmh167_remove),
	.shutdown = dmh167_shutdown,
};
module_platform_driver(dmh167_driver);

MODULE_DESCRIPTION("i-sft dmh167 panel");
MODULE_LICENSE("GPL");
