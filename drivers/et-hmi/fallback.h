/* SPDX-License-Identifier: GPL-2.0-only */
/* The ET-HMI's side of the screen guard */
#ifndef ET_FALLBACK_H
#define ET_FALLBACK_H

struct et_device;

int et_fallback_register(struct et_device *et);

#endif
