// SPDX-License-Identifier: LGPL-2.1-or-later
/* The ET-HMI encoder, with memory of its own */

#include <stdlib.h>

#include <hmi/et-encoder.h>

#include "count.h"
#include "et-hmi/encoder/encoder.h"

_Static_assert(HMI_ET_WIDTH == ET_ENC_WIDTH, "libhmi and the encoder disagree");
_Static_assert(HMI_ET_HEIGHT == ET_ENC_HEIGHT, "libhmi and the encoder disagree");
_Static_assert(HMI_ET_ENCODER_FRAME_MAX == ET_ENC_FRAME_MAX, "libhmi and the encoder disagree");

struct hmi_et_encoder {
	struct et_encoder *core;
	void *files[ET_ENC_PICTURES_MAX];
	struct et_picture pictures[ET_ENC_PICTURES_MAX];
	unsigned int n_files;
	void *index;
	size_t index_size;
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
	free(encoder->index);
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

	encoder->pictures[encoder->n_files] = picture;
	encoder->files[encoder->n_files++] = file;
	return 0;
}

/*
 * Give the index the size that the driver's has for these pictures, so that both
 * send the same bytes. Without the memory for that, the old index still works.
 */
static void fit_index(struct hmi_et_encoder *encoder)
{
	size_t size = et_encoder_index_size(encoder->n_files);
	void *index = size > encoder->index_size ? malloc(size) : NULL;

	if (!index)
		return;

	et_encoder_clear_pictures(encoder->core, index, size);
	free(encoder->index);
	encoder->index = index;
	encoder->index_size = size;
	for (unsigned int i = 0; i < encoder->n_files; i++)
		et_encoder_add_picture(encoder->core, &encoder->pictures[i]);
}

void hmi_et_encoder_set_target(struct hmi_et_encoder *encoder, const uint16_t *pixels)
{
	fit_index(encoder);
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

size_t encoder_count_bytes(struct hmi_et_encoder *encoder, const uint16_t *pixels)
{
	uint8_t frame[HMI_ET_ENCODER_FRAME_MAX];
	size_t bytes = 0;
	int len;

	hmi_et_encoder_set_target(encoder, pixels);
	while ((len = hmi_et_encoder_next(encoder, frame)))
		bytes += len;

	return bytes;
}
