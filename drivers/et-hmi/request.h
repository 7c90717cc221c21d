/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Commands that share the ET-HMI's link with the worker, and holds. A hold is a
 * program's claim to the screen or to the whole link; see <linux/hmi/et.h>.
 */
#ifndef ET_HMI_REQUEST_H
#define ET_HMI_REQUEST_H

#include <linux/hmi/et.h>
#include <linux/mutex.h>

struct et_device;

/**
 * struct et_request - a command from outside the worker
 * @owner: identifies the sender, for holds; NULL inside the kernel
 * @op: opcode
 * @payload: payload
 * @len: its length
 * @unframed: send the payload alone
 * @timeout_ms: time that the display may take; 0 for the default
 * @reply: NULL, or the opcode and length (0: any) to wait for, then the reply
 */
struct et_request {
	const void *owner;
	u8 op;
	const u8 *payload;
	size_t len;
	bool unframed;
	unsigned int timeout_ms;
	struct et_hmi_frame *reply;
};

struct et_requests {
	/* Held from before a command with a reply is sent until that has come. Outermost. */
	struct mutex reply_lock;
	/* Who has the worker's hold. It changes under the link's tx_lock. */
	const void *holder;
};

void et_requests_init(struct et_requests *requests);
int et_request_run(struct et_device *et, const struct et_request *req);
int et_hold_set(struct et_device *et, const void *owner, u32 hold);
void et_hold_release(struct et_device *et, const void *owner);

#endif
