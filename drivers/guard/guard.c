// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/screen-guardN: has a display's driver show a fallback when the
 * application that draws on it dies or hangs.
 *
 * This is not a device of the watchdog class, although it is used like one.
 * Service managers open those by themselves, and expect them to reset the
 * machine.
 */

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/suspend.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "guard.h"

/*
 * libhmi 1.0 takes the first node that it does not know, in the order of the
 * class names, for the driver's own. So this name must sort after "misc".
 */
#define HMI_GUARD_NAME		"screen-guard"
#define HMI_GUARD_MINORS	256

/**
 * enum hmi_guard_state - the values of the attribute "state"
 * @HMI_GUARD_IDLE: nobody has taken the guard
 * @HMI_GUARD_HELD: the holder is alive
 * @HMI_GUARD_EXPIRED: the holder is late to check in; the fallback is shown
 * @HMI_GUARD_ABANDONED: the holder went without releasing; the fallback is shown
 */
enum hmi_guard_state {
	HMI_GUARD_IDLE,
	HMI_GUARD_HELD,
	HMI_GUARD_EXPIRED,
	HMI_GUARD_ABANDONED,
};

static const char *const hmi_guard_state_names[] = {
	[HMI_GUARD_IDLE] = "idle",
	[HMI_GUARD_HELD] = "held",
	[HMI_GUARD_EXPIRED] = "expired",
	[HMI_GUARD_ABANDONED] = "abandoned",
};

static const char *const hmi_guard_type_names[] = {
	[HMI_GUARD_TYPE_PAGE] = "page",
	[HMI_GUARD_TYPE_TEXT] = "text",
	[HMI_GUARD_TYPE_PICTURE] = "picture",
};

/**
 * struct hmi_guard - the guard of one display
 * @dev: the class device. An open file holds a reference to it through @cdev.
 * @cdev: the character device
 * @info: what HMI_GUARD_GET_INFO returns
 * @data: the driver's argument for @ops
 * @pm_notifier: stops the clock while programs are frozen
 * @expiry_work: runs until @deadline while the guard is held
 * @silence_work: stops the buzzer
 * @removal: woken when the driver goes
 * @lock: protects the members below, and is held over every call of @ops, so it
 *	nests outside the driver's locks. sysfs and poll() read single members
 *	without it.
 * @ops: the driver's functions; NULL once it has gone
 * @state: the state
 * @busy: a file is open
 * @frozen: the system is going to sleep, or waking
 * @sounding: the buzzer is on
 * @timeout_ms: the holder's time-out, or 0
 * @buzzer_ms: how long the holder wants the buzzer to sound, or 0
 * @deadline: when the next check-in is due, in jiffies
 * @trips: how often the fallback has appeared
 */
struct hmi_guard {
	struct device dev;
	struct cdev cdev;
	struct hmi_guard_info info;
	void *data;
	struct notifier_block pm_notifier;
	struct delayed_work expiry_work;
	struct delayed_work silence_work;
	wait_queue_head_t removal;

	struct mutex lock;	/* see above */
	const struct hmi_guard_ops *ops;
	enum hmi_guard_state state;
	bool busy;
	bool frozen;
	bool sounding;
	u32 timeout_ms;
	u32 buzzer_ms;
	unsigned long deadline;
	unsigned int trips;
};

static dev_t hmi_guard_devt;
static DEFINE_IDA(hmi_guard_ida);

static bool hmi_guard_shows_fallback(const struct hmi_guard *guard)
{
	return guard->state == HMI_GUARD_EXPIRED || guard->state == HMI_GUARD_ABANDONED;
}

static bool hmi_guard_has_holder(const struct hmi_guard *guard)
{
	return guard->state == HMI_GUARD_HELD || guard->state == HMI_GUARD_EXPIRED;
}

static void hmi_guard_sound(struct hmi_guard *guard, bool on)
{
	lockdep_assert_held(&guard->lock);

	if (guard->sounding == on)
		return;

	guard->sounding = on;
	guard->ops->sound(guard->data, on);
	if (on)
		mod_delayed_work(system_long_wq, &guard->silence_work,
				 msecs_to_jiffies(guard->buzzer_ms));
}

static void hmi_guard_silence_work(struct work_struct *work)
{
	struct hmi_guard *guard = container_of(work, struct hmi_guard, silence_work.work);

	mutex_lock(&guard->lock);
	/* If the work is pending again, the buzzer was restarted while this waited. */
	if (guard->ops && !delayed_work_pending(&guard->silence_work))
		hmi_guard_sound(guard, false);
	mutex_unlock(&guard->lock);
}

