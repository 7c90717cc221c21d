/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The three parts of "make live", and what they say to each other:
 *
 *	agent (on the board) <-- virtio port --> server (on the host) <-- WebSocket --> page
 *
 * Both links carry records: a struct live_header, then the payload. Numbers are
 * little-endian, as both machines are. page/link.js has the same values.
 */
#ifndef LIVE_PROTOCOL_H
#define LIVE_PROTOCOL_H

#include <stdint.h>

#define LIVE_COMMAND_MAX	(256 * 1024)
#define LIVE_PAYLOAD_MAX	(1024 * 1024)
#define LIVE_LINE_MAX		400

enum live_type {
	LIVE_COMMAND,	/* to the agent: words; a layout follows after a newline */
	LIVE_LOOK,	/* to the server: a model's answer to "look", for an enum live_screen */
	LIVE_VALUE,	/* a text that replaces the last one for its enum live_value */
	LIVE_LINE,	/* a line that is added to its enum live_log */
	LIVE_TILES,	/* to the page: the changed parts of an enum live_screen; see screens.h */
};

enum live_screen { LIVE_ET, LIVE_KNOB, LIVE_LCD, LIVE_OLED, LIVE_PANEL, LIVE_SCREENS };

enum live_value {
	LIVE_BOARD,		/* "booting", "running", or "stopped" and the reason */
	LIVE_STATUS,		/* lines of "NAME VALUE": counters, settings and both clocks */
	LIVE_APPLICATION,	/* "running", or how it ended; then a line with its command */
	LIVE_JOB,		/* what is being done for the page, or "" */
	LIVE_LEARNING,		/* "learning" while the server does that, or "" */
	LIVE_LAYOUT,		/* the text of the OLED layout that is being edited */
	LIVE_LAYOUT_RESULT,	/* "applied" and any warnings, or the error */
	LIVE_VALUES
};

enum live_log { LIVE_OUTPUT, LIVE_EVENTS, LIVE_TRACE, LIVE_MESSAGES, LIVE_LOGS };

struct live_header {
	uint16_t type;
	uint16_t which;
	uint32_t size;
};

#endif
