/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Whether a UART suits an ET-HMI */
#ifndef ET_PROTO_UART_H
#define ET_PROTO_UART_H

#include "../../portable.h"

/*
 * Whether Linux's driver for ports of this @type, as in struct serial_struct,
 * reports space parity and sends even parity
 */
bool et_uart_sends_even_for_space(int type);

/* Both ends together may be off by about 4 %, of which the UART gets 2.5. */
static inline bool et_uart_rate_fits(u32 rate, u32 wanted)
{
	return rate <= wanted + wanted / 40 && rate >= wanted - wanted / 40;
}

#endif
