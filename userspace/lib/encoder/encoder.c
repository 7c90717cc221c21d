// SPDX-License-Identifier: LGPL-2.1-or-later
/* The ET-HMI encoder, with memory of its own */

#include <stdlib.h>

#include <hmi/et-encoder.h>

#include "et-hmi/encoder/encoder.h"

_Static_assert(HMI_ET_WIDTH == ET_ENC_WIDTH, "libhmi and the encoder disagree");
_Static_assert(HMI_ET_HEIGHT == ET_ENC_HEIGHT, "libhmi and the encoder disagree");
_Static_assert(HMI_ET_ENCODER_FRAME_MAX == ET_ENC_FRAME_MAX, "libhmi and the encoder disagree");

struct hmi_et_encoder {
	struct et_encoder *core;
	void *files[ET_ENC_PICTURES_MAX];
	unsigned int n_files;
};

int hmi_et_encoder_new(unsigned int flags, struct hmi_et_encoder **encoder)
{
	struct hmi_et_encoder *new;
	void *workspace;

	if (flags & ~(HMI_ET_ENCODER_CHECKSUM | HMI_ET_ENCODER_VRAM))
		return -EINVAL;

	new = calloc(1, sizeof(*new));
	workspace = malloc(et_encoder_size());
	if (!new || !workspace) {
		free(new);
		free(workspace);
		return -ENOMEM;
	}

	new->core = et_encoder_init(workspace,
				    (flags & HMI_ET_ENCODER_CHECKSUM ? ET_ENC_CHECKSUM : 0) |
				    (flags & HMI_ET_ENCODER_VRAM ? ET_ENC_VRAM : 0));
	*encoder = new;
	return 0;
}

void hmi_et_encoder_free(struct hmi_et_encoder *encoder)
{
	if (!encoder)
		return;

	while (encoder->n_files)
		free(encoder->files[--encoder->n_files]);
	free(encoder->core);
	free(encoder);
}

int hmi_et_encoder_add_picture(struct hmi_et_encoder *encoder, unsigned int id,
			       const uint16_t *pixels)
{
	struct et_picture picture;
	const char *why;
	size_t size;
	void *file;
	int ret;

	ret = hmi_et_picture_pack(id, pixels, &file, &size);
	if (ret)
		return ret;

	ret = et_picture_parse(&picture, file, size, &why);
	if (!ret)
		ret = et_encoder_add_picture(encoder->core, &picture);
	if (ret) {
		free(file);
		return ret;
	}

	encoder->files[encoder->n_files++] = file;
	return 0;
}

void hmi_et_encoder_set_target(struct hmi_et_encoder *encoder, const uint16_t *pixels)
{
	et_encoder_set_target(encoder->core, pixels, HMI_ET_WIDTH, NULL);
}

int hmi_et_encoder_next(struct hmi_et_encoder *encoder, uint8_t frame[HMI_ET_ENCODER_FRAME_MAX])
{
	struct et_enc_frame next;
	int ret;

	do
		ret = et_encoder_next(encoder->core, &next);
	while (ret == -EAGAIN);
	if (!ret)
		return 0;

	memcpy(frame, next.data, next.len);
	return next.len;
}

void hmi_et_encoder_forget(struct hmi_et_encoder *encoder)
{
	et_encoder_forget(encoder->core, NULL);
	et_encoder_forget_palette(encoder->core);
}
