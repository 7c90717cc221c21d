// SPDX-License-Identifier: GPL-2.0-only
/* The SDO server, with the abort codes of the vendor's CanFestival. */
#include <string.h>

#include "oled.h"

#define IDLE_LIMIT	(3 * SIM_S)

static struct {
	enum { IDLE, DOWNLOADING, UPLOADING } phase;
	unsigned int index, sub;
	uint8_t toggle;
	uint8_t data[OLED_TEXT_BYTES];
	size_t size, done;
} transfer;

static void name_object(uint8_t *frame, uint8_t command, uint32_t value)
{
	frame[0] = command;
	oled_put_le(frame + 1, 2, transfer.index);
	frame[3] = transfer.sub;
	oled_put_le(frame + 4, 4, value);
}

static void give_up(struct sim_timer *timer)
{
	uint8_t frame[8];

	name_object(frame, 0x80, 0x05040000);
	oled_send(0x580 + oled.node_id, frame, sizeof(frame));
	transfer.phase = IDLE;
	oled.disturbed = true;
}

static struct sim_timer idle_timer = { .expired = give_up };

void oled_server_reset(void)
{
	memset(&transfer, 0, sizeof(transfer));
	sim_timer_stop(&idle_timer);
}

static uint32_t out_of_step(const char *what, uint32_t code)
{
	if (!oled.disturbed)
		sim_complain("%s", what);
	return code;
}

static void expect_zeros(const uint8_t *request, size_t from)
{
	for (size_t i = from; i < 8; i++)
		if (request[i])
			sim_complain("unused byte %zu of request %02x is not 0", i, request[0]);
}

static uint32_t begin_download(const uint8_t *request, uint8_t *reply)
{
	size_t unused = request[0] >> 2 & 3;

	if (!(request[0] & 1) || request[0] & 0x10 || (unused && !(request[0] & 2)))
		sim_complain("download request %02x lacks a size or has stray bits", request[0]);

	name_object(reply, 0x60, 0);
	if (request[0] & 2) {
		expect_zeros(request, 8 - unused);
		return oled_object_write(transfer.index, transfer.sub, request + 4, 4 - unused);
	}

	transfer.size = oled_get_le(request + 4, 4);
	if (transfer.size > sizeof(transfer.data))
		return 0x08000000;
	transfer.phase = DOWNLOADING;
	return 0;
}

static uint32_t begin_upload(const uint8_t *request, uint8_t *reply)
{
	uint32_t code = oled_object_read(transfer.index, transfer.sub, transfer.data,
					 &transfer.size);

	if (request[0] != 0x40)
		sim_complain("upload request %02x has stray bits", request[0]);
	expect_zeros(request, 4);
	oled.reads++;
	if (code)
		return code;

	if (transfer.size >= 1 && transfer.size <= 4) {
		name_object(reply, 0x43 | (4 - transfer.size) << 2,
			    oled_get_le(transfer.data, transfer.size));
	} else {
		name_object(reply, 0x41, transfer.size);
		transfer.phase = UPLOADING;
	}
	return 0;
}

static uint32_t take_segment(const uint8_t *request, uint8_t *reply)
{
	size_t length = 7 - (request[0] >> 1 & 7);
	bool last = request[0] & 1;

	expect_zeros(request, 1 + length);
	if (transfer.done + length > transfer.size ||
	    (last && transfer.done + length < transfer.size))
		return out_of_step("the segments do not add up to the size", 0x06070010);

	memcpy(transfer.data + transfer.done, request + 1, length);
	transfer.done += length;
	reply[0] = 0x20 | transfer.toggle;
	if (!last)
		return 0;
	transfer.phase = IDLE;
	return oled_object_write(transfer.index, transfer.sub, transfer.data, transfer.size);
}

static uint32_t give_segment(const uint8_t *request, uint8_t *reply)
{
	size_t left = transfer.size - transfer.done, length = left < 7 ? left : 7;

	if (request[0] & 0x0f)
		sim_complain("segment request %02x has stray bits", request[0]);
	expect_zeros(request, 1);

	reply[0] = transfer.toggle | (7 - length) << 1 | (length == left);
	memcpy(reply + 1, transfer.data + transfer.done, length);
	transfer.done += length;
	if (length == left)
		transfer.phase = IDLE;
	return 0;
}

static uint32_t begin(const uint8_t *request, uint8_t *reply)
{
	bool busy = transfer.phase != IDLE;

	oled_server_reset();
	transfer.index = oled_get_le(request + 1, 2);
	transfer.sub = request[3];
	if (busy)
		return out_of_step("a new transfer before the last one has ended", 0x08000021);
	return request[0] >> 5 == 1 ? begin_download(request, reply) : begin_upload(request, reply);
}

static uint32_t go_on(const uint8_t *request, uint8_t *reply)
{
	bool download = !(request[0] >> 5);
	uint32_t code;

	if (transfer.phase != (download ? DOWNLOADING : UPLOADING)) {
		oled_server_reset();
		return out_of_step("a segment outside a transfer", 0x08000021);
	}
	if ((request[0] & 0x10) != transfer.toggle)
		return out_of_step("a wrong toggle bit", 0x05030000);

	code = download ? take_segment(request, reply) : give_segment(request, reply);
	transfer.toggle ^= 0x10;
	return code;
}

/* Returns whether there is a reply. */
bool oled_server_request(const uint8_t *request, uint8_t *reply)
{
	uint32_t code;

	switch (request[0] >> 5) {
	case 1:
	case 2:
		code = begin(request, reply);
		break;
	case 0:
	case 3:
		code = go_on(request, reply);
		break;
	case 4:
		oled_server_reset();
		return false;
	default:
		sim_complain("SDO command %02x", request[0]);
		code = 0x05040001;
	}

	if (code) {
		name_object(reply, 0x80, code);
		transfer.phase = IDLE;
	}
	if (transfer.phase == IDLE)
		sim_timer_stop(&idle_timer);
	else
		sim_timer_start(&idle_timer, IDLE_LIMIT);
	return true;
}
