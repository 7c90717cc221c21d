// SPDX-License-Identifier: GPL-2.0-only
/* The state of the ET-HMI's link in words */

#include <linux/string_helpers.h>

#include "../trace/trace.h"
#include "explain.h"
#include "proto/uart.h"

static bool et_is_unheard(const struct et_session *session)
{
	return session->cause == ET_CAUSE_SILENT || session->cause == ET_CAUSE_GARBLED;
}

static bool et_rate_is_to_blame(const struct et_port *port, const struct et_session *session)
{
	return et_is_unheard(session) &&
	       !et_uart_rate_fits(port->likely_baud, session->config.baud);
}

static void et_explain_absence(const struct et_port *port, const struct et_session *session)
{
	const struct et_session_config *config = &session->config;
	const char *cause = et_cause_text(session->cause);
	struct device *dev = port->serial->dev;

	if (et_rate_is_to_blame(port, session))
		dev_warn(dev,
			 "%s at %u baud, of which the UART's clock probably makes %u: lower current-speed or change that clock, and check power and wiring\n",
			 cause, config->baud, port->likely_baud);
	else if (et_is_unheard(session))
		dev_warn(dev,
			 "%s at %u baud, %s parity, checksum %s: check power and wiring, the baud rate (current-speed, IO0), the parity (eastet,no-parity), the checksum (eastet,checksum), and whether the display has RS-232 levels\n",
			 cause, config->baud, config->parity ? "space" : "no",
			 str_on_off(config->checksum));
	else if (session->cause == ET_CAUSE_EVEN_PARITY)
		dev_warn(dev,
			 "%s, so the display would drop half of all bytes: use another UART or a USB adapter (hmictl attach), or eastet,no-parity if the display takes 8N1\n",
			 cause);
	else if (session->cause == ET_CAUSE_BUSY)
		dev_warn(dev,
			 "BUSY is asserted: check the display's power, the BUSY wire and its polarity (busy-gpios, eastet,busy-line)\n");
	else
		dev_warn(dev, "%s\n", cause);

	if (et_is_unheard(session) && port->io0_is_late)
		dev_warn(dev,
			 "IO0 was set after the display may have read it: switch the display off and on, give vcc-supply, or ground IO0\n");
}

static void et_explain_contact(struct device *dev, const struct et_session *session,
			       const struct et_hmi_frame *frame)
{
	struct et_handshake handshake;
	const char *version;

	et_handshake_parse(&handshake, frame->payload, frame->len);
	version = handshake.version[0] ? handshake.version : "unknown";

	if (session->even_parity)
		dev_warn(dev,
			 "display answers, firmware %s; the UART probably sends even parity instead of space parity, which this display seems to accept\n",
			 version);
	else
		dev_info(dev, "display answers, firmware %s\n", version);
}

void et_log_event(const struct et_port *port, const struct et_session *session,
		  const struct et_hmi_frame *handshake, enum et_event event)
{
	struct device *dev = port->serial->dev;

	switch (event) {
	case ET_EVENT_CONTACT:
		et_explain_contact(dev, session, handshake);
		break;
	case ET_EVENT_LOST:
		dev_warn(dev, "lost contact: %s\n", et_cause_text(session->cause));
		break;
	case ET_EVENT_ABSENT:
		et_explain_absence(port, session);
		break;
	case ET_EVENT_NARROWED:
		dev_warn(dev,
			 "frames get lost, slowing down: check the line for noise, or lower eastet,fifo-frames\n");
		break;
	default:
		break;
	}
}

void et_trace_event(struct device *dev, const struct et_session *session, enum et_event event)
{
	switch (event) {
	case ET_EVENT_CONTACT:
		hmi_trace_state(dev, "online");
		break;
	case ET_EVENT_LOST:
	case ET_EVENT_ABSENT:
		hmi_trace_state(dev, "offline: %s", et_cause_text(session->cause));
		break;
	case ET_EVENT_STRAY:
		hmi_trace_state(dev, "a handshake reply too many");
		break;
	case ET_EVENT_NARROWED:
	case ET_EVENT_WIDENED:
		hmi_trace_state(dev, "sending at most %u frames and %u bytes ahead",
				session->flow.limit.frames, session->flow.limit.bytes);
		break;
	}
}

const char *et_explain_state(const struct et_port *port, const struct et_session *session)
{
	static const char * const words[] = {
		[ET_CAUSE_NONE] = "unknown",
		[ET_CAUSE_SILENT] = "silent",
		[ET_CAUSE_GARBLED] = "garbled",
		[ET_CAUSE_EVEN_PARITY] = "even-parity",
		[ET_CAUSE_UNANSWERED] = "silent",
		[ET_CAUSE_BUSY] = "busy",
		[ET_CAUSE_BUSY_UNREADABLE] = "busy-unreadable",
		[ET_CAUSE_UART_STUCK] = "uart-stuck",
	};

	if (session->online)
		return session->even_parity ? "even-parity-accepted" : "ok";

	return et_rate_is_to_blame(port, session) ? "wrong-rate" : words[session->cause];
}
