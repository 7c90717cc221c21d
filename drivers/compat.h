/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. Every shim that an older one
 * needs is here, labelled with the mainline release that made it unnecessary.
 * No shim tests the kernel's version, since stable and vendor trees take changes
 * from later releases. Kbuild.compat reads the headers and defines HMI_HAVE_*.
 *
 * Include this last: the shims for a subsystem apply if its header came before.
 */
#ifndef HMI_COMPAT_H
#define HMI_COMPAT_H

/* 6.12: the header moved */
#ifdef HMI_HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* 6.6: a line discipline's receive_buf() takes u8 flags and a size_t */
#ifndef HMI_HAVE_LDISC_U8_FLAGS
#define tty_rx_flag_t char
#define tty_rx_count_t int
#else
#define tty_rx_flag_t u8
#define tty_rx_count_t size_t
#endif

/* 6.11: a bus's match() takes a const driver */
#ifndef HMI_HAVE_BUS_MATCH_CONST
#define bus_match_driver_t struct device_driver
#else
#define bus_match_driver_t const struct device_driver
#endif

#ifdef _LINUX_SERDEV_H
#include <linux/tty.h>
#include <linux/uaccess.h>

/* 6.9: serdev's receive_buf() returns size_t */
#define serdev_rx_t typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

/*
 * Every release: serdev tells neither how many bytes are queued nor how many were
 * damaged, so go to the tty. Its port is the first member of the controller's
 * private data. That is not promised anywhere, so believe it only if the port
 * points back.
 */
static inline struct tty_struct *hmi_serdev_get_tty(struct serdev_device *serdev)
{
	struct tty_port **data = serdev_controller_get_drvdata(serdev->ctrl), *port;
	void *client;

	if (!data || copy_from_kernel_nofault(&port, data, sizeof(void *)) || !port ||
	    copy_from_kernel_nofault(&client, &port->client_data, sizeof(client)) ||
	    client != serdev->ctrl)
		return NULL;

	return tty_port_tty_get(port);
}

#ifdef SERDEV_PARITY_SPACE
#define hmi_serdev_set_baudrate serdev_device_set_baudrate
#define hmi_serdev_set_space_parity(serdev) serdev_device_set_parity(serdev, SERDEV_PARITY_SPACE)
#else
/*
 * Every release without the serdev patches in drivers/patches: serdev can
 * neither set space parity nor tell which rate the UART chose.
 */
static inline unsigned int hmi_serdev_set_baudrate(struct serdev_device *serdev, unsigned int baud)
{
	struct tty_struct *tty = hmi_serdev_get_tty(serdev);

	baud = serdev_device_set_baudrate(serdev, baud);
	if (tty)
		baud = tty_get_baud_rate(tty);
	tty_kref_put(tty);

	return baud;
}

static inline int hmi_serdev_set_space_parity(struct serdev_device *serdev)
{
	struct tty_struct *tty = hmi_serdev_get_tty(serdev);
	struct ktermios termios;
	tcflag_t parity;

	if (!tty)
		return -EOPNOTSUPP;

	termios = tty->termios;
	termios.c_cflag = (termios.c_cflag & ~PARODD) | PARENB | CMSPAR;
	tty_set_termios(tty, &termios);
	parity = tty->termios.c_cflag & (PARENB | PARODD | CMSPAR);
	tty_kref_put(tty);

	return parity == (PARENB | CMSPAR) ? 0 : -EINVAL;
}
#endif
#endif

#ifdef _DRM_DRV_H_
/* 6.14: struct drm_driver has no date */
#ifdef HMI_HAVE_DRM_DRIVER_DATE
#define HMI_DRM_DRIVER_DATE .date = "0",
#else
#define HMI_DRM_DRIVER_DATE
#endif

/* 7.2: struct drm_atomic_state became struct drm_atomic_commit */
#ifndef HMI_HAVE_DRM_ATOMIC_COMMIT
#include <drm/drm_atomic.h>
#define drm_atomic_commit drm_atomic_state
#endif

/* 6.11: shmem buffers have console helpers of their own (6.2: the generic ones moved) */
#if defined(HMI_HAVE_DRM_FBDEV_SHMEM_H)
#include <drm/drm_fbdev_shmem.h>
#elif defined(HMI_HAVE_DRM_FBDEV_GENERIC_H)
#include <drm/drm_fbdev_generic.h>
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#else
#include <drm/drm_fb_helper.h>
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#endif

/*
 * 6.13: drm_client_setup() starts the console (6.14: its header moved). Late 6.12.y
 * has the function, but cannot use it with shmem buffers.
 */
#if !defined(DRM_FBDEV_SHMEM_DRIVER_OPS)
#define drm_client_setup(drm, format) drm_fbdev_shmem_setup(drm, 16)
#define DRM_FBDEV_SHMEM_DRIVER_OPS .patchlevel = 0
#elif defined(HMI_HAVE_DRM_CLIENTS_FOLDER)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#endif

