// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "sdo.h"

#define COMMAND_MASK		0xe0

#define REQ_DOWNLOAD_SEGMENT	0x00
#define REQ_DOWNLOAD		0x20
#define REQ_UPLOAD		0x40
#define REQ_UPLOAD_SEGMENT	0x60
#define REP_UPLOAD_SEGMENT	0x00
#define REP_DOWNLOAD_SEGMENT	0x20
#define REP_UPLOAD		0x40
#define REP_DOWNLOAD		0x60
#define ABORT			0x80
#define NOTHING			0xff

#define INIT_SIZED		0x01
#define INIT_EXPEDITED		0x02
#define SEGMENT_LAST		0x01
#define SEGMENT_TOGGLE		0x10

#define EXPEDITED_BYTES		4U
#define SEGMENT_BYTES		7U

static u32 get_le(const u8 *p, u32 len)
{
	u32 value = 0;

	while (len--)
		value = value << 8 | p[len];
	return value;
}

static void put_header(u8 *frame, u8 command, u16 index, u8 sub, u32 value)
{
	int i;

	frame[0] = command;
	frame[1] = index & 0xff;
	frame[2] = index >> 8;
	frame[3] = sub;
	for (i = 0; i < 4; i++)
		frame[4 + i] = (value >> (8 * i)) & 0xff;
}

static u32 expedited_length(u8 command)
{
	return EXPEDITED_BYTES - (command & INIT_SIZED ? (command >> 2) & 3 : 0);
}

static bool is_expedited(const struct ws_sdo *sdo)
{
	return sdo->size >= 1 && sdo->size <= EXPEDITED_BYTES;
}

/* Put the first request in sdo->frame. */
void ws_sdo_start(struct ws_sdo *sdo)
{
	u8 command = REQ_UPLOAD;
	u32 value = 0;

	if (sdo->write && is_expedited(sdo)) {
		command = REQ_DOWNLOAD | INIT_EXPEDITED | INIT_SIZED |
			  (EXPEDITED_BYTES - sdo->size) << 2;
		value = get_le(sdo->data, sdo->size);
	} else if (sdo->write) {
		command = REQ_DOWNLOAD | INIT_SIZED;
		value = sdo->size;
	}
	put_header(sdo->frame, command, sdo->index, sdo->sub, value);

	sdo->awaited = sdo->write ? REP_DOWNLOAD : REP_UPLOAD;
	sdo->done = 0;
	sdo->sized = false;
	sdo->toggle = SEGMENT_TOGGLE;
	sdo->abort_code = 0;
}

/* End the transfer and put the frame that says so in sdo->frame. */
void ws_sdo_abort(struct ws_sdo *sdo, u32 code)
{
	put_header(sdo->frame, ABORT, sdo->index, sdo->sub, code);
	sdo->abort_code = code;
	sdo->awaited = NOTHING;
}

static enum ws_sdo_step broken(struct ws_sdo *sdo, u32 code)
{
	ws_sdo_abort(sdo, code);
	return WS_SDO_BROKEN;
}

static enum ws_sdo_step finished(struct ws_sdo *sdo)
{
	sdo->awaited = NOTHING;
	return WS_SDO_DONE;
}

static enum ws_sdo_step next_segment(struct ws_sdo *sdo)
{
	u32 len = min(sdo->size - sdo->done, SEGMENT_BYTES);

	memset(sdo->frame, 0, sizeof(sdo->frame));
	sdo->toggle ^= SEGMENT_TOGGLE;

	if (!sdo->write) {
		sdo->frame[0] = REQ_UPLOAD_SEGMENT | sdo->toggle;
		sdo->awaited = REP_UPLOAD_SEGMENT;
		return WS_SDO_NEXT;
	}

	sdo->frame[0] = REQ_DOWNLOAD_SEGMENT | sdo->toggle | (SEGMENT_BYTES - len) << 1;
	if (len)
		memcpy(sdo->frame + 1, sdo->data + sdo->done, len);
	sdo->done += len;
	if (sdo->done == sdo->size)
		sdo->frame[0] |= SEGMENT_LAST;
	sdo->awaited = REP_DOWNLOAD_SEGMENT;
	return WS_SDO_NEXT;
}

static enum ws_sdo_step upload_began(struct ws_sdo *sdo, const u8 *reply)
{
	u32 len = expedited_length(reply[0]);

	sdo->sized = reply[0] & INIT_SIZED;
	if (!(reply[0] & INIT_EXPEDITED)) {
		sdo->announced = get_le(reply + 4, 4);
		if (sdo->sized && sdo->announced > sdo->size)
			return broken(sdo, WS_ABORT_NO_MEMORY);
		return next_segment(sdo);
	}

	/* Without a size, the reader's idea of the object's size decides. */
	if (!sdo->sized)
		len = min(len, sdo->size);
	if (len > sdo->size)
		return broken(sdo, WS_ABORT_NO_MEMORY);
	if (len)
		memcpy(sdo->data, reply + 4, len);
	sdo->done = len;
	return finished(sdo);
}

