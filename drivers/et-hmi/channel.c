// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of the ET-HMI's command channel */

#include <linux/capability.h>
#include <linux/compat.h>
#include <linux/fs.h>
#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>

#include "et-hmi.h"
#include "proto/effects.h"

#define ET_FILE_FRAMES	64
#define ET_CMD_FLAGS	(ET_HMI_CMD_REPLY | ET_HMI_CMD_PERSIST | ET_HMI_CMD_UNFRAMED)
#define ET_HOLD_FLAGS	(ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_KEEP | ET_HMI_HOLD_LINK)

static_assert(ET_HMI_PAYLOAD_MAX == ET_FRAME_PAYLOAD_MAX);
static_assert(sizeof(struct et_hmi_frame) == 256);
static_assert(sizeof(struct et_hmi_info) == 288);
static_assert(sizeof(struct et_hmi_command) == 520);

struct et_file {
	struct et_device *et;
	struct list_head node;
	struct mutex read_lock;		/* guards the queue's reading end; nests with no other */
	DECLARE_KFIFO_PTR(frames, struct et_hmi_frame);
	bool overrun;
};

void et_channel_report(struct et_channel *channel, const struct et_hmi_frame *frame)
{
	struct et_hmi_frame record = *frame;
	struct et_file *ef;

	mutex_lock(&channel->lock);
	list_for_each_entry(ef, &channel->files, node) {
		record.flags = ef->overrun ? ET_HMI_FRAME_OVERRUN : 0;
		ef->overrun = !kfifo_in(&ef->frames, &record, 1);
	}
	mutex_unlock(&channel->lock);
	wake_up_interruptible(&channel->wait);
}

static bool et_channel_gone(struct et_device *et)
{
	return READ_ONCE(et->channel.gone);
}

static ssize_t et_channel_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct et_file *ef = file->private_data;
	struct et_device *et = ef->et;
	unsigned int copied = 0;
	int ret;

	if (len < sizeof(struct et_hmi_frame))
		return -EINVAL;

	for (;;) {
		if (et_channel_gone(et))
			return -ENODEV;

		if (mutex_lock_interruptible(&ef->read_lock))
			return -ERESTARTSYS;
		ret = kfifo_to_user(&ef->frames, buf, len, &copied);
		mutex_unlock(&ef->read_lock);
		if (copied)
			return copied;
		if (ret)
			return ret;

		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(et->channel.wait,
					     !kfifo_is_empty(&ef->frames) || et_channel_gone(et)))
			return -ERESTARTSYS;
	}
}

static __poll_t et_channel_poll(struct file *file, poll_table *wait)
{
	struct et_file *ef = file->private_data;

	poll_wait(file, &ef->et->channel.wait, wait);
	if (et_channel_gone(ef->et))
		return EPOLLERR | EPOLLHUP;

	return kfifo_is_empty(&ef->frames) ? 0 : EPOLLIN | EPOLLRDNORM;
}

static int et_channel_info(struct et_device *et, void __user *arg)
{
	struct et_link *link = &et->link;
	struct et_hmi_info info = {
		.flags = (et_link_is_online(link) ? ET_HMI_INFO_ONLINE : 0) |
			 (link->config.checksum ? ET_HMI_INFO_CHECKSUM : 0) |
			 (link->config.parity ? ET_HMI_INFO_PARITY : 0) |
			 (link->config.busy ? ET_HMI_INFO_BUSY : 0) |
			 (et->screen.vram ? ET_HMI_INFO_VRAM : 0),
		.baud = link->config.baud,
		.width = ET_WIDTH,
		.height = ET_HEIGHT,
	};

	et_link_get_handshake(link, &info.handshake);

	return copy_to_user(arg, &info, sizeof(info)) ? -EFAULT : 0;
}

static int et_channel_check(const struct et_hmi_command *cmd)
{
	const struct et_hmi_frame *request = &cmd->request, *reply = &cmd->reply;
	unsigned int effects;

	if (cmd->flags & ~ET_CMD_FLAGS || cmd->timeout_ms > ET_HMI_TIMEOUT_MAX_MS ||
	    request->flags || request->reserved || reply->flags || reply->reserved)
		return -EINVAL;
	if (request->len > ET_HMI_PAYLOAD_MAX || reply->len > ET_HMI_PAYLOAD_MAX)
		return -EMSGSIZE;

	if (!(cmd->flags & ET_HMI_CMD_REPLY) && (reply->opcode || reply->len))
		return -EINVAL;

	if (cmd->flags & ET_HMI_CMD_UNFRAMED) {
		if (request->opcode || !request->len || (cmd->flags & ET_HMI_CMD_REPLY &&
							 !reply->opcode))
			return -EINVAL;
		effects = ET_EFFECT_PERSIST;
	} else {
		/* Handshakes pace the link, so each must have exactly one reply. */
		if (!request->opcode && request->len)
			return -EINVAL;
		if (cmd->flags & ET_HMI_CMD_REPLY && !request->opcode != !reply->opcode)
			return -EINVAL;
		effects = et_command_effects(request->opcode, request->payload, request->len);
	}

	if (effects & ET_EFFECT_PERSIST && !(cmd->flags & ET_HMI_CMD_PERSIST))
		return -EACCES;
	if ((effects & ET_EFFECT_RAW || cmd->flags & ET_HMI_CMD_PERSIST) && !capable(CAP_SYS_RAWIO))
		return -EPERM;

	return 0;
}

