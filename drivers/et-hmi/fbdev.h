/* SPDX-License-Identifier: GPL-2.0-only */
/* The ET-HMI's fbdev device */
#ifndef ET_FBDEV_H
#define ET_FBDEV_H

struct drm_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int et_fbdev_adopt(struct drm_device *drm);
#else
static inline int et_fbdev_adopt(struct drm_device *drm)
{
	return 0;
}
#endif

#endif