static void hmi_guard_set_state(struct hmi_guard *guard, enum hmi_guard_state state)
{
	bool before = hmi_guard_shows_fallback(guard), now;
	char variable[32], *envp[] = { variable, NULL };

	lockdep_assert_held(&guard->lock);

	if (guard->state == state)
		return;

	WRITE_ONCE(guard->state, state);
	now = hmi_guard_shows_fallback(guard);
	if (now != before) {
		guard->ops->show(guard->data, now);
		hmi_guard_sound(guard, now && guard->buzzer_ms);
		WRITE_ONCE(guard->trips, guard->trips + now);
	}

	sysfs_notify(&guard->dev.kobj, NULL, "state");
	snprintf(variable, sizeof(variable), "GUARD_STATE=%s", hmi_guard_state_names[state]);
	kobject_uevent_env(&guard->dev.kobj, KOBJ_CHANGE, envp);
}

static bool hmi_guard_is_counting(const struct hmi_guard *guard)
{
	return guard->ops && guard->state == HMI_GUARD_HELD && guard->timeout_ms && !guard->frozen;
}

/* A timer may fire an eighth of its delay late, so aim short and look again. */
static void hmi_guard_wait(struct hmi_guard *guard, unsigned long left)
{
	mod_delayed_work(system_long_wq, &guard->expiry_work, left - left / 8);
}

/* Gives the holder a whole time-out from now, or stops the timer if none applies. */
static void hmi_guard_restart_clock(struct hmi_guard *guard)
{
	unsigned long timeout = msecs_to_jiffies(guard->timeout_ms);

	lockdep_assert_held(&guard->lock);

	/* Part of the present jiffy has already passed. */
	guard->deadline = jiffies + timeout + 1;
	if (hmi_guard_is_counting(guard))
		hmi_guard_wait(guard, timeout);
	else
		cancel_delayed_work(&guard->expiry_work);
}

static void hmi_guard_expiry_work(struct work_struct *work)
{
	struct hmi_guard *guard = container_of(work, struct hmi_guard, expiry_work.work);

	mutex_lock(&guard->lock);
	if (hmi_guard_is_counting(guard)) {
		long left = guard->deadline - jiffies;

		if (left > 0)
			hmi_guard_wait(guard, left);
		else
			hmi_guard_set_state(guard, HMI_GUARD_EXPIRED);
	}
	mutex_unlock(&guard->lock);
}

static void hmi_guard_enter(struct hmi_guard *guard, enum hmi_guard_state state)
{
	hmi_guard_set_state(guard, state);
	hmi_guard_restart_clock(guard);
}

/* A frozen holder cannot check in. */
static int hmi_guard_pm_notify(struct notifier_block *block, unsigned long event, void *unused)
{
	struct hmi_guard *guard = container_of(block, struct hmi_guard, pm_notifier);

	mutex_lock(&guard->lock);
	guard->frozen = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
			event == PM_RESTORE_PREPARE;
	hmi_guard_restart_clock(guard);
	mutex_unlock(&guard->lock);

	return NOTIFY_DONE;
}

/* Returns 0 with the lock held, or -ENODEV without it. */
static int hmi_guard_lock(struct hmi_guard *guard)
{
	mutex_lock(&guard->lock);
	if (guard->ops)
		return 0;

	mutex_unlock(&guard->lock);
	return -ENODEV;
}

static int hmi_guard_open(struct inode *inode, struct file *file)
{
	struct hmi_guard *guard = container_of(inode->i_cdev, struct hmi_guard, cdev);
	int ret;

	if (!(file->f_mode & FMODE_WRITE))
		return -EINVAL;

	ret = hmi_guard_lock(guard);
	if (ret)
		return ret;
	ret = guard->busy ? -EBUSY : 0;
	guard->busy = true;
	mutex_unlock(&guard->lock);

	file->private_data = guard;
	return ret ?: stream_open(inode, file);
}

static int hmi_guard_close(struct inode *inode, struct file *file)
{
	struct hmi_guard *guard = file->private_data;

	if (hmi_guard_lock(guard))
		return 0;

	guard->busy = false;
	if (hmi_guard_has_holder(guard))
		hmi_guard_enter(guard, HMI_GUARD_ABANDONED);
	mutex_unlock(&guard->lock);

	return 0;
}

static ssize_t hmi_guard_write(struct file *file, const char __user *buf, size_t count,
			       loff_t *pos)
{
	struct hmi_guard *guard = file->private_data;
	ssize_t ret;

	ret = hmi_guard_lock(guard);
	if (ret)
		return ret;

	ret = hmi_guard_has_holder(guard) ? (ssize_t)count : -EINVAL;
	if (ret > 0)
		hmi_guard_enter(guard, HMI_GUARD_HELD);
	mutex_unlock(&guard->lock);

	return ret;
}

