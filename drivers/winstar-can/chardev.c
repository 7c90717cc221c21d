// SPDX-License-Identifier: GPL-2.0-only
/* /dev/hmi-oled<N>; see <linux/hmi/oled.h> */

#include <linux/capability.h>
#include <linux/freezer.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "winstar.h"
#include "../compat.h"

#define WS_RESERVED(arg)	(memchr_inv(&(arg)->reserved, 0, sizeof((arg)->reserved)))

/**
 * struct ws_file - an open file; ws->lock guards all but @ws
 * @ws: the display
 * @refusals: the display's count of refused writes when this file last heard of one
 * @sets_items: it has changed an item that is not a graph
 * @own_changes: the display's count of changes after the file's last other change
 * @reader: its touches; in the display's list while the file listens
 */
struct ws_file {
	struct ws_display *ws;
	u32 refusals;
	bool sets_items;
	u64 own_changes;
	struct ws_reader reader;
};

/* A request without notes fills only the start of the structure with them. */
union ws_ioctl_arg {
	struct hmi_oled_status status;
	struct hmi_oled_noted_pages pages;
	struct hmi_oled_noted_item item;
	struct hmi_oled_setting setting;
	struct hmi_oled_clock clock;
	struct hmi_oled_beep beep;
	struct hmi_oled_sync sync;
	struct hmi_oled_sdo sdo;
};

static DEFINE_IDA(ws_ida);

static void ws_listen(struct ws_file *wf, bool on)
{
	struct ws_display *ws = wf->ws;

	spin_lock_bh(&ws->lock);
	if (on && list_empty(&wf->reader.node)) {
		list_add(&wf->reader.node, &ws->touch.readers);
		ws_touch_listen(ws, true);
	} else if (!on && !list_empty(&wf->reader.node)) {
		list_del_init(&wf->reader.node);
		ws_touch_listen(ws, false);
	}
	spin_unlock_bh(&ws->lock);
}

static int ws_open(struct inode *inode, struct file *file)
{
	struct ws_display *ws = container_of(file->private_data, struct ws_display, misc);
	struct ws_file *wf = kzalloc(sizeof(*wf), GFP_KERNEL);

	if (!wf)
		return -ENOMEM;

	/* The display is still there, because misc_deregister() waits for this function. */
	kref_get(&ws->kref);
	wf->ws = ws;
	INIT_LIST_HEAD(&wf->reader.node);
	INIT_KFIFO(wf->reader.touches);

	spin_lock_bh(&ws->lock);
	wf->refusals = ws->refusals;
	spin_unlock_bh(&ws->lock);

	file->private_data = wf;
	return stream_open(inode, file);
}

static int ws_release(struct inode *inode, struct file *file)
{
	struct ws_file *wf = file->private_data;
	struct ws_display *ws = wf->ws;

	ws_listen(wf, false);
	kfree(wf);
	ws_put(ws);
	return 0;
}

static ssize_t ws_file_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct ws_file *wf = file->private_data;
	struct ws_display *ws = wf->ws;
	struct hmi_oled_touch touch;
	size_t done = 0;
	bool got;

	if (count < sizeof(touch))
		return -EINVAL;

	while (count - done >= sizeof(touch)) {
		spin_lock_bh(&ws->lock);
		got = kfifo_get(&wf->reader.touches, &touch);
		spin_unlock_bh(&ws->lock);

		if (got) {
			if (copy_to_user(buf + done, &touch, sizeof(touch)))
				return done ?: -EFAULT;
			done += sizeof(touch);
			continue;
		}

		if (done)
			break;
		if (READ_ONCE(ws->gone))
			return -ENODEV;
		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(ws->wait, !kfifo_is_empty(&wf->reader.touches) ||
					     READ_ONCE(ws->gone)))
			return -ERESTARTSYS;
	}
	return done;
}

static __poll_t ws_poll(struct file *file, poll_table *wait)
{
	struct ws_file *wf = file->private_data;
	__poll_t mask = 0;

	poll_wait(file, &wf->ws->wait, wait);

	if (!kfifo_is_empty(&wf->reader.touches))
		mask |= EPOLLIN | EPOLLRDNORM;
	if (READ_ONCE(wf->ws->gone))
		mask |= EPOLLHUP | EPOLLERR;
	return mask;
}