#if defined(DRM_FB_HELPER_H) && defined(CONFIG_DRM_FBDEV_EMULATION)
/* 6.2: drm_fb_helper.fbdev became info */
#ifdef HMI_HAVE_DRM_FB_HELPER_INFO
#define hmi_fb_helper_info(helper) ((helper)->info)
#else
#define hmi_fb_helper_info(helper) ((helper)->fbdev)
#endif

/* 6.5: drivers can report damage to the fbdev emulation */
#ifndef HMI_HAVE_DRM_FB_HELPER_DAMAGE_AREA
static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width,
					     u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	unsigned long flags;

	spin_lock_irqsave(&helper->damage_lock, flags);
	*clip = (struct drm_clip_rect){
		.x1 = min_t(u32, x, clip->x1), .x2 = max_t(u32, x + width, clip->x2),
		.y1 = min_t(u32, y, clip->y1), .y2 = max_t(u32, y + height, clip->y2),
	};
	spin_unlock_irqrestore(&helper->damage_lock, flags);
	schedule_work(&helper->damage_work);
}
#endif

/*
 * 6.2: each emulated fbdev device has its own struct fb_deferred_io. Before, all
 * shared one, and took written pages from each other's list; @spare replaces it.
 * That cannot be done under a program that has opened the device already, so the
 * shared one then stays. The caller holds the lock of @info.
 */
static inline int hmi_fb_set_deferred_io(struct fb_info *info, struct fb_deferred_io *spare,
					 void (*callback)(struct fb_info *, struct list_head *))
{
#ifdef HMI_HAVE_DRM_FB_HELPER_FBDEFIO
	WRITE_ONCE(info->fbdefio->deferred_io, callback);
	return 0;
#else
	int ret;

	if (refcount_read(&info->count) > 1)
		return 0;

	spare->delay = info->fbdefio->delay;
	spare->deferred_io = callback;
	fb_deferred_io_cleanup(info);
	info->fbdefio = spare;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;

	return ret;
#endif
}
#endif

/* 6.10: backlight_ops.check_fb() became controls_device() */
#ifndef HMI_HAVE_BACKLIGHT_CONTROLS_DEVICE
#define controls_device check_fb
#define backlight_display_t struct fb_info
#define backlight_match_t int
#else
#define backlight_display_t struct device
#define backlight_match_t bool
#endif

/* 6.17: gpio_chip.set() and set_multiple() return an error */
#ifndef HMI_HAVE_GPIO_SET_RETURNS_INT
#define HMI_GPIO_SETTERS(one, many)							\
	static void one##_void(struct gpio_chip *chip, unsigned int line, int value)	\
	{										\
		one(chip, line, value);							\
	}										\
	static void many##_void(struct gpio_chip *chip, unsigned long *mask,		\
				unsigned long *bits)					\
	{										\
		many(chip, mask, bits);							\
	}
#define HMI_GPIO_SETTER(name) name##_void
#else
#define HMI_GPIO_SETTERS(one, many)
#define HMI_GPIO_SETTER(name) name
#endif

/* 7.3: the function moved to drm_of.h */
#ifndef HMI_HAVE_DRM_OF_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* 6.16, and late 6.12.y: panels are allocated by the core */
#if defined(__DRM_PANEL_H__) && !defined(devm_drm_panel_alloc)
#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) ({	\
	struct device *panel_dev = (dev);					\
	type *container = devm_kzalloc(panel_dev, sizeof(*container), GFP_KERNEL); \
										\
	if (container)								\
		drm_panel_init(&container->member, panel_dev, funcs, connector_type); \
	container ?: ERR_PTR(-ENOMEM);						\
})
#endif

/* 6.11: a platform driver's remove() returns void (6.3, and late 6.1.y: remove_new() does) */
#if defined(HMI_HAVE_PLATFORM_REMOVE_NEW)
#define HMI_DEFINE_PLATFORM_REMOVE(name)
#define HMI_PLATFORM_REMOVE(name) .remove_new = name
#elif defined(HMI_HAVE_PLATFORM_REMOVE_VOID)
#define HMI_DEFINE_PLATFORM_REMOVE(name)
#define HMI_PLATFORM_REMOVE(name) .remove = name
#else
#define HMI_DEFINE_PLATFORM_REMOVE(name) \
	static int name##_int(struct platform_device *pdev) { name(pdev); return 0; }
#define HMI_PLATFORM_REMOVE(name) .remove = name##_int
#endif

/* 6.11: the backlight class has its own power constants */
#if defined(_LINUX_BACKLIGHT_H) && !defined(BACKLIGHT_POWER_OFF)
#define BACKLIGHT_POWER_OFF FB_BLANK_POWERDOWN
#endif

/* 6.8, and 6.6.33: pwm_apply_state() was renamed */
#ifndef HMI_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

/* 6.13: hrtimer_setup() replaces hrtimer_init() */
#if defined(_LINUX_HRTIMER_H) && !defined(HMI_HAVE_HRTIMER_SETUP)
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
