// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcdN */

#include <linux/backlight.h>
#include <linux/fs.h>
#include <linux/hmi/lcd.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "mccmdb.h"

/* A write of up to this many bytes is never mixed with another. */
#define MCCMDB_ATOMIC_WRITE	4096

struct mccmdb_file {
	struct mccmdb *lcd;
	struct mccmdb_parser parser;
};

static DEFINE_IDA(mccmdb_text_ida);

/*
 * Each file has its own parser, so that writers cannot break each other's
 * sequences. But charlcd, which is write-only, lets a script begin a sequence
 * with one command and end it with the next, so write-only files pass an
 * unfinished one on.
 */
static void mccmdb_pass_sequence(struct file *file, struct mccmdb_parser *to,
				 struct mccmdb_parser *from)
{
	struct mccmdb_file *priv = file->private_data;

	if (file->f_mode & FMODE_READ)
		return;

	mutex_lock(&priv->lcd->text.lock);
	mccmdb_parser_hand_over(to, from);
	mutex_unlock(&priv->lcd->text.lock);
}

static int mccmdb_text_open(struct inode *inode, struct file *file)
{
	struct mccmdb *lcd = container_of(file->private_data, struct mccmdb, text.misc);
	struct mccmdb_file *priv;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL_ACCOUNT);
	if (!priv)
		return -ENOMEM;

	/* misc_deregister() waits for an open that is under way. */
	kref_get(&lcd->ref);
	priv->lcd = lcd;
	file->private_data = priv;
	mccmdb_pass_sequence(file, &priv->parser, &lcd->text.left_over);

	return stream_open(inode, file);
}

static int mccmdb_text_release(struct inode *inode, struct file *file)
{
	struct mccmdb_file *priv = file->private_data;

	mccmdb_pass_sequence(file, &priv->lcd->text.left_over, &priv->parser);
	mccmdb_put(priv->lcd);
	kfree(priv);

	return 0;
}

static void mccmdb_text_apply(struct mccmdb_file *priv, const u8 *text, size_t len)
{
	struct mccmdb *lcd = priv->lcd;
	unsigned int asks = 0;

	mutex_lock(&lcd->state_lock);
	mccmdb_parse(&priv->parser, &lcd->want.screen, text, len, &asks);
	mutex_unlock(&lcd->state_lock);

	if (asks & MCCMDB_ASK_FLASH)
		mccmdb_flash(lcd);

	if (asks & (MCCMDB_ASK_LIGHT_ON | MCCMDB_ASK_LIGHT_OFF)) {
		int brightness = !!(asks & MCCMDB_ASK_LIGHT_ON);

		/* Setting it sends a uevent, even if nothing changes. */
		if (READ_ONCE(lcd->backlight->props.brightness) != brightness)
			backlight_device_set_brightness(lcd->backlight, brightness);
	}

	mccmdb_changed(lcd, asks & MCCMDB_ASK_INIT ? MCCMDB_RESTART : MCCMDB_CHANGES);
}

static int mccmdb_text_write_piece(struct mccmdb_file *priv, const char __user *buf, size_t len)
{
	struct mccmdb *lcd = priv->lcd;
	int ret = 0;
	u8 *text;

	text = memdup_user(buf, len);
	if (IS_ERR(text))
		return PTR_ERR(text);

	mutex_lock(&lcd->text.lock);
	if (READ_ONCE(lcd->gone))
		ret = -ENODEV;
	else
		mccmdb_text_apply(priv, text, len);
	mutex_unlock(&lcd->text.lock);

	kfree(text);
	return ret;
}

static ssize_t mccmdb_text_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	size_t done = 0;

	while (done < count) {
		size_t len = min_t(size_t, count - done, MCCMDB_ATOMIC_WRITE);
		int ret;

		ret = mccmdb_text_write_piece(file->private_data, buf + done, len);
		if (ret)
			return done ? (ssize_t)done : ret;

		done += len;
		if (signal_pending(current))
			break;
		cond_resched();
	}

	return done;
}

