// SPDX-License-Identifier: LGPL-2.1-or-later
/* What is alike for the driver's channel and a serial port: errors, holds, events, raw frames */
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>

#include "et-private.h"

int et_fail(struct hmi_et *et, int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(et->why, sizeof(et->why), format, args);
	va_end(args);
	et->error = error;
	return error;
}

const char *hmi_et_strerror(const struct hmi_et *et, int error)
{
	return error && error == et->error ? et->why : strerror(-error);
}

int et_check_flags(struct hmi_et *et, unsigned int flags, unsigned int allowed)
{
	return flags & ~allowed ? et_fail(et, -EINVAL, "flags 0x%x do not apply", flags) : 0;
}

int et_check_persist(struct hmi_et *et, unsigned int flags, unsigned int allowed)
{
	int ret = et_check_flags(et, flags, allowed | HMI_ET_PERSIST);

	if (!ret && !(flags & HMI_ET_PERSIST))
		return et_fail(et, -EACCES, "this may write the display's flash or settings");
	return ret;
}

s64 et_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

int et_sleep(unsigned int ms)
{
	return poll(NULL, 0, ms) < 0 ? -errno : 0;
}

void hmi_et_close(struct hmi_et *et)
{
	if (et)
		et->transport->free(et);
}

void hmi_et_set_progress(struct hmi_et *et, hmi_et_progress_fn *progress, void *data)
{
	et->progress = progress;
	et->progress_data = data;
}

int et_progress(struct hmi_et *et, size_t done, size_t total)
{
	return et->progress && et->progress(et->progress_data, done, total) ? -ECANCELED : 0;
}

int et_set_hold(struct hmi_et *et, u32 hold)
{
	int ret = et->transport->hold(et, hold);

	if (!ret)
		et->hold = hold;
	return ret;
}

int et_end_hold(struct hmi_et *et, u32 hold, int error)
{
	int ret = et_set_hold(et, hold);

	return error ?: ret;
}

int hmi_et_hold(struct hmi_et *et, enum hmi_et_hold hold)
{
	static const u32 flags[] = {
		[HMI_ET_HOLD_SCREEN] = ET_HMI_HOLD_SCREEN,
		[HMI_ET_HOLD_KEEP] = ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_KEEP,
	};

	if ((size_t)hold >= ARRAY_SIZE(flags))
		return et_fail(et, -EINVAL, "there is no hold %d", hold);
	return et_set_hold(et, flags[hold]);
}

int hmi_et_repaint(struct hmi_et *et)
{
	if (!et->transport->repaint)
		return et_fail(et, -EOPNOTSUPP, "only the driver has a picture to repaint");
	return et->transport->repaint(et);
}

int hmi_et_sync(struct hmi_et *et)
{
	return hmi_et_send(et, ET_REPORT_HANDSHAKE, NULL, 0, 0);
}

static void copy_frame(struct hmi_et_frame *to, const struct et_hmi_frame *from)
{
	*to = (struct hmi_et_frame){ .opcode = from->opcode, .len = from->len };
	memcpy(to->payload, from->payload, from->len);
}

int hmi_et_get_handshake(struct hmi_et *et, struct hmi_et_frame *reply)
{
	struct et_hmi_info info;
	int ret = et->transport->info(et, &info);

	if (ret)
		return ret;
	copy_frame(reply, &info.handshake);
	return reply->len ? 0 : -ENODATA;
}

int et_get_handshake(struct hmi_et *et, struct et_handshake *handshake)
{
	struct hmi_et_frame reply;

	return hmi_et_get_handshake(et, &reply) ?:
	       et_handshake_parse(handshake, reply.payload, reply.len);
}

int hmi_et_get_version(struct hmi_et *et, char *version, size_t size)
{
	struct et_handshake handshake;
	int ret = et_get_handshake(et, &handshake);

	if (ret || !handshake.version[0])
		return ret ?: -ENODATA;
	return (size_t)snprintf(version, size, "%s", handshake.version) < size ? 0 : -EOVERFLOW;
}

