/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/et-hmiN, the command channel; see <linux/hmi/et.h> */
#ifndef ET_HMI_CHANNEL_H
#define ET_HMI_CHANNEL_H

#include <linux/hmi/et.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>

struct et_device;

struct et_channel {
	struct miscdevice misc;
	/* Guards @files and the writing end of their queues. Nests inside the link's lock. */
	struct mutex lock;
	struct list_head files;
	bool gone;
	wait_queue_head_t wait;
};

void et_channel_init(struct et_channel *channel);
int et_channel_register(struct et_device *et);
/* Queue a frame from the display for every open file. */
void et_channel_report(struct et_channel *channel, const struct et_hmi_frame *frame);

#endif