static int mccmdb_text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct mccmdb_file *priv = file->private_data;

	return mccmdb_sync(&priv->lcd->requests);
}

static __poll_t mccmdb_text_poll(struct file *file, poll_table *wait)
{
	struct mccmdb_file *priv = file->private_data;

	poll_wait(file, &priv->lcd->text.removal, wait);

	return READ_ONCE(priv->lcd->gone) ? EPOLLHUP | EPOLLERR : EPOLLOUT | EPOLLWRNORM;
}

static void mccmdb_describe(struct hmi_lcd_screen *out, const struct mccmdb_screen *screen)
{
	const struct mccmdb_geometry *geometry = &screen->geometry;
	unsigned int x, y;

	memset(out, 0, sizeof(*out));
	out->columns = geometry->columns;
	out->rows = geometry->rows;
	out->x = screen->x;
	out->y = screen->y;

	if (screen->control & HD44780_DISPLAY_ON)
		out->modes |= HMI_LCD_MODE_DISPLAY;
	if (screen->control & HD44780_CURSOR_ON)
		out->modes |= HMI_LCD_MODE_CURSOR;
	if (screen->control & HD44780_BLINK_ON)
		out->modes |= HMI_LCD_MODE_BLINK;

	for (y = 0; y < geometry->rows; y++)
		for (x = 0; x < geometry->columns; x++)
			out->cells[y * geometry->columns + x] =
				screen->cells[mccmdb_cell_index(geometry, x, y)];

	BUILD_BUG_ON(sizeof(out->glyphs) != sizeof(screen->glyphs));
	memcpy(out->glyphs, screen->glyphs, sizeof(out->glyphs));
}

static long mccmdb_text_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct mccmdb_file *priv = file->private_data;
	void __user *user = (void __user *)arg;
	struct mccmdb *lcd = priv->lcd;
	struct hmi_lcd_screen screen;

	if (cmd != HMI_LCD_GET_SCREEN)
		return -ENOTTY;
	if (!(file->f_mode & FMODE_READ))
		return -EBADF;
	if (READ_ONCE(lcd->gone))
		return -ENODEV;

	if (copy_from_user(&screen, user, sizeof(screen)))
		return -EFAULT;
	if (screen.flags || memchr_inv(screen.reserved, 0, sizeof(screen.reserved)))
		return -EINVAL;

	mutex_lock(&lcd->state_lock);
	mccmdb_describe(&screen, &lcd->want.screen);
	mutex_unlock(&lcd->state_lock);

	return copy_to_user(user, &screen, sizeof(screen)) ? -EFAULT : 0;
}

static const struct file_operations mccmdb_text_fops = {
	.owner = THIS_MODULE,
	.open = mccmdb_text_open,
	.release = mccmdb_text_release,
	.write = mccmdb_text_write,
	.fsync = mccmdb_text_fsync,
	.poll = mccmdb_text_poll,
	.unlocked_ioctl = mccmdb_text_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

int mccmdb_text_add(struct mccmdb *lcd)
{
	struct mccmdb_text *text = &lcd->text;
	int ret;

	text->id = ida_alloc(&mccmdb_text_ida, GFP_KERNEL);
	if (text->id < 0)
		return text->id;

	mutex_init(&text->lock);
	init_waitqueue_head(&text->removal);
	snprintf(text->name, sizeof(text->name), "lcd%d", text->id);
	text->misc.name = text->name;
	text->misc.minor = MISC_DYNAMIC_MINOR;
	text->misc.fops = &mccmdb_text_fops;
	text->misc.parent = lcd->dev;

	ret = misc_register(&text->misc);
	if (ret)
		ida_free(&mccmdb_text_ida, text->id);

	return ret;
}

/* lcd->gone is set. */
void mccmdb_text_remove(struct mccmdb *lcd)
{
	struct mccmdb_text *text = &lcd->text;

	misc_deregister(&text->misc);
	ida_free(&mccmdb_text_ida, text->id);

	/* Wait for a write that may be using the backlight or queueing work. */
	mutex_lock(&text->lock);
	mutex_unlock(&text->lock);
	wake_up_all(&text->removal);
}
