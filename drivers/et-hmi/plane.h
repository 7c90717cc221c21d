/* SPDX-License-Identifier: GPL-2.0-only */
/* The ET-HMI's only plane */
#ifndef ET_PLANE_H
#define ET_PLANE_H

struct drm_device;
struct drm_plane;

int et_plane_init(struct drm_device *drm, struct drm_plane *plane);

#endif