static __poll_t hmi_guard_poll(struct file *file, poll_table *wait)
{
	struct hmi_guard *guard = file->private_data;

	poll_wait(file, &guard->removal, wait);

	return READ_ONCE(guard->ops) ? EPOLLOUT | EPOLLWRNORM : EPOLLHUP | EPOLLERR;
}

static int hmi_guard_check_take(const struct hmi_guard_info *info,
				const struct hmi_guard_take *take)
{
	if (memchr_inv(take->reserved, 0, sizeof(take->reserved)))
		return -EINVAL;
	if (take->type != info->type)
		return -EOPNOTSUPP;
	if (take->buzzer_ms && !(info->flags & HMI_GUARD_INFO_BUZZER))
		return -EOPNOTSUPP;
	if (take->size > info->max_size)
		return -EMSGSIZE;
	if (take->size < info->max_size && take->type != HMI_GUARD_TYPE_TEXT)
		return -EMSGSIZE;
	if (take->timeout_ms && take->timeout_ms < HMI_GUARD_TIMEOUT_MIN_MS)
		return -ERANGE;
	if (take->timeout_ms > HMI_GUARD_TIMEOUT_MAX_MS)
		return -ERANGE;

	return take->buzzer_ms > HMI_GUARD_BUZZER_MAX_MS ? -ERANGE : 0;
}

static int hmi_guard_take(struct hmi_guard *guard, const void __user *user)
{
	struct hmi_guard_take take;
	void *fallback;
	int ret;

	if (copy_from_user(&take, user, sizeof(take)))
		return -EFAULT;
	ret = hmi_guard_check_take(&guard->info, &take);
	if (ret)
		return ret;

	fallback = vmemdup_user(u64_to_user_ptr(take.data), take.size);
	if (IS_ERR(fallback))
		return PTR_ERR(fallback);

	ret = hmi_guard_lock(guard);
	if (ret)
		goto free;

	ret = guard->ops->set_fallback(guard->data, fallback, take.size);
	if (!ret) {
		WRITE_ONCE(guard->timeout_ms, take.timeout_ms);
		guard->buzzer_ms = take.buzzer_ms;
		hmi_guard_enter(guard, HMI_GUARD_HELD);
	}
	mutex_unlock(&guard->lock);
free:
	kvfree(fallback);
	return ret;
}

static int hmi_guard_release(struct hmi_guard *guard)
{
	int ret;

	ret = hmi_guard_lock(guard);
	if (ret)
		return ret;

	WRITE_ONCE(guard->timeout_ms, 0);
	hmi_guard_enter(guard, HMI_GUARD_IDLE);
	mutex_unlock(&guard->lock);

	return 0;
}

static long hmi_guard_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct hmi_guard *guard = file->private_data;
	void __user *user = (void __user *)arg;

	if (!READ_ONCE(guard->ops))
		return -ENODEV;

	switch (cmd) {
	case HMI_GUARD_GET_INFO:
		return copy_to_user(user, &guard->info, sizeof(guard->info)) ? -EFAULT : 0;
	case HMI_GUARD_TAKE:
		return hmi_guard_take(guard, user);
	case HMI_GUARD_RELEASE:
		return hmi_guard_release(guard);
	default:
		return -ENOTTY;
	}
}

static const struct file_operations hmi_guard_fops = {
	.owner = THIS_MODULE,
	.open = hmi_guard_open,
	.release = hmi_guard_close,
	.write = hmi_guard_write,
	.poll = hmi_guard_poll,
	.unlocked_ioctl = hmi_guard_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static struct hmi_guard *to_hmi_guard(struct device *dev)
{
	return container_of(dev, struct hmi_guard, dev);
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", hmi_guard_state_names[READ_ONCE(to_hmi_guard(dev)->state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t fallback_type_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", hmi_guard_type_names[to_hmi_guard(dev)->info.type]);
}
static DEVICE_ATTR_RO(fallback_type);

static ssize_t timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_hmi_guard(dev)->timeout_ms));
}
static DEVICE_ATTR_RO(timeout_ms);

static ssize_t trips_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_hmi_guard(dev)->trips));
}
static DEVICE_ATTR_RO(trips);

static struct attribute *hmi_guard_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_fallback_type.attr,
	&dev_attr_timeout_ms.attr,
	&dev_attr_trips.attr,
	NULL
};
ATTRIBUTE_GROUPS(hmi_guard);

static void hmi_guard_free(struct device *dev)
{
	kfree(to_hmi_guard(dev));
}

static struct class hmi_guard_class = {
	.name = HMI_GUARD_NAME,
	.dev_groups = hmi_guard_groups,
	.dev_release = hmi_guard_free,
};

