// SPDX-License-Identifier: LGPL-2.1-or-later
/* Whole pictures, through the pixel encoder */
#include <stdio.h>
#include <stdlib.h>

#include "et-hmi/encoder/encoder.h"
#include "et-private.h"

#define ATTEMPTS 3

/* Commands as length, opcode and payload. Encoding first tells how much there is to send. */
struct script {
	char *bytes;
	size_t size;
};

static int write_script(struct hmi_et *et, struct et_encoder *encoder, FILE *out)
{
	size_t overhead = ET_FRAME_OVERHEAD + (et->sum ? ET_FRAME_SUM_LEN : 0);
	struct et_enc_frame frame;
	int ret;

	while ((ret = et_encoder_next(encoder, &frame))) {
		if (et_progress(et, 0, 1))
			return -ECANCELED;
		if (ret < 0)
			continue;
		frame.data[0] = frame.len - overhead;
		if (fwrite(frame.data, 2 + frame.len - overhead, 1, out) != 1)
			return -ENOMEM;
	}
	return 0;
}

static int encode(struct hmi_et *et, const u16 *pixels, unsigned int flags, struct script *script)
{
	FILE *out = open_memstream(&script->bytes, &script->size);
	void *workspace = malloc(et_encoder_size());
	int ret = -ENOMEM;

	if (out && workspace) {
		struct et_encoder *encoder;

		encoder = et_encoder_init(workspace, (et->sum ? ET_ENC_CHECKSUM : 0) |
						     (flags & HMI_ET_VRAM ? ET_ENC_VRAM : 0));
		et_encoder_set_target(encoder, pixels, HMI_ET_WIDTH, NULL);
		ret = write_script(et, encoder, out);
	}
	if (out && fclose(out))
		ret = -ENOMEM;
	free(workspace);
	return ret;
}

static int count_mishaps(struct hmi_et *et, u64 *count)
{
	u64 losses = 0, strays = 0;
	int ret = et->transport->count(et, ET_CONTACT_LOSSES, &losses) ?:
		  et->transport->count(et, ET_STRAY_REPLIES, &strays);

	*count = losses + strays;
	return ret;
}

/* Drawing is not acknowledged, but every fence must have had exactly one reply. */
static int play(struct hmi_et *et, const struct script *script)
{
	const u8 *bytes = (const u8 *)script->bytes;
	u64 before, after = 0;
	int ret = count_mishaps(et, &before);

	for (size_t at = 0; at < script->size && !ret; at += 2 + bytes[at])
		ret = et_progress(et, at, script->size) ?:
		      hmi_et_send(et, bytes[at + 1], bytes + at + 2, bytes[at], 0);

	ret = ret ?: hmi_et_sync(et) ?: count_mishaps(et, &after);
	if (!ret && after != before)
		return et_fail(et, -ETIMEDOUT, "contact with the display was lost while drawing");
	return ret;
}

int hmi_et_show(struct hmi_et *et, const uint16_t *pixels, unsigned int flags)
{
	struct script script = { };
	int ret;

	ret = et_check_flags(et, flags, HMI_ET_VRAM) ?: hmi_et_sync(et) ?:
	      encode(et, pixels, flags, &script);
	if (!ret) {
		int attempts = ATTEMPTS;

		do {
			ret = play(et, &script);
		} while (ret == -ETIMEDOUT && --attempts);
	}
	free(script.bytes);
	return ret;
}

int hmi_et_store(struct hmi_et *et, unsigned int id, const uint16_t *pixels, unsigned int flags)
{
	struct et_payload p = ET_PAYLOAD(et, 0xe2);
	u32 hold = et->hold;
	int ret;

	et_put_range(&p, 1, "the picture's number", id, 0, HMI_ET_PICTURE_MAX);
	et_persist(&p, ET_FLASH_MS);
	ret = p.error ?: et_check_persist(et, flags, HMI_ET_VRAM);
	if (ret)
		return ret;

	/* The first hold takes the same privilege as saving: better to fail before the drawing. */
	ret = et_set_hold(et, hold | ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_LINK) ?:
	      et_set_hold(et, hold | ET_HMI_HOLD_SCREEN) ?:
	      hmi_et_show(et, pixels, flags & HMI_ET_VRAM) ?: et_progress(et, 1, 1) ?:
	      et_send(&p) ?: hmi_et_sync(et);
	return et_end_hold(et, hold, ret);
}
