// SPDX-License-Identifier: GPL-2.0-only
/* ET-HMI serial display: binding, power, and the wiring between the layers */

#include <linux/idr.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper.h>

#include "capture.h"
#include "et-hmi.h"
#include "fallback.h"
#include "input.h"
#include "kms.h"

static DEFINE_IDA(et_ida);

static void et_receive(struct hmi_serial *serial, const u8 *data, size_t len)
{
	struct et_device *et = dev_get_drvdata(serial->dev);

	et_link_receive(&et->link, data, len);
}

static void et_frame_arrived(struct et_link *link, const struct et_hmi_frame *frame, bool awaited)
{
	struct et_device *et = container_of(link, struct et_device, link);

	et_input_report(et->input, frame);
	if (!awaited)
		et_channel_report(&et->channel, frame);
}

static void et_picture_in_doubt(struct et_link *link)
{
	struct et_device *et = container_of(link, struct et_device, link);

	et_worker_request(&et->worker, ET_JOB_REFRESH);
}

static const struct et_link_ops et_link_ops = {
	.frame = et_frame_arrived,
	.doubt = et_picture_in_doubt,
};

static struct et_device *worker_to_et(struct et_worker *worker)
{
	return container_of(worker, struct et_device, worker);
}

static int et_next_frame(struct et_worker *worker, struct et_enc_frame *frame)
{
	struct et_device *et = worker_to_et(worker);

	return et_pictures_delay_drawing(et) ? 0 : et_screen_next(et, frame);
}

static void et_contact_made(struct et_worker *worker)
{
	et_pictures_doubt(worker_to_et(worker));
	et_screen_repaint(worker_to_et(worker));
}

static void et_refresh_due(struct et_worker *worker)
{
	et_screen_refresh(worker_to_et(worker));
}

static const struct et_worker_ops et_worker_ops = {
	.next_frame = et_next_frame,
	.contact = et_contact_made,
	.refresh = et_refresh_due,
};

static int et_power_on(struct et_device *et)
{
	int ret;

	if (et->supply) {
		ret = regulator_enable(et->supply);
		if (ret) {
			dev_err(et->dev, "cannot enable the supply (%pe)\n", ERR_PTR(ret));
			return ret;
		}
		et->powered = true;
	}

	et_worker_start(&et->worker);

	return 0;
}

static void et_stop(struct et_device *et)
{
	et_worker_stop(&et->worker);
	et_input_release_all(et->input);
}

static void et_power_off(void *data)
{
	struct et_device *et = data;

	et_stop(et);

	if (et->powered)
		regulator_disable(et->supply);
	et->powered = false;
}

/* serdev drivers have a shutdown method only in recent kernels. */
static int et_reboot(struct notifier_block *block, unsigned long action, void *unused)
{
	struct et_device *et = container_of(block, struct et_device, reboot);

	drm_atomic_helper_shutdown(&et->drm);
	et_stop(et);

	return NOTIFY_DONE;
}

static void et_put_id(void *data)
{
	struct et_device *et = data;

	ida_free(&et_ida, et->id);
}

static int et_get_resources(struct et_device *et)
{
	int ret;

	et->id = ida_alloc(&et_ida, GFP_KERNEL);
	if (et->id < 0)
		return et->id;
	ret = devm_add_action_or_reset(et->dev, et_put_id, et);
	if (ret)
		return ret;
	snprintf(et->name, sizeof(et->name), "et-hmi%d", et->id);

	et->supply = devm_regulator_get_optional(et->dev, "vcc");
	if (et->supply == ERR_PTR(-ENODEV))
		et->supply = NULL;
	if (IS_ERR(et->supply))
		return dev_err_probe(et->dev, PTR_ERR(et->supply), "cannot get the supply\n");

	return 0;
}

static int et_add_clock_and_database(struct et_device *et)
{
	int ret = 0;

	if (device_property_read_bool(et->dev, "eastet,rtc")) {
		if (IS_ENABLED(CONFIG_RTC_CLASS))
			ret = et_rtc_init(et);
		else
			dev_warn(et->dev, "eastet,rtc needs CONFIG_RTC_CLASS\n");
	}

	if (!ret && device_property_present(et->dev, "eastet,database")) {
		if (IS_ENABLED(CONFIG_NVMEM))
			ret = et_nvmem_init(et);
		else
			dev_warn(et->dev, "eastet,database needs CONFIG_NVMEM\n");
	}

	return ret;
}

static int et_probe(struct hmi_serial *serial)
{
	struct device *dev = serial->dev;
	struct et_device *et;
	int ret;

	et = devm_drm_dev_alloc(dev, &et_drm_driver, struct et_device, drm);
	if (IS_ERR(et))
		return PTR_ERR(et);

	et->dev = dev;
	dev_set_drvdata(dev, et);
	et_requests_init(&et->requests);
	et_channel_init(&et->channel);

	device_property_read_u32(dev, "rotation", &et->rotation);
	if (et->rotation % 90 || et->rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation %u is not 0, 90, 180 or 270\n",
				     et->rotation);

	ret = et_get_resources(et);
	if (ret)
		return ret;

	ret = et_link_init(&et->link, serial, &et_link_ops);
	if (ret)
		return ret;

	ret = et_worker_init(&et->worker, &et->link, et->name, &et_worker_ops);
	if (ret)
		return ret;

	ret = et_screen_init(et);
	if (ret)
		return ret;

	ret = et_pictures_init(et);
	if (ret)
		return ret;

	ret = et_kms_init(et);
	if (ret)
		return ret;

	ret = et_input_init(et);
	if (ret)
		return ret;

	ret = et_backlight_init(et);
	if (ret)
		return ret;

	/* The display need not answer yet: the worker keeps asking. */
	ret = et_power_on(et);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, et_power_off, et);
	if (ret)
		return ret;

	ret = et_add_clock_and_database(et);
	if (ret)
		return ret;

	ret = et_channel_register(et);
	if (ret)
		return ret;

	ret = et_capture_register(et);
	if (ret)
		return ret;

	ret = et_fallback_register(et);
	if (ret)
		return ret;

	et->reboot.notifier_call = et_reboot;
	ret = devm_register_reboot_notifier(dev, &et->reboot);
	if (ret)
		return ret;

	return et_kms_register(et);
}

static int et_suspend(struct device *dev)
{
	struct et_device *et = dev_get_drvdata(dev);
	int ret;

	ret = drm_mode_config_helper_suspend(&et->drm);
	if (ret)
		return ret;

	et_power_off(et);

	return 0;
}

static int et_resume(struct device *dev)
{
	struct et_device *et = dev_get_drvdata(dev);
	int ret = drm_mode_config_helper_resume(&et->drm);

	return et_power_on(et) ?: ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(et_pm_ops, et_suspend, et_resume);

static const struct of_device_id et_of_match[] = {
	{ .compatible = "eastet,et-t640480" },
	{ }
};
MODULE_DEVICE_TABLE(of, et_of_match);

static struct hmi_serial_driver et_driver = {
	.name = "et-hmi",
	.of_match_table = et_of_match,
	.dev_groups = et_groups,
	.pm = pm_sleep_ptr(&et_pm_ops),
	.probe = et_probe,
	.receive = et_receive,
};
module_hmi_serial_driver(et_driver);

MODULE_DESCRIPTION("ET-HMI serial TFT display");
MODULE_LICENSE("GPL");
