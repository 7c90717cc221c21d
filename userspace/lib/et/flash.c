// SPDX-License-Identifier: LGPL-2.1-or-later
/* The user database, fonts, calibration and key codes: what lives in the display's flash */
#include <stdio.h>

#include "et-private.h"

#define DATABASE_CHUNK	240
#define FONT_KEY	0xf2f25aa5
#define LISTEN_MS	100

static void put_address(struct et_payload *p, const struct et_list *list, size_t first)
{
	et_put_range(p, 4, "the address", list->base + first, 0, HMI_ET_DATABASE_END - 1);
	et_in_range(p, "at that address, the size", list->count, 1,
		    HMI_ET_DATABASE_END - list->base);
}

static void fill_read(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	put_address(p, list, first);
	et_put(p, 2, count);
	et_expect(p, 0x91, p->command.request.len + count);
}

static int take_data(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	const struct et_hmi_frame *request = &p->command.request, *reply = &p->command.reply;

	if (memcmp(reply->payload, request->payload, request->len) != 0)
		return et_fail(p->et, -EPROTO, "the reply is for another address");
	memcpy((u8 *)list->results + first, reply->payload + request->len, count);
	return 0;
}

int hmi_et_database_read(struct hmi_et *et, uint32_t address, void *data, size_t size)
{
	const struct et_list list = {
		.op = 0x91, .count = size, .per_frame = DATABASE_CHUNK,
		.fill = fill_read, .done = take_data, .results = data, .base = address,
	};

	return et_send_list(et, &list);
}

static void fill_write(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	/* No frame may begin at an address that ends like the trailer, if it can be helped. */
	size_t back = first && !((list->base + first) << 8 ^ 0xcc33c300);

	et_put_key(p);
	put_address(p, list, first - back);
	et_put_bytes(p, (const u8 *)list->items + first - back, count + back);
	et_persist(p, ET_FLASH_MS);
	et_expect(p, 0x90, 0);
}

static int check_ok(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	if (p->command.reply.len < 2 || memcmp(p->command.reply.payload, "OK", 2) != 0)
		return et_fail(p->et, -EPROTO, "the display did not confirm the write at 0x%zx",
			       list->base + first);
	return 0;
}

int hmi_et_database_write(struct hmi_et *et, uint32_t address, const void *data, size_t size,
			  unsigned int flags)
{
	const struct et_list list = {
		.op = 0x90, .count = size, .per_frame = DATABASE_CHUNK - 1,
		.fill = fill_write, .done = check_ok, .items = data, .base = address,
	};

	return et_check_persist(et, flags, 0) ?: et_send_list(et, &list);
}

struct heard {
	u64 bytes, frames;
};

static int count_heard(struct hmi_et *et, struct heard *heard)
{
	return et->transport->count(et, ET_RX_BYTES, &heard->bytes) ?:
	       et->transport->count(et, ET_RX_FRAMES, &heard->frames);
}

/*
 * Waits for the display to say something outside a frame, and to finish saying
 * it. The words are unknown, but a touch report must not pass for them.
 */
static int wait_for_text(struct hmi_et *et, struct heard start, s64 ms, const char *silence)
{
	s64 deadline = et_now_ms() + ms;
	struct heard now = start;

	while (et_now_ms() < deadline) {
		struct heard last = now;
		int ret = et_sleep(LISTEN_MS) ?: count_heard(et, &now);

		if (ret)
			return ret;
		if (now.bytes != last.bytes || now.bytes == start.bytes)
			continue;
		/* A report is 12 bytes at most. */
		if (now.bytes - start.bytes > 12 * (now.frames - start.frames))
			return 0;
		start = now;
	}
	return et_fail(et, -ETIMEDOUT, "%s", silence);
}

static void fill_font(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	et_put_bytes(p, (const u8 *)list->items + first, count);
	et_persist(p, 0);
	p->command.flags |= ET_HMI_CMD_UNFRAMED;
}

/* The display has been told to take a font. One that is not ready would look for commands in it. */
static int send_font(struct hmi_et *et, struct heard heard, const void *data, size_t size)
{
	const struct et_list list = {
		.count = size, .per_frame = HMI_ET_PAYLOAD_MAX, .fill = fill_font, .items = data,
	};
	int ret = wait_for_text(et, heard, ET_FLASH_MS, "the display did not ask for the font");

	if (!ret)
		ret = et_send_list(et, &list);
	if (!ret)
		ret = count_heard(et, &heard);
	if (!ret)
		ret = wait_for_text(et, heard, ET_FLASH_MS, "the display did not confirm the font");

	/* An answer shows that the display takes commands again, which spares the quiet time. */
	return ret ?: hmi_et_sync(et);
}

static int font_is_incomplete(struct hmi_et *et, int error, unsigned int library)
{
	char why[sizeof(et->why)];

	snprintf(why, sizeof(why), "%s", hmi_et_strerror(et, error));
	return et_fail(et, error, "%s; font library %u may be incomplete, so send it again", why,
		       library);
}

int hmi_et_font_download(struct hmi_et *et, unsigned int library, const void *data, size_t size,
			 unsigned int flags)
{
	struct et_payload p = ET_PAYLOAD(et, 0xf2);
	struct heard heard = { };
	u32 hold = et->hold;
	int ret;

	et_put(&p, 4, FONT_KEY);
	et_put_byte(&p, "the library", library);
	et_in_range(&p, "the font's size", size, 1, HMI_ET_FONT_SIZE_MAX);
	et_persist(&p, 0);
	ret = p.error ?: et_check_persist(et, flags, 0);
	if (ret)
		return ret;

	ret = et_set_hold(et, hold | ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_LINK);
	if (!ret)
		ret = count_heard(et, &heard);
	if (!ret)
		ret = et_send(&p);
	if (ret)
		return et_end_hold(et, hold, ret);

	ret = et_end_hold(et, hold, send_font(et, heard, data, size));
	return ret ? font_is_incomplete(et, ret, library) : 0;
}

int hmi_et_calibrate(struct hmi_et *et, unsigned int timeout_ms, unsigned int flags)
{
	struct et_payload p = ET_PAYLOAD(et, 0xe4);
	u32 hold = et->hold;
	int ret;

	et_put_key(&p);
	et_in_range(&p, "the time-out in ms", timeout_ms, 1, ET_HMI_TIMEOUT_MAX_MS);
	et_persist(&p, timeout_ms);
	et_expect(&p, 0xe4, 0);
	ret = p.error ?: et_check_persist(et, flags, 0);
	if (ret)
		return ret;

	ret = et_set_hold(et, hold | ET_HMI_HOLD_SCREEN) ?: et_send(&p);
	return et_end_hold(et, hold, ret);
}

int hmi_et_keypad_set(struct hmi_et *et, const uint8_t codes[HMI_ET_KEYPAD_KEYS],
		      unsigned int flags)
{
	struct et_payload p = ET_PAYLOAD(et, 0xe5);

	et_put_key(&p);
	et_put_bytes(&p, codes, HMI_ET_KEYPAD_KEYS);
	et_persist(&p, ET_FLASH_MS);
	return et_check_persist(et, flags, 0) ?: et_send(&p);
}
