// SPDX-License-Identifier: GPL-2.0-only
/* The tracepoints that the display drivers share */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include "trace.h"

#define CREATE_TRACE_POINTS
#include "events.h"

/* An event must fit into a page when it is printed, at three characters a byte. */
#define HMI_TRACE_BYTES_MAX	512
#define HMI_TRACE_TEXT_MAX	128

static void hmi_trace_bytes(const struct device *dev, const u8 *data, size_t len, bool sent)
{
	while (len) {
		size_t part = min_t(size_t, len, HMI_TRACE_BYTES_MAX);

		if (sent)
			trace_hmi_tx(dev, data, part);
		else
			trace_hmi_rx(dev, data, part);
		data += part;
		len -= part;
	}
}

void hmi_trace_tx(const struct device *dev, const void *data, size_t len)
{
	hmi_trace_bytes(dev, data, len, true);
}
EXPORT_SYMBOL_GPL(hmi_trace_tx);

void hmi_trace_rx(const struct device *dev, const void *data, size_t len)
{
	hmi_trace_bytes(dev, data, len, false);
}
EXPORT_SYMBOL_GPL(hmi_trace_rx);

void hmi_trace_state(const struct device *dev, const char *format, ...)
{
	char text[HMI_TRACE_TEXT_MAX];
	va_list args;

	if (!trace_hmi_state_enabled())
		return;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	trace_hmi_state(dev, text);
}
EXPORT_SYMBOL_GPL(hmi_trace_state);

MODULE_DESCRIPTION("Tracepoints of the industrial display drivers");
MODULE_LICENSE("GPL");
