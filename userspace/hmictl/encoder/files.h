/* SPDX-License-Identifier: GPL-2.0-only */
/* Input files for the encoder's commands */
#ifndef HMICTL_ENCODER_FILES_H
#define HMICTL_ENCODER_FILES_H

#include "cli.h"

/* Refuses a picture of another size than the screen's without --fit. Returns an exit code. */
int encoder_load(const struct cli *cli, const char *path, uint16_t pixels[HMI_ET_PIXELS]);

#endif
