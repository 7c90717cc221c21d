/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The trace events of the display drivers. Drivers use the functions of trace.h.
 *
 * "hmictl trace" reads the printed form, which Documentation/ABI/tracing-hmi
 * describes. The names are copied by hand because __assign_str() takes different
 * arguments in different kernels.
 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM hmi

#if !defined(HMI_TRACE_EVENTS_H) || defined(TRACE_HEADER_MULTI_READ)
#define HMI_TRACE_EVENTS_H

#include <linux/device.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

DECLARE_EVENT_CLASS(hmi_bytes,
		    TP_PROTO(const struct device *dev, const void *data, size_t len),
		    TP_ARGS(dev, data, len),
		    TP_STRUCT__entry(__dynamic_array(char, device, strlen(dev_name(dev)) + 1)
				     __dynamic_array(u8, data, len)),
		    TP_fast_assign(strscpy(__get_str(device), dev_name(dev),
					   __get_dynamic_array_len(device));
				   memcpy(__get_dynamic_array(data), data, len);),
		    TP_printk("%s: %s", __get_str(device),
			      __print_hex(__get_dynamic_array(data),
					  __get_dynamic_array_len(data))));

DEFINE_EVENT(hmi_bytes, hmi_tx,
	     TP_PROTO(const struct device *dev, const void *data, size_t len),
	     TP_ARGS(dev, data, len));

DEFINE_EVENT(hmi_bytes, hmi_rx,
	     TP_PROTO(const struct device *dev, const void *data, size_t len),
	     TP_ARGS(dev, data, len));

TRACE_EVENT(hmi_state,
	    TP_PROTO(const struct device *dev, const char *text),
	    TP_ARGS(dev, text),
	    TP_STRUCT__entry(__dynamic_array(char, device, strlen(dev_name(dev)) + 1)
			     __dynamic_array(char, text, strlen(text) + 1)),
	    TP_fast_assign(strscpy(__get_str(device), dev_name(dev),
				   __get_dynamic_array_len(device));
			   strscpy(__get_str(text), text, __get_dynamic_array_len(text));),
	    TP_printk("%s: %s", __get_str(device), __get_str(text)));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE events
#include <trace/define_trace.h>
