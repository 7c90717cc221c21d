// SPDX-License-Identifier: GPL-2.0-only
/* Winstar SmartDisplay CANopen OLED: probe, removal and power management */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "winstar.h"
#include "../compat.h"

#define WS_DEFAULT_TIMEOUT_MS	500

static void ws_put_action(void *ws)
{
	ws_put(ws);
}

static void ws_stop_action(void *ws)
{
	ws_session_stop(ws);
}

static struct ws_display *ws_alloc(struct device *dev)
{
	struct ws_display *ws = kvzalloc(sizeof(*ws), GFP_KERNEL);

	if (!ws)
		return NULL;

	ws->dev = get_device(dev);
	kref_init(&ws->kref);
	spin_lock_init(&ws->lock);
	spin_lock_init(&ws->beep_lock);
	mutex_init(&ws->touch.setup_lock);
	init_waitqueue_head(&ws->wait);
	INIT_LIST_HEAD(&ws->touch.readers);
	INIT_DELAYED_WORK(&ws->work, ws_session_work);
	INIT_WORK(&ws->beep_work, ws_beep_work);
	INIT_KFIFO(ws->beeps);

	ws->link.dev = dev;
	ws->link.ops = &ws_link_ops;
	ws_client_init(&ws->client, &ws->link, &ws->stats);

	ws->stopped = true;
	ws->mode = HMI_OLED_MODE_RUN;
	ws->nmt.state = WS_UNKNOWN;
	spin_lock_bh(&ws->lock);
	ws_forget_shadow(ws);
	spin_unlock_bh(&ws->lock);

	return devm_add_action_or_reset(dev, ws_put_action, ws) ? NULL : ws;
}

/* Leaves *value alone if the property is absent. */
static int ws_read_property(struct device *dev, const char *name, u32 low, u32 high, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32(dev, name, value) || *value < low || *value > high)
		return dev_err_probe(dev, -EINVAL, "%s must be from %u to %u\n", name, low, high);
	return 0;
}

static int ws_read_touch_properties(struct ws_display *ws)
{
	struct device *dev = ws->dev;
	const char *name = "poll";
	u32 node_id = 0;
	int ret;

	ret = ws_read_property(dev, "winstar,touch-node-id", 1, WS_MAX_NODE_ID, &node_id);
	if (ret)
		return ret;

	device_property_read_string(dev, "winstar,touch-mode", &name);
	ret = match_string(ws_touch_mode_names, WS_TOUCH_MODES, name);
	if (ret < 0)
		return dev_err_probe(dev, ret, "winstar,touch-mode must be poll, pdo or sdo\n");
	if (node_id == ws->link.node_id || (ret == WS_TOUCH_SDO && !node_id))
		return dev_err_probe(dev, -EINVAL,
				     "winstar,touch-node-id must name an unused node\n");

	ws->touch.mode = ret;
	ws->touch.wake_touch = device_property_read_bool(dev, "winstar,wake-touch");
	ws->link.server_id = node_id;
	return 0;
}

static int ws_read_properties(struct ws_display *ws)
{
	const struct ws_address *address = dev_get_platdata(ws->dev);
	u32 timeout_ms = WS_DEFAULT_TIMEOUT_MS;
	u32 brightness = WS_MAX_BRIGHTNESS;
	u32 node_id = WS_DEFAULT_NODE_ID;
	struct fwnode_handle *controller;
	struct device *dev = ws->dev;
	int ret;

	if (address) {
		strscpy(ws->link.wanted_name, address->ifname, sizeof(ws->link.wanted_name));
		node_id = address->node_id;
	} else {
		controller = fwnode_find_reference(dev_fwnode(dev), "winstar,can-controller", 0);
		if (IS_ERR(controller))
			return dev_err_probe(dev, -EINVAL, "winstar,can-controller is missing\n");
		ws->link.controller = controller;
	}

	ret = ws_read_property(dev, "winstar,node-id", 1, WS_MAX_NODE_ID, &node_id);
	if (ret)
		return ret;
	ret = ws_read_property(dev, "winstar,sdo-timeout-ms", 1, WS_MAX_TIMEOUT_MS, &timeout_ms);
	if (ret)
		return ret;
	ret = ws_read_property(dev, "default-brightness", 0, WS_MAX_BRIGHTNESS, &brightness);
	if (ret)
		return ret;

	ws->link.node_id = node_id;
	ws->client.timeout_ms = timeout_ms;
	ws->brightness = brightness;
	return ws_read_touch_properties(ws);
}

