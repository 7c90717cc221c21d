/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to an ET-HMI: its serial port, BUSY and IO0 */
#ifndef ET_HMI_PORT_H
#define ET_HMI_PORT_H

#include <linux/interrupt.h>

#include "../serial/serial.h"
#include "proto/session.h"

/**
 * struct et_port - constant once it is open
 * @serial: the UART or USB adapter
 * @busy_gpio: BUSY, if it is on a GPIO
 * @busy_line: BUSY, if it is on a modem line
 * @busy_has_irq: the end of BUSY is signalled, so it need not be polled
 * @io0_is_late: we drive IO0 low, but do not switch the display's supply
 * @likely_baud: the rate that the UART's clock gives, which may not be what it reports
 */
struct et_port {
	struct hmi_serial *serial;
	struct gpio_desc *busy_gpio;
	struct hmi_serial_line busy_line;
	bool busy_has_irq;
	bool io0_is_late;
	u32 likely_baud;
};

/*
 * Set the port up for the rate and parity in @config, and note there what it turns
 * out to be like. @busy_ended is called with @context when BUSY may have ended.
 */
int et_port_open(struct et_port *port, struct et_session_config *config, irq_handler_t busy_ended,
		 void *context);
enum et_busy et_port_read_busy(struct et_port *port);

#endif
