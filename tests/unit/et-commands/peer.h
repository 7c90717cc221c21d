/* SPDX-License-Identifier: GPL-2.0-only */
/* The far end of a pseudo-terminal: it notes frames, and answers as it is told to. */
#ifndef UNIT_ET_PEER_H
#define UNIT_ET_PEER_H

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#include <hmi.h>

#define TRAILER		"cc33c33c"
#define CAPTURED_HANDSHAKE "00aa004f4b5f56322e3503072900" TRAILER

extern struct hmi_et *et;

int peer_setup(void **state);
int peer_setup_with_sum(void **state);
int peer_teardown(void **state);

#define PEER_TEST(test) cmocka_unit_test_setup_teardown(test, peer_setup, peer_teardown)

/* All bytes here are hexadecimal text. */

/* What answers @opcode from now on; "" for nothing. */
void peer_answer(uint8_t opcode, const char *bytes);
/* Handshakes are answered only once the host has been quiet for a while. */
void peer_be_slow(void);
/* The most frames that were ever unanswered at once, handshakes included. */
unsigned int peer_backlog(void);
void peer_send(const char *bytes);
void peer_hang_up(void);

/* The frames since the last call, except handshakes: "OPCODE PAYLOAD", joined by commas. */
const char *peer_frames(void);
/* The same with the payloads' sizes, in decimal. */
const char *peer_sizes(void);

#define assert_sends(call, frames) do {			\
	assert_int_equal(call, 0);			\
	assert_string_equal(peer_frames(), frames);	\
} while (0)

/* The call fails, says @words about it, and sends nothing. */
#define assert_refused(call, error, words) do {					\
	int got = (call);							\
	assert_int_equal(got, error);						\
	if (!strstr(hmi_et_strerror(et, got), words))				\
		fail_msg("the message is '%s'", hmi_et_strerror(et, got));	\
	assert_string_equal(peer_frames(), "");					\
} while (0)

#define POINT(x, y)		((struct hmi_et_point){ x, y })
#define RECT(x, y, w, h)	((struct hmi_et_rect){ x, y, w, h })

#endif
