/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Showing what crosses a display's wire, as the trace events hmi:hmi_tx,
 * hmi:hmi_rx and hmi:hmi_state.
 *
 * @dev is the device that the driver is bound to. The functions may be called
 * in any context.
 */
#ifndef HMI_TRACE_H
#define HMI_TRACE_H

#include <linux/compiler.h>
#include <linux/types.h>

struct device;

/* One frame is being sent. A CAN frame is its big-endian 16-bit identifier, then its data. */
void hmi_trace_tx(const struct device *dev, const void *data, size_t len);

/*
 * Bytes have arrived. Pass them before they are parsed, since bytes that make no
 * frame are what tells the most about a wrong setting.
 */
void hmi_trace_rx(const struct device *dev, const void *data, size_t len);

/* The link's state has changed. Say how in a few words, such as "offline: no answer". */
__printf(2, 3) void hmi_trace_state(const struct device *dev, const char *format, ...);

#endif
