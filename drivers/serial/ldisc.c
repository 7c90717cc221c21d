// SPDX-License-Identifier: GPL-2.0-only
/*
 * The line discipline through which userspace attaches a tty. The device lasts
 * until it is detached, the tty is hung up or closed, or the discipline is changed.
 */

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "transport.h"
#include "../compat.h"

/* The tty layer offers no more than this at once. All of it is always taken. */
#define HMI_LDISC_RECEIVE_ROOM	65536

struct hmi_ldisc {
	struct work_struct transmit;
	/* Lets one request attach or detach at a time. Taken before @device_lock. */
	struct mutex attach_lock;
	/*
	 * Keeps @device alive while it receives or transmits. It is not held while
	 * the driver binds or unbinds, because it may then be waiting for a reply.
	 */
	struct mutex device_lock;
	struct hmi_tty_device *device;	/* changed under both locks */
};

static void hmi_ldisc_set_device(struct hmi_ldisc *ldisc, struct hmi_tty_device *device)
{
	lockdep_assert_held(&ldisc->attach_lock);

	mutex_lock(&ldisc->device_lock);
	WRITE_ONCE(ldisc->device, device);
	mutex_unlock(&ldisc->device_lock);
}

static int hmi_ldisc_add_device(struct tty_struct *tty, const struct hmi_tty_attach *request)
{
	struct hmi_ldisc *ldisc = tty->disc_data;
	struct hmi_tty_device *device;
	int ret;

	lockdep_assert_held(&ldisc->attach_lock);

	if (ldisc->device)
		return -EBUSY;

	device = hmi_tty_device_alloc(tty, request);
	if (IS_ERR(device))
		return PTR_ERR(device);

	hmi_ldisc_set_device(ldisc, device);
	ret = hmi_tty_device_add(device);
	if (ret) {
		hmi_ldisc_set_device(ldisc, NULL);
		hmi_tty_device_put(device);
	}

	return ret;
}

static int hmi_ldisc_attach(struct tty_struct *tty, const void __user *argument)
{
	struct hmi_ldisc *ldisc = tty->disc_data;
	struct hmi_tty_attach request;
	int ret;

	if (copy_from_user(&request, argument, sizeof(request)))
		return -EFAULT;
	if (request.flags || request.reserved || request.delay_us > HMI_TTY_MAX_DELAY_US ||
	    !memchr(request.driver, 0, sizeof(request.driver)))
		return -EINVAL;

	mutex_lock(&ldisc->attach_lock);
	ret = hmi_ldisc_add_device(tty, &request);
	mutex_unlock(&ldisc->attach_lock);

	return ret;
}

static int hmi_ldisc_detach(struct tty_struct *tty)
{
	struct hmi_ldisc *ldisc = tty->disc_data;
	struct hmi_tty_device *device;

	mutex_lock(&ldisc->attach_lock);
	device = ldisc->device;
	if (device) {
		hmi_tty_device_del(device);
		hmi_ldisc_set_device(ldisc, NULL);
		hmi_tty_device_put(device);
		wake_up_interruptible(&tty->read_wait);
	}
	mutex_unlock(&ldisc->attach_lock);

	return device ? 0 : -ENODEV;
}

static int hmi_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	switch (cmd) {
	case HMI_TTY_ATTACH:
		return capable(CAP_SYS_ADMIN) ? hmi_ldisc_attach(tty, (void __user *)arg) : -EPERM;
	case HMI_TTY_DETACH:
		return capable(CAP_SYS_ADMIN) ? hmi_ldisc_detach(tty) : -EPERM;
	case TCGETS:
#ifdef TCGETS2
	case TCGETS2:
#endif
		/* The settings can be read, but only the driver changes them. */
		return tty_mode_ioctl(tty, cmd, arg);
	default:
		return -ENOIOCTLCMD;
	}
}

static __poll_t hmi_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	struct hmi_ldisc *ldisc = tty->disc_data;

	poll_wait(file, &tty->read_wait, wait);

	return READ_ONCE(ldisc->device) && !tty_hung_up_p(file) ? 0 : EPOLLHUP;
}

static void hmi_ldisc_receive(struct tty_struct *tty, const u8 *data, const tty_rx_flag_t *flags,
			      tty_rx_count_t len)
{
	struct hmi_ldisc *ldisc = tty->disc_data;

	mutex_lock(&ldisc->device_lock);
	if (ldisc->device)
		hmi_tty_device_receive(ldisc->device, data, (const u8 *)flags, len);
	mutex_unlock(&ldisc->device_lock);
}

