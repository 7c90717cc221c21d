/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Reading the pictures that applications commit to an ET-HMI
 *
 * They come from the driver, so it makes no difference whether an application
 * uses DRM or fbdev. What native commands or a guard's fallback draw is not in them.
 */
#ifndef HMI_ET_SCREEN_H
#define HMI_ET_SCREEN_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_et_screen;
struct hmi_image;

/**
 * hmi_et_screen_open() - start to watch a display's screen
 * @device: an ET-HMI
 * @screen: the result, for hmi_et_screen_close()
 *
 * Return: 0; -EOPNOTSUPP if @device is no ET-HMI, or its driver is too old;
 * -EACCES without the rights of its framebuffer; or another error.
 */
int hmi_et_screen_open(const struct hmi_device *device, struct hmi_et_screen **screen);
void hmi_et_screen_close(struct hmi_et_screen *screen);

/* Polls as readable when there is a picture that has not been read. */
int hmi_et_screen_get_fd(const struct hmi_et_screen *screen);

/**
 * hmi_et_screen_read() - get the newest picture
 * @screen: the screen
 * @timeout_ms: how long to wait for a change, or -1 for ever. The first call
 *	waits only if nothing has been drawn yet.
 * @pixels: receives HMI_ET_PIXELS values in RGB565, in the display's own orientation
 *
 * Applications never wait for this, so a caller that is slow misses pictures.
 *
 * Return: 1 with a picture; 0 if there was no new one; -EINTR; or -ENODEV if
 * the device is gone.
 */
int hmi_et_screen_read(struct hmi_et_screen *screen, int timeout_ms, uint16_t *pixels);

/* How many pictures were replaced before they could be read, since the first read. */
uint64_t hmi_et_screen_get_missed(const struct hmi_et_screen *screen);
/* When the picture that was read last was committed, on CLOCK_MONOTONIC. */
uint64_t hmi_et_screen_get_time_ns(const struct hmi_et_screen *screen);
/* The display's "rotation" property, once a picture has been read. */
unsigned int hmi_et_screen_get_rotation(const struct hmi_et_screen *screen);

/*
 * Makes an image of what hmi_et_screen_read() gave. With the display's rotation
 * it is upright, as the application drew it; with 0 it stays as the display has
 * it. hmi_image_to_rgb565() gives the same colours back. -EINVAL for another angle.
 */
int hmi_et_screen_to_image(const uint16_t *pixels, unsigned int rotation,
			   struct hmi_image **image);

#ifdef __cplusplus
}
#endif

#endif