static int ws_get_status(struct ws_display *ws, struct hmi_oled_status *status)
{
	unsigned int i;

	spin_lock_bh(&ws->lock);
	status->flags = (ws->online ? HMI_OLED_INFO_ONLINE : 0) |
			(ws->old_firmware ? HMI_OLED_INFO_NMT : 0);
	for (i = 0; i < HMI_OLED_PAGES; i++)
		if (ws->pages[i])
			status->pages |= BIT(i);
	status->node_id = ws->link.node_id;
	status->items = ws->items;
	status->stored_pages = ws->stored_pages;
	status->page = ws->page;
	status->mode = ws->mode;
	memcpy(status->model, ws->model, sizeof(status->model));
	spin_unlock_bh(&ws->lock);

	return 0;
}

static int ws_apply_setting(struct ws_file *wf, unsigned int cmd,
			    const struct hmi_oled_setting *arg)
{
	struct ws_display *ws = wf->ws;

	if (WS_RESERVED(arg))
		return -EINVAL;
	if (cmd == HMI_OLED_SET_BACKGROUND)
		return ws_pages_set_background(ws, arg->page, arg->value);
	if (arg->page)
		return -EINVAL;
	if (cmd == HMI_OLED_SHOW_PAGE)
		return ws_pages_show(ws, arg->value);
	if (arg->value > 1)
		return -EINVAL;

	if (cmd == HMI_OLED_LISTEN) {
		ws_listen(wf, arg->value);
		return 0;
	}

	spin_lock_bh(&ws->lock);
	ws->mode = arg->value;
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);
	return 0;
}

static int ws_set_clock(struct ws_display *ws, const struct hmi_oled_clock *arg)
{
	if (WS_RESERVED(arg))
		return -EINVAL;
	if (arg->seconds < mktime64(2000, 1, 1, 0, 0, 0) ||
	    arg->seconds >= mktime64(2256, 1, 1, 0, 0, 0))
		return -ERANGE;

	spin_lock_bh(&ws->lock);
	ws->clock_offset = arg->seconds - ktime_get_boottime_seconds();
	ws->clock_id++;
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);
	return 0;
}

static int ws_beep_pattern(struct ws_display *ws, const struct hmi_oled_beep *arg)
{
	int ret;

	if (WS_RESERVED(arg) || !arg->cycles || !arg->high)
		return -EINVAL;

	ret = ws_beep(ws, arg);
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);
	return 0;
}

static bool ws_has_settled(struct ws_display *ws, u64 changes, u64 samples)
{
	bool settled;

	/* Samples that are sent again, as after a change of page, are everybody's. */
	spin_lock_bh(&ws->lock);
	samples = max(samples, min(changes, ws->replay_changes));
	settled = ws->gone ||
		  (ws->all_but_samples.reached >= changes && ws->all.reached >= samples);
	spin_unlock_bh(&ws->lock);

	return settled;
}

static int ws_sync(struct ws_file *wf, struct hmi_oled_sync *arg)
{
	struct ws_display *ws = wf->ws;
	u64 changes, samples;
	long left;

	if (WS_RESERVED(arg) || arg->flags & ~(HMI_OLED_SYNC_READ | HMI_OLED_SYNC_REDRAW))
		return -EINVAL;

	arg->abort_code = 0;
	arg->index = 0;
	arg->sub = 0;

	/* A beep that was written to the input device counts too. */
	flush_work(&ws->beep_work);

	spin_lock_bh(&ws->lock);
	if (arg->flags & HMI_OLED_SYNC_REDRAW)
		ws_reset(ws);
	if (arg->flags & HMI_OLED_SYNC_READ) {
		ws->fetch_wanted = true;
		ws_changed(ws);
	}
	changes = ws->changes;

	/* A program that only sets or reads items need not wait for another one's samples. */
	samples = changes;
	if ((wf->sets_items || arg->flags & HMI_OLED_SYNC_READ) &&
	    !(arg->flags & HMI_OLED_SYNC_REDRAW))
		samples = wf->own_changes;
	spin_unlock_bh(&ws->lock);

	left = wait_event_freezable_timeout(ws->wait, ws_has_settled(ws, changes, samples),
					    msecs_to_jiffies(arg->timeout_ms));
	if (left <= 0)
		return left ? -EINTR : -ETIMEDOUT;
	if (READ_ONCE(ws->gone))
		return -ENODEV;

	spin_lock_bh(&ws->lock);
	if (wf->refusals != ws->refusals) {
		wf->refusals = ws->refusals;
		arg->abort_code = ws->refusal.abort_code;
		arg->index = ws->refusal.index;
		arg->sub = ws->refusal.sub;
	}
	spin_unlock_bh(&ws->lock);

	return arg->abort_code ? -EREMOTEIO : 0;
}

