// SPDX-License-Identifier: GPL-2.0-only
/* ET-HMI serial display: the UART, power, and the life of the device */

#include <linux/gpio/consumer.h>
#include <linux/idr.h>
#include <linux/interrupt.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>
#include <linux/serdev.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper.h>

#include "et-hmi.h"
#include "../compat.h"

#define ET_BAUD_MIN	1200
#define ET_BAUD_FACTORY	115200
#define ET_BAUD_MAX	921600
/* All that is unanswered must fit into the UART's buffer of 4 KiB. */
#define ET_UART_BYTES	3072U

#define ET_LOG_LINES	8
#define ET_LOG_SECONDS	600

static DEFINE_IDA(et_ida);

static serdev_rx_t et_receive_buf(struct serdev_device *serdev, const u8 *data, size_t len)
{
	et_link_receive(serdev_device_get_drvdata(serdev), data, len);

	return len;
}

static const struct serdev_device_ops et_serdev_ops = {
	.receive_buf = et_receive_buf,
};

static int et_read_properties(struct et_device *et)
{
	u32 frames = ET_FLOW_FRAMES, bytes = ET_FLOW_BYTES;
	struct et_link *link = &et->link;
	struct device *dev = et->dev;

	link->baud = ET_BAUD_FACTORY;
	device_property_read_u32(dev, "current-speed", &link->baud);
	if (link->baud < ET_BAUD_MIN || link->baud > ET_BAUD_MAX)
		return dev_err_probe(dev, -EINVAL, "current-speed %u is outside %u to %u\n",
				     link->baud, ET_BAUD_MIN, ET_BAUD_MAX);

	link->parity = !device_property_read_bool(dev, "eastet,no-parity");
	link->checksum = device_property_read_bool(dev, "eastet,checksum");
	link->byte_ns = DIV_ROUND_UP_ULL((10ULL + link->parity) * NSEC_PER_SEC, link->baud);

	link->fifo_known = !device_property_read_u32(dev, "eastet,fifo-frames", &frames);
	device_property_read_u32(dev, "eastet,fifo-bytes", &bytes);
	if (frames < ET_FLOW_FRAMES_MIN || bytes < ET_FLOW_BYTES_MIN)
		return dev_err_probe(dev, -EINVAL,
				     "the FIFO must hold at least %u frames and %u bytes\n",
				     ET_FLOW_FRAMES_MIN, ET_FLOW_BYTES_MIN);
	et_flow_init(&link->flow, frames, min(bytes, ET_UART_BYTES));

	device_property_read_u32(dev, "rotation", &et->rotation);
	if (et->rotation % 90 || et->rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation %u is not 0, 90, 180 or 270\n",
				     et->rotation);

	return 0;
}

static int et_open_uart(struct et_device *et)
{
	struct et_link *link = &et->link;
	struct serdev_device *serdev = link->serdev;
	unsigned int baud;
	int ret;

	serdev_device_set_client_ops(serdev, &et_serdev_ops);
	ret = devm_serdev_device_open(et->dev, serdev);
	if (ret)
		return dev_err_probe(et->dev, ret, "cannot open the UART\n");

	serdev_device_set_flow_control(serdev, false);

	/* Both ends together may be off by about 4 %. */
	baud = hmi_serdev_set_baudrate(serdev, link->baud);
	if (abs((int)(baud - link->baud)) > link->baud / 40)
		return dev_err_probe(et->dev, -EINVAL,
				     "the UART cannot do %u baud (it chose %u): lower current-speed or raise the UART's clock\n",
				     link->baud, baud);

	if (link->parity)
		ret = hmi_serdev_set_space_parity(serdev);
	else
		ret = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	if (ret)
		return dev_err_probe(et->dev, ret,
				     "the UART cannot do %s: use another UART, or see eastet,no-parity\n",
				     link->parity ? "space parity" : "8N1");

	return 0;
}

static irqreturn_t et_busy_irq(int irq, void *et)
{
	et_link_wake(et);

	return IRQ_HANDLED;
}

static int et_get_lines(struct et_device *et)
{
	struct et_link *link = &et->link;
	struct gpio_desc *io0;
	int irq;

	/* The display reads IO0 at power-up: low selects 921600 baud. */
	io0 = devm_gpiod_get_optional(et->dev, "io0", link->baud > ET_BAUD_FACTORY ?
				      GPIOD_OUT_LOW : GPIOD_OUT_HIGH);
	if (IS_ERR(io0))
		return dev_err_probe(et->dev, PTR_ERR(io0), "cannot get IO0\n");

	link->busy = devm_gpiod_get_optional(et->dev, "busy", GPIOD_IN);
	if (IS_ERR(link->busy))
		return dev_err_probe(et->dev, PTR_ERR(link->busy), "cannot get BUSY\n");
	if (!link->busy)
		return 0;

	/* Without an interrupt, BUSY is polled for as long as it is asserted. */
	irq = gpiod_to_irq(link->busy);
	if (irq == -EPROBE_DEFER)
		return irq;
	if (irq > 0) {
		unsigned long edge = gpiod_is_active_low(link->busy) ? IRQF_TRIGGER_RISING :
								       IRQF_TRIGGER_FALLING;

		link->busy_has_irq = devm_request_any_context_irq(et->dev, irq, et_busy_irq, edge,
								  et->name, et) >= 0;
	}

	return 0;
}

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

	et_worker_start(et);

	return 0;
}

static void et_power_off(void *data)
{
	struct et_device *et = data;

	et_worker_stop(et);

	if (et->powered)
		regulator_disable(et->supply);
	et->powered = false;
}

/* serdev drivers have a shutdown method only in recent kernels. */
static int et_reboot(struct notifier_block *block, unsigned long action, void *unused)
{
	struct et_device *et = container_of(block, struct et_device, reboot);

	drm_atomic_helper_shutdown(&et->drm);
	et_worker_stop(et);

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

	return et_get_lines(et) ?: et_open_uart(et);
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

static int et_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct et_device *et;
	int ret;

	et = devm_drm_dev_alloc(dev, &et_drm_driver, struct et_device, drm);
	if (IS_ERR(et))
		return PTR_ERR(et);

	et->dev = dev;
	et->link.serdev = serdev;
	ratelimit_state_init(&et->log_limit, ET_LOG_SECONDS * HZ, ET_LOG_LINES);
	serdev_device_set_drvdata(serdev, et);

	ret = et_read_properties(et);
	if (ret)
		return ret;

	et_link_init(et);
	et_channel_init(et);

	ret = et_get_resources(et);
	if (ret)
		return ret;

	ret = et_worker_init(et);
	if (ret)
		return ret;

	ret = et_screen_init(et);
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

static struct serdev_device_driver et_driver = {
	.probe = et_probe,
	.driver = {
		.name = "et-hmi",
		.of_match_table = et_of_match,
		.dev_groups = et_groups,
		.pm = pm_sleep_ptr(&et_pm_ops),
	},
};
module_serdev_device_driver(et_driver);

MODULE_DESCRIPTION("ET-HMI serial TFT display");
MODULE_LICENSE("GPL");
