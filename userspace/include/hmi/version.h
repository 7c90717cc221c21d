/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* What this build of the library is */
#ifndef HMI_VERSION_H
#define HMI_VERSION_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * hmi_version() - the library's version
 *
 * Return: a string such as "1.1.0".
 */
const char *hmi_version(void);

/**
 * hmi_has_feature() - whether an optional library was built in
 * @name: "drm", "evdev", "gpiod", "png", "jpeg", "exif" or "yaml"
 *
 * Return: 1 if it was, otherwise 0.
 */
int hmi_has_feature(const char *name);

#ifdef __cplusplus
}
#endif

#endif