/* Sent once: the driver cannot know whether repeating it is safe. */
static int ws_raw_sdo(struct ws_display *ws, struct hmi_oled_sdo *arg)
{
	struct ws_sdo sdo = {
		.index = arg->index,
		.sub = arg->sub,
		.write = arg->flags & HMI_OLED_SDO_WRITE,
		.data = arg->data,
		.size = arg->size,
	};
	int ret;

	arg->abort_code = 0;

	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;
	if (WS_RESERVED(arg) || arg->flags & ~(HMI_OLED_SDO_WRITE | HMI_OLED_SDO_FORCE) ||
	    arg->size > sizeof(arg->data) || arg->timeout_ms > WS_MAX_TIMEOUT_MS)
		return -EINVAL;
	if (ws_object_is_dangerous(arg->index) && !(arg->flags & HMI_OLED_SDO_FORCE))
		return -EACCES;

	ret = ws_client_transfer(&ws->client, &sdo, ws_client_epoch(&ws->client), arg->timeout_ms,
				 true);
	arg->abort_code = sdo.abort_code;
	arg->size = ret ? 0 : sdo.done;

	if (sdo.write && sdo.index == WS_OBJ_MODE) {
		spin_lock_bh(&ws->lock);
		WRITE_ONCE(ws->mode_disturbed, true);
		spin_unlock_bh(&ws->lock);
	}
	return ret;
}

/* Notes a change by this file, after which HMI_OLED_SYNC waits for graphs too. */
static int ws_own_change(struct ws_file *wf, int ret)
{
	spin_lock_bh(&wf->ws->lock);
	if (!ret)
		wf->own_changes = wf->ws->changes;
	spin_unlock_bh(&wf->ws->lock);

	return ret;
}

static int ws_set_item(struct ws_file *wf, const struct hmi_oled_update *arg, const s64 *quantity)
{
	int type;

	if (WS_RESERVED(arg))
		return -EINVAL;

	type = ws_pages_set_item(wf->ws, arg, quantity);
	if (type < 0)
		return type;
	if (type == HMI_OLED_GRAPH)
		return ws_own_change(wf, 0);

	spin_lock_bh(&wf->ws->lock);
	wf->sets_items = true;
	spin_unlock_bh(&wf->ws->lock);
	return 0;
}

/* Called before the values are read, so that no change can fall between the two. */
static void ws_hand_out_values(struct ws_file *wf)
{
	spin_lock_bh(&wf->ws->lock);
	wf->reader.knows_values = true;
	spin_unlock_bh(&wf->ws->lock);
}

static int ws_dispatch(struct ws_file *wf, unsigned int cmd, union ws_ioctl_arg *arg)
{
	struct ws_display *ws = wf->ws;

	switch (cmd) {
	case HMI_OLED_GET_STATUS:
		return ws_get_status(ws, &arg->status);
	case HMI_OLED_SET_PAGES:
	case HMI_OLED_SET_NOTED_PAGES:
		if (WS_RESERVED(&arg->pages.pages))
			return -EINVAL;
		return ws_own_change(wf, ws_pages_set(ws, &arg->pages));
	case HMI_OLED_GET_PAGE:
	case HMI_OLED_GET_NOTED_PAGE:
		ws_hand_out_values(wf);
		return WS_RESERVED(&arg->pages.pages) ? -EINVAL : ws_pages_get(ws, &arg->pages);
	case HMI_OLED_SET_ITEM:
		return ws_set_item(wf, &arg->item.update, NULL);
	case HMI_OLED_SET_NOTED_ITEM:
		return ws_set_item(wf, &arg->item.update, &arg->item.note.value);
	case HMI_OLED_GET_ITEM:
	case HMI_OLED_GET_NOTED_ITEM:
		ws_hand_out_values(wf);
		return WS_RESERVED(&arg->item.update) ? -EINVAL : ws_pages_get_item(ws, &arg->item);
	case HMI_OLED_SET_CLOCK:
		return ws_set_clock(ws, &arg->clock);
	case HMI_OLED_BEEP:
		return ws_beep_pattern(ws, &arg->beep);
	case HMI_OLED_SYNC:
		return ws_sync(wf, &arg->sync);
	case HMI_OLED_SDO:
		return ws_raw_sdo(ws, &arg->sdo);
	case HMI_OLED_SHOW_PAGE:
	case HMI_OLED_SET_MODE:
		return ws_own_change(wf, ws_apply_setting(wf, cmd, &arg->setting));
	default:
		return ws_apply_setting(wf, cmd, &arg->setting);
	}
}

