// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI's fbdev device
 *
 * DRM's fbdev emulation makes the device. The driver sees only the pixels that
 * the emulation reports as damaged, and the emulation misses some:
 *
 *  - It drops all damage below the first screen of a taller buffer.
 *  - Older kernels drop a write() that lies in one row and ends at the row's end.
 *  - It does not pan to the offset that FBIOPUT_VSCREENINFO sets, and later
 *    panning is then off by that much.
 *  - It leaves the first modeset to the console, so nothing is shown while the
 *    console is on another display.
 *
 * This file takes over the three operations that are concerned: write(), the
 * report of pages written through mmap(), and panning. It also keeps the
 * removal of a device that has been mapped from hanging the kernel.
 */

#include <linux/fb.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

#include <drm/drm_client.h>
#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "fbdev.h"
#include "../compat.h"

/**
 * struct et_fbdev - lives as long as the DRM device, which the fbdev device holds
 * @drm: the DRM device
 * @helper_ops: the emulation's operations
 * @ops: a copy of them, with ours in place
 * @defio: for kernels whose fbdev devices do not each have their own
 * @show_work: puts the fbdev buffer on the screen
 */
struct et_fbdev {
	struct drm_device *drm;
	const struct fb_ops *helper_ops;
	struct fb_ops ops;
	struct fb_deferred_io defio;
	struct work_struct show_work;
};

static struct et_fbdev *to_et_fbdev(struct fb_info *info)
{
	return container_of((struct fb_ops *)info->fbops, struct et_fbdev, ops);
}

/* A blanked buffer stays on its plane, so drawing does not undo FBIOBLANK. */
static bool et_fbdev_is_on_plane(struct drm_fb_helper *helper)
{
	struct drm_plane *plane = drm_plane_from_index(helper->dev, 0);
	bool on_plane;

	drm_modeset_lock(&plane->mutex, NULL);
	on_plane = plane->state->fb == helper->fb;
	drm_modeset_unlock(&plane->mutex);

	return on_plane;
}

static void et_fbdev_show_work(struct work_struct *work)
{
	struct et_fbdev *fbdev = container_of(work, struct et_fbdev, show_work);
	struct drm_fb_helper *helper;
	int idx;

	/* The helper is freed only after the device has been unplugged. */
	if (!drm_dev_enter(fbdev->drm, &idx))
		return;

	helper = fbdev->drm->fb_helper;
	if (!et_fbdev_is_on_plane(helper)) {
		flush_work(&helper->damage_work);
		/* This does nothing while a DRM client is master of the device. */
		drm_client_modeset_commit(&helper->client);
	}

	drm_dev_exit(idx);
}

/* A program has written the bytes from @start up to @end. */
static void et_fbdev_damage(struct fb_info *info, unsigned long start, unsigned long end)
{
	struct drm_fb_helper *helper = info->par;
	u32 top = start / info->fix.line_length;
	u32 bottom = min_t(u32, DIV_ROUND_UP(end, info->fix.line_length), helper->fb->height);

	if (top >= bottom)
		return;

	drm_fb_helper_damage_area(info, 0, top, helper->fb->width, bottom - top);

	/*
	 * A modeset cannot be done here, under a lock that page faults take. The
	 * queue is freezable so that none is done while the system is suspended.
	 */
	queue_work(system_freezable_wq, &to_et_fbdev(info)->show_work);
}

static ssize_t et_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			      loff_t *pos)
{
	unsigned long start = *pos;
	ssize_t written;

	written = to_et_fbdev(info)->helper_ops->fb_write(info, buf, count, pos);
	if (written > 0)
		et_fbdev_damage(info, start, start + written);

	return written;
}

static void et_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	unsigned long start = ULONG_MAX, end = 0;
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list) {
		start = min(start, page->offset);
		end = max(end, page->offset + PAGE_SIZE);
	}

	if (start < end)
		et_fbdev_damage(info, start, end);
}