int hmi_et_get(struct hmi_et *et, enum hmi_et_property property)
{
	struct et_handshake handshake;
	struct et_hmi_info info;
	int ret = et->transport->info(et, &info);

	if (ret)
		return ret;
	et_handshake_parse(&handshake, info.handshake.payload, info.handshake.len);

	switch (property) {
	case HMI_ET_LINK_BAUD:
		return info.baud;
	case HMI_ET_LINK_PARITY:
		return info.flags & ET_HMI_INFO_PARITY ? HMI_PARITY_SPACE : HMI_PARITY_NONE;
	case HMI_ET_LINK_CHECKSUM:
		return !!(info.flags & ET_HMI_INFO_CHECKSUM);
	case HMI_ET_LINK_BUSY:
		return !!(info.flags & ET_HMI_INFO_BUSY);
	case HMI_ET_FONT_CUT_SHORT:
		return et->font_cut_short;
	case HMI_ET_PANEL_TYPE:
		return handshake.has_config ? handshake.panel : -ENODATA;
	case HMI_ET_BAUD_CODE:
		return handshake.has_config ? handshake.baud_code : -ENODATA;
	case HMI_ET_PARA1:
		return handshake.has_config ? handshake.para1 : -ENODATA;
	case HMI_ET_PICTURE:
		return handshake.has_config ? handshake.picture : -ENODATA;
	}
	return et_fail(et, -EINVAL, "there is no property %d", property);
}

int hmi_et_get_fd(const struct hmi_et *et)
{
	return et->fd;
}

static void decode_event(struct hmi_et_event *event, const struct et_hmi_frame *frame)
{
	static const struct {
		u8 op, len;
	} reports[] = {
		[HMI_ET_EVENT_TOUCH] = { ET_REPORT_TOUCH_DOWN, 4 },
		[HMI_ET_EVENT_RELEASE] = { ET_REPORT_TOUCH_UP, 4 },
		[HMI_ET_EVENT_KEY_DOWN] = { ET_REPORT_KEY_DOWN, 2 },
		[HMI_ET_EVENT_KEY_UP] = { ET_REPORT_KEY_UP, 2 },
		[HMI_ET_EVENT_KEYPAD] = { ET_REPORT_KEYPAD, 1 },
	};

	*event = (struct hmi_et_event){ .type = HMI_ET_EVENT_FRAME };
	copy_frame(&event->frame, frame);

	for (size_t i = 0; i < ARRAY_SIZE(reports); i++) {
		if (frame->opcode != reports[i].op || frame->len != reports[i].len)
			continue;
		event->type = i;
		if (frame->len == 4) {
			event->x = et_get_number(frame->payload, 2);
			event->y = et_get_number(frame->payload + 2, 2);
		} else {
			event->code = et_get_number(frame->payload, frame->len);
		}
	}
}

int hmi_et_read(struct hmi_et *et, int timeout_ms, struct hmi_et_event *event)
{
	struct pollfd readable = { .fd = et->fd, .events = POLLIN };
	s64 deadline = et_now_ms() + timeout_ms;

	while (!et->has_unread) {
		int ret = et->transport->read(et, &et->unread);
		s64 left = deadline - et_now_ms();

		if (ret < 0)
			return ret;
		et->has_unread = ret;
		if (!ret && timeout_ms >= 0 && left <= 0)
			return 0;
		if (!ret && poll(&readable, 1, timeout_ms < 0 ? -1 : left) < 0)
			return -errno;
	}

	if (et->unread.flags & ET_HMI_FRAME_OVERRUN) {
		*event = (struct hmi_et_event){ .type = HMI_ET_EVENT_OVERRUN };
		et->unread.flags = 0;
	} else {
		decode_event(event, &et->unread);
		et->has_unread = false;
	}
	return 1;
}

int hmi_et_request(struct hmi_et *et, uint8_t opcode, const void *payload, size_t len,
		   unsigned int flags, unsigned int timeout_ms, struct hmi_et_frame *reply)
{
	struct et_payload p = ET_PAYLOAD(et, opcode);
	int ret = et_check_flags(et, flags, HMI_ET_PERSIST);

	if (ret)
		return ret;
	/* Handshakes pace the link, so each must have exactly one reply. */
	if ((!opcode && len) || (reply && !opcode != !reply->opcode))
		return et_fail(et, -EINVAL, "a handshake has no payload, and is its own reply");

	et_put_bytes(&p, payload, len);
	if (flags & HMI_ET_PERSIST)
		et_persist(&p, ET_FLASH_MS);
	if (timeout_ms && et_in_range(&p, "the time-out", timeout_ms, 1, ET_HMI_TIMEOUT_MAX_MS))
		p.command.timeout_ms = timeout_ms;
	if (reply && et_in_range(&p, "the reply's length", reply->len, 0, HMI_ET_PAYLOAD_MAX))
		et_expect(&p, reply->opcode, reply->len);

	ret = et_send(&p);
	if (!ret && reply)
		copy_frame(reply, &p.command.reply);
	return ret;
}

int hmi_et_send(struct hmi_et *et, uint8_t opcode, const void *payload, size_t len,
		unsigned int flags)
{
	return hmi_et_request(et, opcode, payload, len, flags, 0, NULL);
}
