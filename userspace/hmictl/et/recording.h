/* SPDX-License-Identifier: GPL-2.0-only */
/* A folder of numbered PNG files, which a thread fills from a queue of pictures. */
#ifndef HMICTL_ET_RECORDING_H
#define HMICTL_ET_RECORDING_H

#include "cli.h"

struct recording;

/* Functions that return int give 0 or a negative errno, and print nothing. */

/* The numbers go on after those that @folder has already. */
int recording_open(const char *folder, struct recording **recording);
/* Waits until all that is queued is saved, or a file has failed. */
int recording_close(struct recording *recording, unsigned long *saved);

/* The error that stopped the saving, -EAGAIN while the queue is full, or 0. */
int recording_status(struct recording *recording);
/* Queues a copy of a screen in RGB565. This waits if the queue is full. */
int recording_put(struct recording *recording, const uint16_t *pixels);

#endif
