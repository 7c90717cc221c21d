/* SPDX-License-Identifier: GPL-2.0-only */
/* Files for the encoder's commands. Both functions return an exit code. */
#ifndef HMICTL_ENCODER_FILES_H
#define HMICTL_ENCODER_FILES_H

#include "cli.h"

/* A picture of another size than the screen's is refused without --fit. */
int encoder_load(const struct cli *cli, const char *path, uint16_t pixels[HMI_ET_PIXELS]);
int encoder_save(const char *path, const void *data, size_t size);

#endif
