// SPDX-License-Identifier: LGPL-2.1-or-later
/* Building commands: checked values, and lists that take several frames */
#include <inttypes.h>

#include "et-hmi/proto/effects.h"
#include "et-private.h"

bool et_in_range(struct et_payload *p, const char *what, u64 value, u64 low, u64 high)
{
	if (!p->error && (value < low || value > high))
		p->error = et_fail(p->et, -ERANGE,
				   "%s must be from %" PRIu64 " to %" PRIu64 ", not %" PRIu64,
				   what, low, high, value);
	return !p->error;
}

void et_put_bytes(struct et_payload *p, const void *bytes, size_t len)
{
	struct et_hmi_frame *frame = &p->command.request;

	if (!p->error && len > sizeof(frame->payload) - frame->len)
		p->error = et_fail(p->et, -EMSGSIZE, "a frame holds at most %d bytes of payload",
				   HMI_ET_PAYLOAD_MAX);
	if (p->error || !len)
		return;
	memcpy(frame->payload + frame->len, bytes, len);
	frame->len += len;
}

void et_put(struct et_payload *p, size_t size, u32 value)
{
	const u8 bytes[] = { value >> 24, value >> 16, value >> 8, value };

	et_put_bytes(p, bytes + sizeof(bytes) - size, size);
}

void et_put_range(struct et_payload *p, size_t size, const char *what, u64 value, u32 low,
		  u32 high)
{
	et_in_range(p, what, value, low, high);
	et_put(p, size, value);
}

void et_put_byte(struct et_payload *p, const char *what, unsigned int value)
{
	et_put_range(p, 1, what, value, 0, 0xff);
}

void et_put_words(struct et_payload *p, const u16 *words, size_t count)
{
	for (size_t i = 0; i < count && !p->error; i++)
		et_put(p, 2, words[i]);
}

void et_put_key(struct et_payload *p)
{
	et_put(p, 4, ET_FRAME_KEY);
}

void et_put_point(struct et_payload *p, struct hmi_et_point point)
{
	et_put_range(p, 2, "x", point.x, 0, HMI_ET_WIDTH - 1);
	et_put_range(p, 2, "y", point.y, 0, HMI_ET_HEIGHT - 1);
}

bool et_rect_fits(struct et_payload *p, struct hmi_et_rect rect)
{
	return et_in_range(p, "x", rect.x, 0, HMI_ET_WIDTH - 1) &&
	       et_in_range(p, "y", rect.y, 0, HMI_ET_HEIGHT - 1) &&
	       et_in_range(p, "at that x, the width", rect.width, 1, HMI_ET_WIDTH - rect.x) &&
	       et_in_range(p, "at that y, the height", rect.height, 1, HMI_ET_HEIGHT - rect.y);
}

void et_put_rect(struct et_payload *p, struct hmi_et_rect rect)
{
	const u16 corners[] = { rect.x, rect.y, rect.x + rect.width - 1, rect.y + rect.height - 1 };

	if (et_rect_fits(p, rect))
		et_put_words(p, corners, ARRAY_SIZE(corners));
}

u32 et_get_number(const u8 *bytes, size_t size)
{
	u32 value = 0;

	while (size--)
		value = value << 8 | *bytes++;
	return value;
}

void et_persist(struct et_payload *p, unsigned int timeout_ms)
{
	p->command.flags |= ET_HMI_CMD_PERSIST;
	p->command.timeout_ms = timeout_ms;
}

void et_expect(struct et_payload *p, u8 op, size_t len)
{
	p->command.flags |= ET_HMI_CMD_REPLY;
	p->command.reply.opcode = op;
	p->command.reply.len = len;
}

static bool may_persist(const struct et_hmi_frame *frame)
{
	/* C1 10 runs whatever frames the scratch buffer holds. */
	return (frame->opcode == 0xc1 && frame->len && frame->payload[0] == 0x10) ||
	       et_command_effects(frame->opcode, frame->payload, frame->len) & ET_EFFECT_PERSIST;
}

int et_check(struct et_payload *p)
{
	const struct et_hmi_frame *frame = &p->command.request;
	u8 wire[ET_FRAME_MAX];

	if (p->error || p->command.flags & ET_HMI_CMD_UNFRAMED)
		return p->error;
	if (may_persist(frame) && !(p->command.flags & ET_HMI_CMD_PERSIST))
		return et_check_persist(p->et, 0, 0);
	if (et_frame_build(wire, frame->opcode, frame->payload, frame->len, p->et->sum) < 0)
		return et_fail(p->et, -EILSEQ,
			       "command %02X would hold CC 33 C3 3C, which ends a frame",
			       frame->opcode);
	return 0;
}

int et_send(struct et_payload *p)
{
	return et_check(p) ?: p->et->transport->command(p->et, &p->command);
}

static int walk_list(struct hmi_et *et, const struct et_list *list, bool send)
{
	size_t count, overlap = list->overlap;

	for (size_t first = 0; first + overlap < list->count; first += count - overlap) {
		struct et_payload p;
		int ret;

		for (count = min(list->count - first, list->per_frame);; count--) {
			p = (struct et_payload)ET_PAYLOAD(et, list->op);
			list->fill(&p, list, first, count);
			ret = et_check(&p);
			if (ret != -EILSEQ || count == overlap + 1)
				break;
		}

		if (!ret && send)
			ret = et_progress(et, first, list->count) ?: et_send(&p);
		if (!ret && send && list->done)
			ret = list->done(&p, list, first, count);
		if (ret)
			return ret;
	}
	return 0;
}

int et_check_list(struct hmi_et *et, const struct et_list *list)
{
	if (list->overlap && list->count <= list->overlap)
		return et_fail(et, -EINVAL, "a line needs two points");
	return walk_list(et, list, false);
}

int et_send_list(struct hmi_et *et, const struct et_list *list)
{
	return et_check_list(et, list) ?: walk_list(et, list, true);
}
