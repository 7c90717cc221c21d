// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* UARTs that do not do what they report */

#include "uart.h"

/* PORT_* of <linux/serial_core.h>. The numbers are ABI, but not every release names them all. */
enum {
	ET_PORT_SCI		= 52,
	ET_PORT_SCIF		= 53,
	ET_PORT_IMX		= 62,
	ET_PORT_SCIFA		= 83,
	ET_PORT_SCIFB		= 93,
	ET_PORT_HSCIF		= 104,
	ET_PORT_MESON		= 109,
	ET_PORT_STM32		= 113,
};

bool et_uart_sends_even_for_space(int type)
{
	switch (type) {
	case ET_PORT_SCI:
	case ET_PORT_SCIF:
	case ET_PORT_SCIFA:
	case ET_PORT_SCIFB:
	case ET_PORT_HSCIF:
	case ET_PORT_IMX:
	case ET_PORT_MESON:
	case ET_PORT_STM32:
		return true;
	default:
		return false;
	}
}
