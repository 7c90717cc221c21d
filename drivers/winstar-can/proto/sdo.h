/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The client side of a CiA 301 SDO transfer, expedited and segmented.
 *
 * Every frame has eight bytes. The top three bits of the first name the
 * command. Initiate and abort frames carry the object's index (little-endian)
 * and sub-index in bytes 1 to 3 and four bytes of data, size or abort code.
 * Segments carry seven bytes of data and a toggle bit, but name no object.
 */
#ifndef WS_SDO_H
#define WS_SDO_H

#include "../../portable.h"

#define WS_SDO_FRAME		8

#define WS_ABORT_TOGGLE		0x05030000
#define WS_ABORT_TIMEOUT	0x05040000
#define WS_ABORT_COMMAND	0x05040001
#define WS_ABORT_NO_MEMORY	0x05040005
#define WS_ABORT_UNSUPPORTED	0x06010000
#define WS_ABORT_WRITE_ONLY	0x06010001
#define WS_ABORT_READ_ONLY	0x06010002
#define WS_ABORT_NO_OBJECT	0x06020000
#define WS_ABORT_LENGTH		0x06070010
#define WS_ABORT_TOO_LONG	0x06070012
#define WS_ABORT_TOO_SHORT	0x06070013
#define WS_ABORT_NO_SUB		0x06090011
#define WS_ABORT_RANGE		0x06090030
#define WS_ABORT_TOO_HIGH	0x06090031
#define WS_ABORT_TOO_LOW	0x06090032
#define WS_ABORT_GENERAL	0x08000000
#define WS_ABORT_LOCAL_CONTROL	0x08000021
#define WS_ABORT_STATE		0x08000022

enum ws_sdo_step {
	WS_SDO_IGNORED,		/* not the awaited reply; nothing changed */
	WS_SDO_NEXT,		/* send @frame and wait again */
	WS_SDO_DONE,		/* @done bytes were moved */
	WS_SDO_REFUSED,		/* the server aborted with @abort_code */
	WS_SDO_BROKEN,		/* the reply was wrong: send the abort in @frame */
};

/**
 * struct ws_sdo - one transfer. The caller fills in the first five fields.
 * @index: object
 * @sub: sub-index
 * @write: download rather than upload
 * @data: the bytes to write, or room for those read
 * @size: their number, or the room
 * @done: bytes moved so far
 * @announced: the size that the server gave for an upload, if @sized
 * @sized: see @announced
 * @toggle: toggle bit of the last segment sent
 * @awaited: command of the reply that moves the transfer on
 * @abort_code: why it ended, if it was aborted by either side
 * @frame: the next frame to send
 */
struct ws_sdo {
	u16 index;
	u8 sub;
	bool write;
	u8 *data;
	u32 size;

	u32 done;
	u32 announced;
	bool sized;
	u8 toggle;
	u8 awaited;
	u32 abort_code;
	u8 frame[WS_SDO_FRAME];
};

void ws_sdo_start(struct ws_sdo *sdo);
enum ws_sdo_step ws_sdo_receive(struct ws_sdo *sdo, const u8 *reply, size_t len);
void ws_sdo_abort(struct ws_sdo *sdo, u32 code);
int ws_sdo_errno(u32 abort_code);
bool ws_sdo_abort_is_passing(u32 abort_code);

/**
 * struct ws_sdo_push - an expedited download that the display sent to the host
 * @index: object
 * @sub: sub-index
 * @value: the data, zero-extended
 * @ack: the frame that confirms it
 */
struct ws_sdo_push {
	u16 index;
	u8 sub;
	u32 value;
	u8 ack[WS_SDO_FRAME];
};

bool ws_sdo_parse_push(struct ws_sdo_push *push, const u8 *request, size_t len);

#endif