static void hmi_ldisc_transmit(struct work_struct *work)
{
	struct hmi_ldisc *ldisc = container_of(work, struct hmi_ldisc, transmit);

	mutex_lock(&ldisc->device_lock);
	if (ldisc->device)
		hmi_tty_device_transmit(ldisc->device);
	mutex_unlock(&ldisc->device_lock);
}

/* This may be called from an interrupt, or from within the tty driver's write method. */
static void hmi_ldisc_write_wakeup(struct tty_struct *tty)
{
	struct hmi_ldisc *ldisc = tty->disc_data;

	schedule_work(&ldisc->transmit);
}

/* The far end of a pseudo-terminal may be a program that forwards to a real port. */
static bool hmi_ldisc_is_serial(struct tty_struct *tty)
{
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		return tty->driver->subtype == PTY_TYPE_SLAVE;

	return tty->driver->type == TTY_DRIVER_TYPE_SERIAL && tty->ops->write;
}

static int hmi_ldisc_open(struct tty_struct *tty)
{
	struct hmi_ldisc *ldisc;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!hmi_ldisc_is_serial(tty))
		return -EOPNOTSUPP;
	/* Kernel messages would reach the device as commands. */
	if (tty->port->console)
		return -EBUSY;

	ldisc = kzalloc(sizeof(*ldisc), GFP_KERNEL);
	if (!ldisc)
		return -ENOMEM;

	INIT_WORK(&ldisc->transmit, hmi_ldisc_transmit);
	mutex_init(&ldisc->attach_lock);
	mutex_init(&ldisc->device_lock);
	tty->disc_data = ldisc;
	tty->receive_room = HMI_LDISC_RECEIVE_ROOM;

	return 0;
}

/* The tty layer has waited for all other methods to return, and calls no more. */
static void hmi_ldisc_close(struct tty_struct *tty)
{
	struct hmi_ldisc *ldisc = tty->disc_data;

	hmi_ldisc_detach(tty);
	cancel_work_sync(&ldisc->transmit);

	tty->disc_data = NULL;
	mutex_destroy(&ldisc->device_lock);
	mutex_destroy(&ldisc->attach_lock);
	kfree(ldisc);
}

/* kernel_param_lock() protects .num, which is 0 until one is chosen, and hmi_ldisc_ready. */
static struct tty_ldisc_ops hmi_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = HMI_TTY_LDISC_NAME,
	.open = hmi_ldisc_open,
	.close = hmi_ldisc_close,
	.ioctl = hmi_ldisc_ioctl,
	.poll = hmi_ldisc_poll,
	.receive_buf = hmi_ldisc_receive,
	.write_wakeup = hmi_ldisc_write_wakeup,
};

static bool hmi_ldisc_ready;

/*
 * All code outside the kernel's tree shares one number, N_DEVELOPMENT.
 * tty_register_ldisc() replaces a number's owner without a word, and a module has
 * no way to ask whether there is one. So the discipline takes no number until
 * userspace, which can read /proc/tty/ldiscs, names a free one.
 */
static int hmi_ldisc_set_number(const char *text, const struct kernel_param *param)
{
	int number, ret;

	ret = kstrtoint(text, 0, &number);
	if (ret)
		return ret;
	/* The tty layer falls back on N_TTY and N_NULL. */
	if (number <= N_TTY || number >= NR_LDISCS || number == N_NULL)
		return -EINVAL;
	if (hmi_ldisc_ops.num)
		return number == hmi_ldisc_ops.num ? 0 : -EBUSY;

	hmi_ldisc_ops.num = number;
	ret = hmi_ldisc_ready ? tty_register_ldisc(&hmi_ldisc_ops) : 0;
	if (ret)
		hmi_ldisc_ops.num = 0;

	return ret;
}

static const struct kernel_param_ops hmi_ldisc_number_ops = {
	.set = hmi_ldisc_set_number,
	.get = param_get_int,
};
module_param_cb(ldisc, &hmi_ldisc_number_ops, &hmi_ldisc_ops.num, 0644);
MODULE_PARM_DESC(ldisc, "A free number for the line discipline; can be set once (default: none)");

int __init hmi_ldisc_init(void)
{
	int ret = 0;

	kernel_param_lock(THIS_MODULE);
	if (hmi_ldisc_ops.num)
		ret = tty_register_ldisc(&hmi_ldisc_ops);
	hmi_ldisc_ready = !ret;
	kernel_param_unlock(THIS_MODULE);

	return ret;
}

void hmi_ldisc_exit(void)
{
	kernel_param_lock(THIS_MODULE);
	if (hmi_ldisc_ops.num)
		tty_unregister_ldisc(&hmi_ldisc_ops);
	hmi_ldisc_ready = false;
	kernel_param_unlock(THIS_MODULE);
}
