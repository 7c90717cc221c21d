/* SPDX-License-Identifier: GPL-2.0-only */
/* What the encoder's commands share */
#ifndef HMICTL_ENCODER_FILES_H
#define HMICTL_ENCODER_FILES_H

#include "cli.h"

/* Refuses a picture of another size than the screen's without --fit. Returns an exit code. */
int encoder_load(const struct cli *cli, const char *path, uint16_t pixels[HMI_ET_PIXELS]);
/* Returns an exit code. */
int encoder_load_set(const char *folder, struct hmi_et_pictureset **set);
/* How long @bytes take on the wire */
double encoder_seconds(size_t bytes, unsigned int baud);

#endif