static int et_channel_command(struct et_file *ef, struct et_hmi_command __user *arg)
{
	struct et_hmi_command *cmd;
	struct et_request req;
	int ret;

	cmd = memdup_user(arg, sizeof(*cmd));
	if (IS_ERR(cmd))
		return PTR_ERR(cmd);

	req = (struct et_request){
		.owner = ef,
		.op = cmd->request.opcode,
		.payload = cmd->request.payload,
		.len = cmd->request.len,
		.unframed = cmd->flags & ET_HMI_CMD_UNFRAMED,
		.timeout_ms = cmd->timeout_ms,
		.reply = cmd->flags & ET_HMI_CMD_REPLY ? &cmd->reply : NULL,
	};

	ret = et_channel_check(cmd);
	if (!ret) {
		ret = et_request_run(ef->et, &req);
		et_pictures_note_command(ef->et, &req);
	}
	if (!ret && req.reply && copy_to_user(&arg->reply, req.reply, sizeof(*req.reply)))
		ret = -EFAULT;
	kfree(cmd);

	return ret;
}

static int et_channel_hold(struct et_file *ef, u32 __user *arg)
{
	u32 hold;

	if (get_user(hold, arg))
		return -EFAULT;
	if (hold & ~ET_HOLD_FLAGS || (hold && !(hold & ET_HMI_HOLD_SCREEN)))
		return -EINVAL;
	if (hold & ET_HMI_HOLD_LINK && !capable(CAP_SYS_RAWIO))
		return -EPERM;

	return et_hold_set(ef->et, ef, hold);
}

static long et_channel_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	bool writable = file->f_mode & FMODE_WRITE;
	struct et_file *ef = file->private_data;
	void __user *argp = (void __user *)arg;

	if (et_channel_gone(ef->et))
		return -ENODEV;

	switch (cmd) {
	case ET_HMI_IOC_INFO:
		return et_channel_info(ef->et, argp);
	case ET_HMI_IOC_COMMAND:
		return writable ? et_channel_command(ef, argp) : -EBADF;
	case ET_HMI_IOC_HOLD:
		return writable ? et_channel_hold(ef, argp) : -EBADF;
	case ET_HMI_IOC_REPAINT:
		if (!writable)
			return -EBADF;
		et_screen_repaint(ef->et);
		return 0;
	default:
		return -ENOTTY;
	}
}

/* The misc core does not let this overlap with misc_deregister(). */
static int et_channel_open(struct inode *inode, struct file *file)
{
	struct et_device *et = container_of(file->private_data, struct et_device, channel.misc);
	struct et_file *ef;

	ef = kzalloc(sizeof(*ef), GFP_KERNEL_ACCOUNT);
	if (!ef)
		return -ENOMEM;
	if (kfifo_alloc(&ef->frames, ET_FILE_FRAMES, GFP_KERNEL_ACCOUNT)) {
		kfree(ef);
		return -ENOMEM;
	}

	ef->et = et;
	mutex_init(&ef->read_lock);
	drm_dev_get(&et->drm);
	file->private_data = ef;

	mutex_lock(&et->channel.lock);
	list_add(&ef->node, &et->channel.files);
	mutex_unlock(&et->channel.lock);

	return stream_open(inode, file);
}

static int et_channel_release(struct inode *inode, struct file *file)
{
	struct et_file *ef = file->private_data;
	struct et_device *et = ef->et;

	et_hold_release(et, ef);

	mutex_lock(&et->channel.lock);
	list_del(&ef->node);
	mutex_unlock(&et->channel.lock);

	kfifo_free(&ef->frames);
	kfree(ef);
	drm_dev_put(&et->drm);

	return 0;
}

static const struct file_operations et_channel_fops = {
	.owner = THIS_MODULE,
	.open = et_channel_open,
	.release = et_channel_release,
	.read = et_channel_read,
	.poll = et_channel_poll,
	.unlocked_ioctl = et_channel_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

void et_channel_init(struct et_channel *channel)
{
	mutex_init(&channel->lock);
	INIT_LIST_HEAD(&channel->files);
	init_waitqueue_head(&channel->wait);
}

static void et_channel_unregister(void *data)
{
	struct et_channel *channel = data;

	misc_deregister(&channel->misc);
	WRITE_ONCE(channel->gone, true);
	wake_up_all(&channel->wait);
}

int et_channel_register(struct et_device *et)
{
	struct miscdevice *misc = &et->channel.misc;
	int ret;

	misc->minor = MISC_DYNAMIC_MINOR;
	misc->name = et->name;
	misc->fops = &et_channel_fops;
	misc->parent = et->dev;

	ret = misc_register(misc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(et->dev, et_channel_unregister, &et->channel);
}
