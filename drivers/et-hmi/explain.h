/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user is told about the ET-HMI's link. The caller keeps the session from changing. */
#ifndef ET_HMI_EXPLAIN_H
#define ET_HMI_EXPLAIN_H

#include <linux/hmi/et.h>

#include "port.h"

/* Write one line to the kernel's log. */
void et_log_event(const struct et_port *port, const struct et_session *session,
		  const struct et_hmi_frame *handshake, enum et_event event);
void et_trace_event(struct device *dev, const struct et_session *session, enum et_event event);
/* One of the words that Documentation/ABI/sysfs-driver-et-hmi lists for "diagnosis" */
const char *et_explain_state(const struct et_port *port, const struct et_session *session);

#endif
