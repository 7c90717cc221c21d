/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Pictures on the ET-HMI and the dmh167, through DRM */
#ifndef HMI_DISPLAY_H
#define HMI_DISPLAY_H

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_display;
struct hmi_image;

/**
 * hmi_display_open() - take over a device's screen
 * @device: an ET-HMI or a panel
 * @display: the result, for hmi_display_close()
 *
 * Return: 0; -EOPNOTSUPP if the device takes no pixels; -EBUSY if another
 * program, such as a compositor, has the screen; or another error.
 */
int hmi_display_open(const struct hmi_device *device, struct hmi_display **display);
/* Gives the screen back; the kernel console, if there is one, returns. */
void hmi_display_close(struct hmi_display *display);

unsigned int hmi_display_get_width(const struct hmi_display *display);
unsigned int hmi_display_get_height(const struct hmi_display *display);
/* The DRM descriptor, for the caller's own use of libdrm. */
int hmi_display_get_fd(const struct hmi_display *display);

/*
 * Shows a picture until the next one or hmi_display_close(). One of another
 * size is fitted with HMI_FIT_CONTAIN. Does not wait for a slow wire.
 */
int hmi_display_show(struct hmi_display *display, const struct hmi_image *image);

#ifdef __cplusplus
}
#endif

#endif
