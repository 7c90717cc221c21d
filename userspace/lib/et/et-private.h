/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_ET_PRIVATE_H
#define LIBHMI_ET_PRIVATE_H

#include <linux/hmi/et.h>

#include <hmi/et-draw.h>

#include "et-hmi/proto/session.h"

#define ET_FLASH_MS	30000	/* how long the display may take to write flash */

enum et_counter {
	ET_RX_BYTES,
	ET_RX_FRAMES,
	ET_CONTACT_LOSSES,
	ET_STRAY_REPLIES,
};

/* The driver's command channel, or a serial port that behaves like it. */
struct et_transport {
	int (*command)(struct hmi_et *et, struct et_hmi_command *command);
	int (*info)(struct hmi_et *et, struct et_hmi_info *info);
	int (*hold)(struct hmi_et *et, u32 hold);
	/* Does not wait. Returns 1 with a frame, or 0. */
	int (*read)(struct hmi_et *et, struct et_hmi_frame *frame);
	int (*count)(struct hmi_et *et, enum et_counter counter, u64 *value);
	void (*free)(struct hmi_et *et);
	/* These may be NULL. */
	int (*repaint)(struct hmi_et *et);
	int (*set_line)(struct hmi_et *et, unsigned int baud, bool sum);
};

struct hmi_et {
	const struct et_transport *transport;
	int fd;
	bool sum;			/* frames carry the checksum */
	u32 hold;			/* ET_HMI_HOLD_* */
	bool font_cut_short;		/* HMI_ET_FONT_CUT_SHORT */
	hmi_et_progress_fn *progress;
	void *progress_data;
	struct et_hmi_frame unread;	/* follows the overrun that it told of */
	bool has_unread;
	struct hmi_et_point spacing;
	struct hmi_et_rect text_box;	/* a width of 0 is the screen */
	int error;
	char why[256];
};

/* link.c */

/* Keeps the words for hmi_et_strerror(), and returns @error. */
__attribute__((__format__(printf, 3, 4)))
int et_fail(struct hmi_et *et, int error, const char *format, ...);
int et_check_flags(struct hmi_et *et, unsigned int flags, unsigned int allowed);
int et_check_persist(struct hmi_et *et, unsigned int flags, unsigned int allowed);
int et_progress(struct hmi_et *et, size_t done, size_t total);
int et_set_hold(struct hmi_et *et, u32 hold);
/* Goes back to @hold. Returns @error, or else that of the hold. */
int et_end_hold(struct hmi_et *et, u32 hold, int error);
int et_get_handshake(struct hmi_et *et, struct et_handshake *handshake);
s64 et_now_ms(void);
int et_sleep(unsigned int ms);

/* payload.c */

/* A command being built. The first bad value is remembered, and et_send() returns it. */
struct et_payload {
	struct hmi_et *et;
	struct et_hmi_command command;
	int error;
};

#define ET_PAYLOAD(display, op) { .et = (display), .command.request.opcode = (op) }

bool et_in_range(struct et_payload *p, const char *what, u64 value, u64 low, u64 high);
void et_put_bytes(struct et_payload *p, const void *bytes, size_t len);
/* Big-endian, in @size bytes. */
void et_put(struct et_payload *p, size_t size, u32 value);
void et_put_range(struct et_payload *p, size_t size, const char *what, u64 value, u32 low,
		  u32 high);
void et_put_byte(struct et_payload *p, const char *what, unsigned int value);
void et_put_words(struct et_payload *p, const u16 *words, size_t count);
void et_put_key(struct et_payload *p);
void et_put_point(struct et_payload *p, struct hmi_et_point point);
bool et_rect_fits(struct et_payload *p, struct hmi_et_rect rect);
void et_put_rect(struct et_payload *p, struct hmi_et_rect rect);
u32 et_get_number(const u8 *bytes, size_t size);

void et_persist(struct et_payload *p, unsigned int timeout_ms);
/* Makes et_send() wait for a reply, which lands in command.reply. @len may be 0 for any. */
void et_expect(struct et_payload *p, u8 op, size_t len);
/* What et_send() would say of the payload, without sending it. */
int et_check(struct et_payload *p);
int et_send(struct et_payload *p);

/* A command that is repeated until it has carried @count items. */
struct et_list {
	u8 op;
	size_t count;
	size_t per_frame;
	size_t overlap;		/* items that end one frame and begin the next */
	void (*fill)(struct et_payload *p, const struct et_list *list, size_t first, size_t count);
	/* Optional: looks at a reply. */
	int (*done)(struct et_payload *p, const struct et_list *list, size_t first, size_t count);

	/* For those two */
	const void *items;
	void *results;
	u32 base;
	struct hmi_et_point origin;
};

/* Sends nothing unless every frame is good. Shortens a frame that would hold the trailer. */
int et_send_list(struct hmi_et *et, const struct et_list *list);
int et_check_list(struct hmi_et *et, const struct et_list *list);

/* charset.c */

struct et_glyph {
	u8 len;			/* 0 for a newline */
	u8 code[2];
};

/* Converts UTF-8 for a font. The caller frees *@glyphs. */
int et_encode_text(struct hmi_et *et, enum hmi_et_encoding encoding, const char *text,
		   struct et_glyph **glyphs, size_t *count);
int et_decode_gbk(struct hmi_et *et, const u8 *gbk, size_t len, char *text, size_t size);

#endif