static enum ws_sdo_step upload_segment(struct ws_sdo *sdo, const u8 *reply)
{
	u32 len = SEGMENT_BYTES - ((reply[0] >> 1) & 7);
	bool last = reply[0] & SEGMENT_LAST;

	/* Empty segments could otherwise keep the transfer going for ever. */
	if (!len && !last)
		return broken(sdo, WS_ABORT_COMMAND);
	if (sdo->sized && len > sdo->announced - sdo->done)
		return broken(sdo, WS_ABORT_LENGTH);
	if (len > sdo->size - sdo->done)
		return broken(sdo, WS_ABORT_NO_MEMORY);

	if (len)
		memcpy(sdo->data + sdo->done, reply + 1, len);
	sdo->done += len;
	if (!last)
		return next_segment(sdo);
	if (sdo->sized && sdo->done != sdo->announced)
		return broken(sdo, WS_ABORT_LENGTH);
	return finished(sdo);
}

/* Take one frame from the server's identifier. */
enum ws_sdo_step ws_sdo_receive(struct ws_sdo *sdo, const u8 *reply, size_t len)
{
	bool in_segments, ours;
	u8 command;

	if (len != WS_SDO_FRAME || sdo->awaited == NOTHING)
		return WS_SDO_IGNORED;

	command = reply[0] & COMMAND_MASK;
	in_segments = sdo->awaited == REP_DOWNLOAD_SEGMENT || sdo->awaited == REP_UPLOAD_SEGMENT;
	ours = get_le(reply + 1, 2) == sdo->index && reply[3] == sdo->sub;

	/* A server that has forgotten the transfer cannot name its object. */
	if (command == ABORT && (ours || (in_segments && !get_le(reply + 1, 3)))) {
		sdo->abort_code = get_le(reply + 4, 4);
		if (!sdo->abort_code)
			sdo->abort_code = WS_ABORT_GENERAL;
		sdo->awaited = NOTHING;
		return WS_SDO_REFUSED;
	}

	if (command != sdo->awaited || (!in_segments && !ours))
		return WS_SDO_IGNORED;
	if (in_segments && (reply[0] & SEGMENT_TOGGLE) != sdo->toggle)
		return broken(sdo, WS_ABORT_TOGGLE);

	switch (command) {
	case REP_UPLOAD:
		return upload_began(sdo, reply);
	case REP_UPLOAD_SEGMENT:
		return upload_segment(sdo, reply);
	case REP_DOWNLOAD:
		if (!is_expedited(sdo))
			return next_segment(sdo);
		sdo->done = sdo->size;
		return finished(sdo);
	default:
		return sdo->done == sdo->size ? finished(sdo) : next_segment(sdo);
	}
}

int ws_sdo_errno(u32 abort_code)
{
	switch (abort_code) {
	case WS_ABORT_TOGGLE:
		return -EILSEQ;
	case WS_ABORT_TIMEOUT:
		return -ETIME;
	case WS_ABORT_COMMAND:
		return -EPROTO;
	case WS_ABORT_NO_MEMORY:
		return -EOVERFLOW;
	case WS_ABORT_UNSUPPORTED:
		return -EOPNOTSUPP;
	case WS_ABORT_WRITE_ONLY:
		return -ENODATA;
	case WS_ABORT_READ_ONLY:
		return -EROFS;
	case WS_ABORT_NO_OBJECT:
		return -ENOENT;
	case WS_ABORT_NO_SUB:
		return -ENXIO;
	case WS_ABORT_LENGTH:
	case WS_ABORT_TOO_LONG:
	case WS_ABORT_TOO_SHORT:
		return -EMSGSIZE;
	case WS_ABORT_RANGE:
	case WS_ABORT_TOO_HIGH:
	case WS_ABORT_TOO_LOW:
		return -ERANGE;
	case WS_ABORT_LOCAL_CONTROL:
	case WS_ABORT_STATE:
		return -EBUSY;
	default:
		return -EREMOTEIO;
	}
}

/* Whether the abort blames the transfer, so that the same request may yet succeed. */
bool ws_sdo_abort_is_passing(u32 abort_code)
{
	return abort_code >> 24 == 0x05 || ws_sdo_errno(abort_code) == -EBUSY;
}

bool ws_sdo_parse_push(struct ws_sdo_push *push, const u8 *request, size_t len)
{
	if (len != WS_SDO_FRAME || (request[0] & COMMAND_MASK) != REQ_DOWNLOAD ||
	    !(request[0] & INIT_EXPEDITED))
		return false;

	push->index = get_le(request + 1, 2);
	push->sub = request[3];
	push->value = get_le(request + 4, expedited_length(request[0]));
	put_header(push->ack, REP_DOWNLOAD, push->index, push->sub, 0);
	return true;
}