/*
 * Before Linux 6.11, programs draw into a shadow of the DRM buffer, and what
 * they write through mmap() is copied a little later. Without this, panning to a
 * page that has just been drawn would first show what the page held before.
 */
static void et_fbdev_flush_shadow(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	if (info->screen_buffer == helper->buffer->map.vaddr)
		return;

	drm_fb_helper_damage_area(info, 0, 0, helper->fb->width, helper->fb->height);
	flush_work(&helper->damage_work);
}

/* fbdev checks the offsets against a resolution that programs can lower, but the mode is fixed. */
static void et_fbdev_set_origin(struct drm_fb_helper *helper, const struct fb_var_screeninfo *var)
{
	struct drm_mode_set *modeset = &helper->client.modesets[0];

	lockdep_assert_held(&helper->lock);

	mutex_lock(&helper->client.modeset_mutex);
	if (modeset->mode) {
		modeset->x = min(var->xoffset, helper->fb->width - modeset->mode->hdisplay);
		modeset->y = min(var->yoffset, helper->fb->height - modeset->mode->vdisplay);
	}
	mutex_unlock(&helper->client.modeset_mutex);
}

static int et_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	int ret;

	if (oops_in_progress)
		return -EBUSY;

	et_fbdev_flush_shadow(info);

	mutex_lock(&helper->lock);
	et_fbdev_set_origin(helper, var);
	ret = drm_client_modeset_commit(&helper->client);
	if (ret)
		et_fbdev_set_origin(helper, &info->var);
	mutex_unlock(&helper->lock);

	return ret;
}

static void et_fbdev_return_pages(struct address_space *mapping)
{
	struct folio *folio;
	unsigned long index;

	xa_lock_irq(&mapping->i_pages);
	xa_for_each(&mapping->i_pages, index, folio)
		if (!xa_is_value(folio))
			folio->mapping = mapping;
	xa_unlock_irq(&mapping->i_pages);
}

/*
 * In Linux 6.12, fbdev makes a page of the buffer its own when a program touches
 * it through mmap(), and leaves it without an owner afterwards. The buffer's
 * shmem file then loops for ever when it is freed, unless it gets its pages back.
 * The helper both looks at their owners and clears them, so this is done twice.
 */
static void et_fbdev_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct file *shmem = get_file(helper->fb->obj[0]->filp);

	et_fbdev_return_pages(shmem->f_mapping);
	to_et_fbdev(info)->helper_ops->fb_destroy(info);
	et_fbdev_return_pages(shmem->f_mapping);
	fput(shmem);
}

static void et_fbdev_release(struct drm_device *drm, void *data)
{
	struct et_fbdev *fbdev = data;

	cancel_work_sync(&fbdev->show_work);
}

/* Call this after drm_client_setup(). If that made no fbdev device, it does nothing. */
int et_fbdev_adopt(struct drm_device *drm)
{
	struct fb_info *info = drm->fb_helper ? hmi_fb_helper_info(drm->fb_helper) : NULL;
	struct et_fbdev *fbdev;
	int ret;

	if (!info || !info->fbdefio)
		return 0;

	fbdev = drmm_kzalloc(drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	fbdev->drm = drm;
	INIT_WORK(&fbdev->show_work, et_fbdev_show_work);
	ret = drmm_add_action_or_reset(drm, et_fbdev_release, fbdev);
	if (ret)
		return ret;

	fbdev->helper_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = et_fbdev_write;
	fbdev->ops.fb_destroy = et_fbdev_destroy;
	fbdev->ops.fb_pan_display = et_fbdev_pan_display;

	lock_fb_info(info);
	/* The device is registered already, and write() takes no lock. */
	smp_store_release(&info->fbops, &fbdev->ops);
	ret = hmi_fb_set_deferred_io(info, &fbdev->defio, et_fbdev_deferred_io);
	unlock_fb_info(info);

	return ret;
}
