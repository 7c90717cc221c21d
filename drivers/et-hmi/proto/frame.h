/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * ET-HMI frames, alike in both directions:
 *
 *	AA  opcode  payload (0..248 bytes)  [sum:2]  CC 33 C3 3C
 *
 * The optional sum adds up opcode and payload. Numbers are big-endian. There is
 * neither a length nor any escaping: the first trailer ends the frame.
 */
#ifndef ET_PROTO_FRAME_H
#define ET_PROTO_FRAME_H

#include "../../portable.h"

#define ET_FRAME_START		0xaa
#define ET_FRAME_TRAILER	"\xcc\x33\xc3\x3c"
#define ET_FRAME_TRAILER_LEN	4
#define ET_FRAME_SUM_LEN	2
#define ET_FRAME_OVERHEAD	(2 + ET_FRAME_TRAILER_LEN)
#define ET_FRAME_PAYLOAD_MAX	248
#define ET_FRAME_MAX		(ET_FRAME_OVERHEAD + ET_FRAME_PAYLOAD_MAX + ET_FRAME_SUM_LEN)

/* Opens the payload of commands that change something for good. */
#define ET_FRAME_KEY		0x55aa5aa5

/* Frames that the display sends. 0x71, 0x72 and 0x79 mean other things downstream. */
enum et_report {
	ET_REPORT_HANDSHAKE	= 0x00,
	ET_REPORT_KEYPAD	= 0x71,	/* key:1 */
	ET_REPORT_TOUCH_UP	= 0x72,	/* x:2 y:2 */
	ET_REPORT_TOUCH_DOWN	= 0x73,	/* x:2 y:2, repeated while held */
	ET_REPORT_KEY_UP	= 0x78,	/* code:2 */
	ET_REPORT_KEY_DOWN	= 0x79,	/* code:2, repeated while held */
};

/*
 * Write a frame to @out, which holds ET_FRAME_MAX bytes. Returns its length,
 * -EMSGSIZE if the payload is too long, or -EILSEQ if the trailer would appear
 * early, so that the display would take the rest for another command.
 */
int et_frame_build(u8 *out, u8 op, const u8 *payload, size_t len, bool sum);

/* A received frame. @payload is valid only during the call that it is passed to. */
struct et_frame {
	u8 op;
	u8 len;
	const u8 *payload;
};

typedef void et_frame_fn(void *context, const struct et_frame *frame);

/**
 * struct et_parser - finds frames in the bytes from the display
 * @frames: frames delivered
 * @bad_frames: trailers that ended no frame of a valid shape
 * @bad_sums: those of them that failed only the sum
 * @skipped: bytes that were part of no frame
 *
 * A frame is recognised backwards from its trailer, so whatever came before it,
 * a whole frame is always read.
 */
struct et_parser {
	u32 frames;
	u32 bad_frames;
	u32 bad_sums;
	u32 skipped;

	/* private: */
	et_frame_fn *deliver;
	void *context;
	bool sum;
	bool expecting;
	u8 expect_op;
	u8 expect_len;
	u16 len;
	u16 scanned;
	u8 buf[ET_FRAME_MAX];
};

void et_parser_init(struct et_parser *p, bool sum, et_frame_fn *deliver, void *context);
void et_parser_feed(struct et_parser *p, const u8 *data, size_t len);

/*
 * Announce one reply. Stored data (0x91, 0xC2) may hold the trailer, so give its
 * payload length; with @len 0 the first trailer ends it.
 */
void et_parser_expect(struct et_parser *p, u8 op, u8 len);

/* Give up on the reply. Delivers any frames that its fragment has held back. */
void et_parser_cancel(struct et_parser *p);

/**
 * struct et_handshake - the display's answer to opcode 0x00
 * @version: printable, such as "2.5"; empty if the reply has none
 * @has_config: whether the reply holds the other fields
 * @panel: vendor's panel type
 * @baud_code: baud rate, as an index into the vendor's table
 * @para1: mode flags
 * @picture: number of the stored picture shown last
 */
struct et_handshake {
	char version[8];
	bool has_config;
	u8 panel;
	u8 baud_code;
	u8 para1;
	u16 picture;
};

/* Returns 0, or -EBADMSG if the payload does not say "OK". */
int et_handshake_parse(struct et_handshake *hs, const u8 *payload, size_t len);

#endif
