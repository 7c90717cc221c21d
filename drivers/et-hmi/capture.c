// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/et-screenN, from which programs read the applications' pictures; see
 * <linux/hmi/et-screen.h>
 *
 * This is not an ioctl of the DRM device, because opening that can make the
 * reader its master, and closing it can switch the screen to the console.
 */

#include <linux/fs.h>
#include <linux/hmi/et-screen.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "capture.h"
#include "et-hmi.h"

static_assert(ET_HMI_SCREEN_WIDTH == ET_WIDTH && ET_HMI_SCREEN_HEIGHT == ET_HEIGHT);
static_assert(offsetof(struct et_hmi_screen, pixels) == 32);

/* It lives as long as the DRM device, which each open file holds. */
struct et_capture {
	struct et_device *et;
	struct miscdevice misc;
	char name[24];
	bool gone;
};

/**
 * struct et_reader - an open file
 * @capture: the device
 * @lock: protects @copy, and is held to change @delivered
 * @delivered: the sequence number of the picture that was read last
 * @copy: on its way to the program. That may take long, so commits must not wait for it.
 */
struct et_reader {
	struct et_capture *capture;
	struct mutex lock;	/* see above */
	atomic64_t delivered;
	struct et_hmi_screen copy;
};

static bool et_reader_has_picture(struct et_reader *reader)
{
	return atomic64_read(&reader->capture->et->screen.sequence) !=
	       atomic64_read(&reader->delivered);
}

static int et_reader_deliver(struct et_reader *reader, char __user *buf)
{
	lockdep_assert_held(&reader->lock);

	if (!et_reader_has_picture(reader))
		return -EAGAIN;

	et_screen_copy_picture(reader->capture->et, &reader->copy);
	if (copy_to_user(buf, &reader->copy, sizeof(reader->copy)))
		return -EFAULT;
	atomic64_set(&reader->delivered, reader->copy.sequence);

	return sizeof(reader->copy);
}

static ssize_t et_capture_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct et_reader *reader = file->private_data;
	struct et_capture *capture = reader->capture;
	int ret;

	if (len < sizeof(reader->copy))
		return -EINVAL;

	while (!READ_ONCE(capture->gone)) {
		if (mutex_lock_interruptible(&reader->lock))
			return -ERESTARTSYS;
		ret = et_reader_deliver(reader, buf);
		mutex_unlock(&reader->lock);
		if (ret != -EAGAIN || file->f_flags & O_NONBLOCK)
			return ret;

		if (wait_event_interruptible(capture->et->screen.readers,
					     et_reader_has_picture(reader) ||
					     READ_ONCE(capture->gone)))
			return -ERESTARTSYS;
	}

	return -ENODEV;
}

static __poll_t et_capture_poll(struct file *file, poll_table *wait)
{
	struct et_reader *reader = file->private_data;

	poll_wait(file, &reader->capture->et->screen.readers, wait);
	if (READ_ONCE(reader->capture->gone))
		return EPOLLERR | EPOLLHUP;

	return et_reader_has_picture(reader) ? EPOLLIN | EPOLLRDNORM : 0;
}

/* The misc core does not let this overlap with misc_deregister(). */
static int et_capture_open(struct inode *inode, struct file *file)
{
	struct et_capture *capture = container_of(file->private_data, struct et_capture, misc);
	struct et_reader *reader;

	reader = kvzalloc(sizeof(*reader), GFP_KERNEL_ACCOUNT);
	if (!reader)
		return -ENOMEM;

	reader->capture = capture;
	mutex_init(&reader->lock);
	drm_dev_get(&capture->et->drm);
	file->private_data = reader;

	return stream_open(inode, file);
}

static int et_capture_release(struct inode *inode, struct file *file)
{
	struct et_reader *reader = file->private_data;

	drm_dev_put(&reader->capture->et->drm);
	kvfree(reader);

	return 0;
}

static const struct file_operations et_capture_fops = {
	.owner = THIS_MODULE,
	.open = et_capture_open,
	.release = et_capture_release,
	.read = et_capture_read,
	.poll = et_capture_poll,
};

static void et_capture_unregister(void *data)
{
	struct et_capture *capture = data;

	misc_deregister(&capture->misc);
	WRITE_ONCE(capture->gone, true);
	wake_up_all(&capture->et->screen.readers);
}

int et_capture_register(struct et_device *et)
{
	struct et_capture *capture;
	int ret;

	capture = drmm_kzalloc(&et->drm, sizeof(*capture), GFP_KERNEL);
	if (!capture)
		return -ENOMEM;

	capture->et = et;
	snprintf(capture->name, sizeof(capture->name), "et-screen%d", et->id);
	capture->misc.minor = MISC_DYNAMIC_MINOR;
	capture->misc.name = capture->name;
	capture->misc.fops = &et_capture_fops;
	capture->misc.parent = et->dev;

	ret = misc_register(&capture->misc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(et->dev, et_capture_unregister, capture);
}
