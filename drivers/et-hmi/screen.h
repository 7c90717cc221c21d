/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ET-HMI should show, and what it is known to show */
#ifndef ET_HMI_SCREEN_H
#define ET_HMI_SCREEN_H

#include <linux/mutex.h>

#include "encoder/encoder.h"

#define ET_WIDTH	ET_ENC_WIDTH
#define ET_HEIGHT	ET_ENC_HEIGHT

struct et_device;

struct et_screen {
	struct mutex lock;		/* everything here; nests inside the link's tx_lock */
	struct et_encoder *encoder;
	bool vram;
	bool has_picture;
	bool kept;			/* native drawing stays until the next update */
};

int et_screen_init(struct et_device *et);
void et_screen_update(struct et_device *et, const u16 *pixels, const struct et_enc_rect *clip);
void et_screen_disturb(struct et_device *et, unsigned int effects);
void et_screen_keep(struct et_device *et, bool keep);
void et_screen_repaint(struct et_device *et);
void et_screen_refresh(struct et_device *et);
int et_screen_next(struct et_device *et, struct et_enc_frame *frame);

#endif
