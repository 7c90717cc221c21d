// SPDX-License-Identifier: GPL-2.0-only
/* Setting up the wires to an ET-HMI */

#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "port.h"
#include "proto/uart.h"

static int et_port_open_uart(struct et_port *port, struct et_session_config *config)
{
	struct hmi_serial *serial = port->serial;
	struct device *dev = serial->dev;
	unsigned int baud;
	int ret;

	ret = devm_hmi_serial_open(serial);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	baud = hmi_serial_set_baud(serial, config->baud);
	if (!et_uart_rate_fits(baud, config->baud))
		return dev_err_probe(dev, -EINVAL,
				     "the UART cannot do %u baud (it chose %u): lower current-speed or raise the UART's clock\n",
				     config->baud, baud);
	port->likely_baud = hmi_serial_divided_baud(serial, config->baud) ?: baud;

	ret = hmi_serial_set_parity(serial, config->parity ? HMI_SERIAL_PARITY_SPACE :
							     HMI_SERIAL_PARITY_NONE);
	if (ret)
		return dev_err_probe(dev, ret,
				     "the UART cannot do %s: use another UART, or see eastet,no-parity\n",
				     config->parity ? "space parity" : "8N1");

	config->even_for_space = et_uart_sends_even_for_space(hmi_serial_port_type(serial));
	config->delay_ms = hmi_serial_delay_us(serial) ? ET_USB_DELAY_MS : 0;

	return 0;
}

static int et_port_get_busy(struct et_port *port, irq_handler_t busy_ended, void *context)
{
	struct device *dev = port->serial->dev;
	unsigned long edge;
	int irq, ret;

	ret = hmi_serial_find_input(port->serial, "eastet,busy-line", &port->busy_line);
	if (ret)
		return ret;

	port->busy_gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(port->busy_gpio))
		return dev_err_probe(dev, PTR_ERR(port->busy_gpio), "cannot get BUSY\n");
	if (!port->busy_gpio)
		return 0;
	if (port->busy_line.mask)
		return dev_err_probe(dev, -EINVAL,
				     "give busy-gpios or eastet,busy-line, not both\n");

	/* Without an interrupt, BUSY is polled for as long as it is asserted. */
	irq = gpiod_to_irq(port->busy_gpio);
	if (irq == -EPROBE_DEFER)
		return irq;
	if (irq <= 0)
		return 0;

	edge = gpiod_is_active_low(port->busy_gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	ret = devm_request_any_context_irq(dev, irq, busy_ended, edge, dev_name(dev), context);
	port->busy_has_irq = ret >= 0;

	return 0;
}

int et_port_open(struct et_port *port, struct et_session_config *config, irq_handler_t busy_ended,
		 void *context)
{
	/* The display reads IO0 at power-up: low selects 921600 baud. */
	bool io0_high = config->baud <= ET_BAUD_FACTORY;
	struct device *dev = port->serial->dev;
	struct hmi_serial_line io0_line;
	struct gpio_desc *io0_gpio;
	int ret;

	ret = hmi_serial_find_output(port->serial, "eastet,io0-line", &io0_line);
	if (ret)
		return ret;

	io0_gpio = devm_gpiod_get_optional(dev, "io0", io0_high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(io0_gpio))
		return dev_err_probe(dev, PTR_ERR(io0_gpio), "cannot get IO0\n");
	if (io0_gpio && io0_line.mask)
		return dev_err_probe(dev, -EINVAL, "give io0-gpios or eastet,io0-line, not both\n");

	port->io0_is_late = (io0_gpio || io0_line.mask) && !io0_high &&
			    !device_property_present(dev, "vcc-supply");

	ret = et_port_get_busy(port, busy_ended, context);
	if (ret)
		return ret;
	config->busy = port->busy_gpio || port->busy_line.mask;

	ret = et_port_open_uart(port, config);
	if (ret || !io0_line.mask)
		return ret;

	/* This comes last, because setting the rate may assert the modem outputs. */
	ret = hmi_serial_set_level(port->serial, &io0_line, io0_high);
	if (ret)
		return dev_err_probe(dev, ret, "the port cannot drive eastet,io0-line\n");

	return 0;
}

enum et_busy et_port_read_busy(struct et_port *port)
{
	int asserted;

	if (port->busy_gpio) {
		asserted = gpiod_get_value_cansleep(port->busy_gpio);
	} else {
		int level = hmi_serial_get_level(port->serial, &port->busy_line);

		asserted = level < 0 ? level : !level;
	}
	if (asserted < 0)
		return ET_BUSY_UNREADABLE;

	return asserted ? ET_BUSY_ASSERTED : ET_BUSY_CLEAR;
}
