/* SPDX-License-Identifier: GPL-2.0-only */
/* The ET-HMI as a DRM device */
#ifndef ET_HMI_KMS_H
#define ET_HMI_KMS_H

#include <drm/drm_drv.h>

struct et_device;

extern const struct drm_driver et_drm_driver;

int et_kms_init(struct et_device *et);
int et_kms_register(struct et_device *et);

#endif