/*
 * A program that waits for a raw transfer cannot be frozen, and that wait can last
 * minutes. So the transfers end before programs are frozen, not only in ws_suspend().
 */
static int ws_pm_notify(struct notifier_block *block, unsigned long event, void *unused)
{
	struct ws_display *ws = container_of(block, struct ws_display, pm_notifier);

	if (event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
	    event == PM_RESTORE_PREPARE)
		ws_session_stop(ws);
	else
		ws_session_start(ws);
	return NOTIFY_DONE;
}

static void ws_unregister_pm_action(void *block)
{
	unregister_pm_notifier(block);
}

static int ws_register_pm(struct ws_display *ws)
{
	int ret;

	ws->pm_notifier.notifier_call = ws_pm_notify;
	ret = register_pm_notifier(&ws->pm_notifier);
	if (ret)
		return ret;
	return devm_add_action_or_reset(ws->dev, ws_unregister_pm_action, &ws->pm_notifier);
}

static int ws_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ws_display *ws;
	int ret;

	ws = ws_alloc(dev);
	if (!ws)
		return -ENOMEM;
	platform_set_drvdata(pdev, ws);

	ret = ws_read_properties(ws);
	if (ret)
		return ret;

	/* High priority, because a tap is lost if the work item polls late. */
	ws->wq = alloc_ordered_workqueue(WS_NAME, WQ_HIGHPRI);
	if (!ws->wq)
		return -ENOMEM;

	ret = ws_keys_register(ws);
	if (ret)
		return ret;
	ret = ws_output_register(ws);
	if (ret)
		return ret;
	ret = ws_link_register(&ws->link);
	if (ret)
		return ret;
	ret = ws_chardev_register(ws);
	if (ret)
		return ret;

	ws_session_start(ws);
	ret = devm_add_action_or_reset(dev, ws_stop_action, ws);
	if (ret)
		return ret;
	ret = ws_register_pm(ws);
	if (ret)
		return ret;
	return ws_fallback_register(ws);
}

static void ws_shutdown(struct platform_device *pdev)
{
	ws_session_stop(platform_get_drvdata(pdev));
}

static int ws_suspend(struct device *dev)
{
	ws_session_stop(dev_get_drvdata(dev));
	return 0;
}

static int ws_resume(struct device *dev)
{
	ws_session_start(dev_get_drvdata(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ws_pm_ops, ws_suspend, ws_resume);

static const struct of_device_id ws_of_match[] = {
	{ .compatible = "winstar,wlep025664" },
	{ }
};
MODULE_DEVICE_TABLE(of, ws_of_match);

static struct platform_driver ws_driver = {
	.driver = {
		.name = WS_NAME,
		.of_match_table = ws_of_match,
		.groups = ws_driver_groups,
		.dev_groups = ws_device_groups,
		.pm = pm_sleep_ptr(&ws_pm_ops),
	},
	.probe = ws_probe,
	.shutdown = ws_shutdown,
};

static int __init ws_init(void)
{
	return platform_driver_register(&ws_driver);
}

/*
 * The CAN core starts at module_init() level, and net/ is linked after drivers/.
 * Built in, this driver would otherwise subscribe to frames before it can.
 */
late_initcall(ws_init);

static void __exit ws_exit(void)
{
	platform_driver_unregister(&ws_driver);
	ws_instances_remove();
}
module_exit(ws_exit);

MODULE_DESCRIPTION("Winstar SmartDisplay CANopen OLED");
MODULE_LICENSE("GPL");
