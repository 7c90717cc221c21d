/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. Every shim that an older one
 * needs is here, labelled with the release that made it unnecessary.
 * Include this last: the shims for a subsystem apply if its header came before.
 */
#ifndef HMI_COMPAT_H
#define HMI_COMPAT_H

#include <linux/version.h>

#define HMI_BEFORE(major, minor) (LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

/* 6.12: the header moved */
#if HMI_BEFORE(6, 12)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

/* 6.8: serdev's receive_buf() returns size_t (6.8 itself: ssize_t) */
#if HMI_BEFORE(6, 8)
#define serdev_rx_t int
#elif HMI_BEFORE(6, 9)
#define serdev_rx_t ssize_t
#else
#define serdev_rx_t size_t
#endif

#ifdef _LINUX_SERDEV_H
#ifdef SERDEV_PARITY_SPACE
#define hmi_serdev_set_baudrate serdev_device_set_baudrate
#define hmi_serdev_set_space_parity(serdev) serdev_device_set_parity(serdev, SERDEV_PARITY_SPACE)
#else
#include <linux/tty.h>
#include <linux/uaccess.h>

/*
 * Every release without the serdev patches in drivers/patches: serdev can
 * neither set space parity nor tell which rate the UART chose, so go to the tty.
 * Its port is the first member of the controller's private data. That is not
 * promised anywhere, so believe it only if the port points back.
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
#if HMI_BEFORE(6, 14)
#define HMI_DRM_DRIVER_DATE .date = "0",
#else
#define HMI_DRM_DRIVER_DATE
#endif

/* 7.2: struct drm_atomic_state became struct drm_atomic_commit */
#if HMI_BEFORE(7, 2)
#include <drm/drm_atomic.h>
#define drm_atomic_commit drm_atomic_state
#endif

/* 6.13: drm_client_setup() starts the console (6.2, 6.11, 6.14: the helpers moved) */
#if HMI_BEFORE(6, 2)
#include <drm/drm_fb_helper.h>
#elif HMI_BEFORE(6, 11)
#include <drm/drm_fbdev_generic.h>
#else
#include <drm/drm_fbdev_shmem.h>
#endif
#if HMI_BEFORE(6, 11)
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#endif
#if HMI_BEFORE(6, 13)
#define drm_client_setup(drm, format) drm_fbdev_shmem_setup(drm, 16)
#define DRM_FBDEV_SHMEM_DRIVER_OPS .patchlevel = 0
#elif HMI_BEFORE(6, 14)
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif
#endif

/* 6.10: backlight_ops.check_fb() became controls_device() */
#if HMI_BEFORE(6, 10)
#define controls_device check_fb
#define backlight_display_t struct fb_info
#define backlight_match_t int
#else
#define backlight_display_t struct device
#define backlight_match_t bool
#endif

/* 6.17: gpio_chip.set() and set_multiple() return an error */
#if HMI_BEFORE(6, 17)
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
#if HMI_BEFORE(7, 3)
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

/* 6.11: a platform driver's remove() returns void */
#if HMI_BEFORE(6, 11)
#define platform_remove remove_new
#else
#define platform_remove remove
#endif

/* 6.11: the backlight class has its own power constants */
#if HMI_BEFORE(6, 11) && !defined(BACKLIGHT_POWER_OFF)
#define BACKLIGHT_POWER_OFF FB_BLANK_POWERDOWN
#endif

/* 6.8: pwm_apply_state() was renamed */
#if HMI_BEFORE(6, 8)
#define pwm_apply_might_sleep pwm_apply_state
#endif

#endif