static long ws_ioctl(struct file *file, unsigned int cmd, unsigned long address)
{
	bool writable = file->f_mode & FMODE_WRITE;
	void __user *user = (void __user *)address;
	struct ws_file *wf = file->private_data;
	union ws_ioctl_arg arg;
	int ret;

	switch (cmd) {
	case HMI_OLED_SET_PAGES:
	case HMI_OLED_SET_NOTED_PAGES:
	case HMI_OLED_SET_ITEM:
	case HMI_OLED_SET_NOTED_ITEM:
	case HMI_OLED_SHOW_PAGE:
	case HMI_OLED_SET_BACKGROUND:
	case HMI_OLED_SET_MODE:
	case HMI_OLED_SET_CLOCK:
	case HMI_OLED_BEEP:
	case HMI_OLED_SDO:
		if (!writable)
			return -EBADF;
		break;
	case HMI_OLED_GET_STATUS:
	case HMI_OLED_GET_PAGE:
	case HMI_OLED_GET_NOTED_PAGE:
	case HMI_OLED_GET_ITEM:
	case HMI_OLED_GET_NOTED_ITEM:
	case HMI_OLED_LISTEN:
	case HMI_OLED_SYNC:
		break;
	default:
		return -ENOTTY;
	}

	if (READ_ONCE(wf->ws->gone))
		return -ENODEV;

	memset(&arg, 0, sizeof(arg));
	if (_IOC_DIR(cmd) & _IOC_WRITE && copy_from_user(&arg, user, _IOC_SIZE(cmd)))
		return -EFAULT;
	if (cmd == HMI_OLED_SYNC && arg.sync.flags & HMI_OLED_SYNC_REDRAW && !writable)
		return -EBADF;

	/* Abort codes go back with the error. */
	ret = ws_dispatch(wf, cmd, &arg);
	if (_IOC_DIR(cmd) & _IOC_READ && copy_to_user(user, &arg, _IOC_SIZE(cmd)))
		return -EFAULT;
	return ret;
}

static const struct file_operations ws_fops = {
	.owner = THIS_MODULE,
	.open = ws_open,
	.release = ws_release,
	.read = ws_file_read,
	.poll = ws_poll,
	.unlocked_ioctl = ws_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static void ws_chardev_unregister(void *data)
{
	struct ws_display *ws = data;

	misc_deregister(&ws->misc);
	ida_free(&ws_ida, ws->minor_id);

	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->gone, true);
	spin_unlock_bh(&ws->lock);
	wake_up_interruptible_all(&ws->wait);
}

int ws_chardev_register(struct ws_display *ws)
{
	int ret;

	ws->minor_id = ida_alloc(&ws_ida, GFP_KERNEL);
	if (ws->minor_id < 0)
		return ws->minor_id;

	ws->misc.minor = MISC_DYNAMIC_MINOR;
	ws->misc.fops = &ws_fops;
	ws->misc.parent = ws->dev;
	ws->misc.name = devm_kasprintf(ws->dev, GFP_KERNEL, "hmi-oled%d", ws->minor_id);

	ret = ws->misc.name ? misc_register(&ws->misc) : -ENOMEM;
	if (ret) {
		ida_free(&ws_ida, ws->minor_id);
		return ret;
	}
	return devm_add_action_or_reset(ws->dev, ws_chardev_unregister, ws);
}
