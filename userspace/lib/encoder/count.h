/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_COUNT_H
#define LIBHMI_COUNT_H

#include <hmi/et-encoder.h>

/* Makes @pixels the target, pulls all frames, and returns their bytes. */
size_t encoder_count_bytes(struct hmi_et_encoder *encoder, const uint16_t *pixels);

#endif
