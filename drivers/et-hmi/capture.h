/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/et-screenN, from which programs read the applications' pictures */
#ifndef ET_CAPTURE_H
#define ET_CAPTURE_H

struct et_device;

int et_capture_register(struct et_device *et);

#endif