static void hmi_guard_describe(struct hmi_guard_info *info, const struct hmi_guard_config *config)
{
	info->type = config->type;
	info->flags = config->ops->sound ? HMI_GUARD_INFO_BUZZER : 0;
	info->width = config->width;
	info->height = config->height;

	if (config->type == HMI_GUARD_TYPE_PAGE)
		info->max_size = sizeof(u32);
	else if (config->type == HMI_GUARD_TYPE_TEXT)
		info->max_size = config->max_text;
	else
		info->max_size = config->width * config->height * sizeof(u16);
}

/**
 * hmi_guard_register() - give a display a guard
 * @parent: the device that the display's driver is bound to
 * @config: the display; not used after the call
 *
 * The driver's functions may be called before this returns.
 *
 * Return: the guard, or an error pointer.
 */
struct hmi_guard *hmi_guard_register(struct device *parent, const struct hmi_guard_config *config)
{
	struct hmi_guard *guard;
	int minor, ret;

	guard = kzalloc(sizeof(*guard), GFP_KERNEL);
	if (!guard)
		return ERR_PTR(-ENOMEM);

	hmi_guard_describe(&guard->info, config);
	guard->ops = config->ops;
	guard->data = config->data;
	guard->state = config->abandoned ? HMI_GUARD_ABANDONED : HMI_GUARD_IDLE;
	guard->trips = config->abandoned;
	guard->pm_notifier.notifier_call = hmi_guard_pm_notify;
	mutex_init(&guard->lock);
	init_waitqueue_head(&guard->removal);
	INIT_DELAYED_WORK(&guard->expiry_work, hmi_guard_expiry_work);
	INIT_DELAYED_WORK(&guard->silence_work, hmi_guard_silence_work);
	cdev_init(&guard->cdev, &hmi_guard_fops);
	guard->cdev.owner = THIS_MODULE;

	device_initialize(&guard->dev);
	guard->dev.class = &hmi_guard_class;
	guard->dev.parent = parent;

	minor = ida_alloc_max(&hmi_guard_ida, HMI_GUARD_MINORS - 1, GFP_KERNEL);
	if (minor < 0) {
		ret = minor;
		goto put;
	}
	guard->dev.devt = MKDEV(MAJOR(hmi_guard_devt), minor);

	ret = dev_set_name(&guard->dev, HMI_GUARD_NAME "%d", minor);
	if (ret)
		goto free_minor;
	ret = register_pm_notifier(&guard->pm_notifier);
	if (ret)
		goto free_minor;
	ret = cdev_device_add(&guard->cdev, &guard->dev);
	if (ret)
		goto remove_notifier;

	return guard;

remove_notifier:
	unregister_pm_notifier(&guard->pm_notifier);
free_minor:
	ida_free(&hmi_guard_ida, minor);
put:
	put_device(&guard->dev);
	return ERR_PTR(ret);
}
EXPORT_SYMBOL_GPL(hmi_guard_register);

/**
 * hmi_guard_unregister() - take a display's guard away
 * @guard: the guard
 *
 * Waits for a call of the driver's functions that is under way, so the caller
 * must hold no lock that they take. None is called afterwards, not even to stop
 * the buzzer. A file that is still open gets ENODEV, and keeps nothing of the
 * driver alive.
 *
 * Return: whether the guard had been taken and not released. If so, nothing
 * vouches for the normal screen any more, and a driver that carries its screen
 * over to the next binding must start that one with the fallback.
 */
bool hmi_guard_unregister(struct hmi_guard *guard)
{
	bool taken;

	mutex_lock(&guard->lock);
	WRITE_ONCE(guard->ops, NULL);
	taken = guard->state != HMI_GUARD_IDLE;
	mutex_unlock(&guard->lock);
	wake_up_all(&guard->removal);

	cdev_device_del(&guard->cdev, &guard->dev);
	unregister_pm_notifier(&guard->pm_notifier);
	cancel_delayed_work_sync(&guard->expiry_work);
	cancel_delayed_work_sync(&guard->silence_work);
	ida_free(&hmi_guard_ida, MINOR(guard->dev.devt));
	put_device(&guard->dev);

	return taken;
}
EXPORT_SYMBOL_GPL(hmi_guard_unregister);

static int __init hmi_guard_init(void)
{
	int ret;

	ret = alloc_chrdev_region(&hmi_guard_devt, 0, HMI_GUARD_MINORS, HMI_GUARD_NAME);
	if (ret)
		return ret;

	ret = class_register(&hmi_guard_class);
	if (ret)
		unregister_chrdev_region(hmi_guard_devt, HMI_GUARD_MINORS);

	return ret;
}
subsys_initcall(hmi_guard_init);

static void __exit hmi_guard_exit(void)
{
	class_unregister(&hmi_guard_class);
	unregister_chrdev_region(hmi_guard_devt, HMI_GUARD_MINORS);
}
module_exit(hmi_guard_exit);

MODULE_DESCRIPTION("Fallback screens for displays whose application has died");
MODULE_LICENSE("GPL");
