/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The guard: a fallback that the driver shows when the application dies
 *
 * Open the guard, draw the first screen, and take the guard by naming a
 * fallback. The driver shows it if the guard is closed without having been
 * released, which is what happens when the process dies, or if a check-in is
 * late. Meanwhile, drawing changes the normal screen unseen.
 *
 * Once the device is gone, calls return -ENODEV.
 */
#ifndef HMI_GUARD_H
#define HMI_GUARD_H

#include <hmi/lcd.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_guard;
struct hmi_image;

enum hmi_guard_state {
	HMI_GUARD_IDLE,		/* nobody has taken it */
	HMI_GUARD_HELD,		/* the holder is alive */
	HMI_GUARD_EXPIRED,	/* the holder is late to check in: the fallback is shown */
	HMI_GUARD_ABANDONED,	/* the holder went without releasing: the fallback is shown */
};

/* Returns the state, or -EOPNOTSUPP if @device has no guard. Anyone may ask. */
int hmi_guard_get_state(const struct hmi_device *device);
/* "idle", "held" and so on; NULL past the last state. */
const char *hmi_guard_state_name(enum hmi_guard_state state);

/*
 * Changes nothing on the screen. -EOPNOTSUPP if @device has no guard; -EBUSY if
 * it is open already. @device may be freed afterwards.
 */
int hmi_guard_open(const struct hmi_device *device, struct hmi_guard **guard);
/* Brings the fallback up, unless hmi_guard_release() came first. */
void hmi_guard_close(struct hmi_guard *guard);
/* Polls as POLLHUP once the device is gone. Writing a byte to it checks in. */
int hmi_guard_get_fd(const struct hmi_guard *guard);

/* Settings, which apply from the next time that the guard is taken. */

/* From 100 ms to an hour, else -ERANGE. With 0, the default, no check-in is needed. */
int hmi_guard_set_timeout(struct hmi_guard *guard, unsigned int ms);
/* How long it sounds with the fallback: up to an hour, or 0. -EOPNOTSUPP if there is none. */
int hmi_guard_set_buzzer(struct hmi_guard *guard, unsigned int ms);
/* For a text, as hmi_lcd_set_rom(). */
int hmi_guard_set_rom(struct hmi_guard *guard, enum hmi_lcd_rom rom);

/*
 * Each of these takes the guard, and brings the normal screen back if the
 * fallback is shown. A holder may call it again to change the fallback.
 * -EOPNOTSUPP on another kind of display.
 */

/* The OLED: a page's name or number. -ENOENT if there is no such page. */
int hmi_guard_take_page(struct hmi_guard *guard, const char *page);
/* The Midas board: the text and the result are as for hmi_lcd_show(). */
int hmi_guard_take_text(struct hmi_guard *guard, const char *text);
/* The ET-HMI. A picture of another size is fitted with HMI_FIT_CONTAIN. */
int hmi_guard_take_picture(struct hmi_guard *guard, const struct hmi_image *picture);
/* The size of the screen for that; -EOPNOTSUPP if the fallback is no picture. */
int hmi_guard_get_picture_size(const struct hmi_guard *guard, unsigned int *width,
			       unsigned int *height);

/* Restarts the time-out, and ends the fallback if it had run out. -EINVAL unless taken. */
int hmi_guard_check_in(struct hmi_guard *guard);
/* Stops guarding and shows the normal screen. It also ends an earlier holder's fallback. */
int hmi_guard_release(struct hmi_guard *guard);

#ifdef __cplusplus
}
#endif

#endif
