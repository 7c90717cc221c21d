// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <setjmp.h>
#include <stdbool.h>
#include <string.h>

#include "config.h"
#include "image-private.h"

#if HAVE_JPEG

#include <jpeglib.h>

/* Its messages depend on what jpeglib.h defines. */
#include <jerror.h>

/* A real progressive file has about ten scans; thousands take hours to decode. */
#define MAX_SCANS	200

/* Some encoders leave a few bytes of anything after a scan. */
#define MAX_STRAY_BYTES	32
/* So many zero bytes in the middle of a scan are a block that the storage has lost. */
#define LOST_BLOCK	256

#define MARKER_SOF0	0xc0
#define MARKER_SOF15	0xcf
#define MARKER_DHT	0xc4
#define MARKER_DAC	0xcc
#define MARKER_SOI	0xd8
#define MARKER_SOS	0xda
#define MARKER_APP1	0xe1

struct decoder {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	jmp_buf failed;
	int error;
	bool ran_out;		/* the file has ended without its end marker */
	const uint8_t *data, *end;

	struct jpeg_progress_mgr progress;
	const uint8_t *looked;	/* how far look_for_lost_block() has come */
	size_t zeros;		/* how many zero bytes lie just before that */
	int scan;		/* and in which scan */

	const uint8_t *exif;
	size_t exif_size;
};

static void on_error(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	switch (jpeg->err->msg_code) {
	case JERR_OUT_OF_MEMORY:
		decoder->error = -ENOMEM;
		break;
	case JERR_IMAGE_TOO_BIG:
		decoder->error = -EFBIG;
		break;
	case JERR_BAD_PRECISION:
	case JERR_CONVERSION_NOTIMPL:
	case JERR_NOT_COMPILED:
	case JERR_SOF_UNSUPPORTED:
		decoder->error = -EOPNOTSUPP;
		break;
	default:
		decoder->error = decoder->ran_out ? -ENODATA : -EBADMSG;
	}
	longjmp(decoder->failed, 1);
}

static const uint8_t *position(const struct decoder *decoder)
{
	return decoder->ran_out ? decoder->end : decoder->jpeg.src->next_input_byte;
}

/*
 * Whether the @count bytes that libjpeg has just skipped are padding. If they are
 * picture data, damage has made the scan seem to end early.
 */
static bool skipped_padding(const struct decoder *decoder, size_t count)
{
	const uint8_t *end = position(decoder);
	static const uint8_t zeros[MAX_STRAY_BYTES];

	if (!decoder->jpeg.input_scan_number || count <= MAX_STRAY_BYTES)
		return true;
	if (count + sizeof(zeros) > (size_t)(end - decoder->data))
		return false;
	/* A real scan does not end in zeros, so these have replaced its end. */
	if (!memcmp(end - count - sizeof(zeros), zeros, sizeof(zeros)))
		return false;
	count -= MAX_STRAY_BYTES;
	return !memcmp(end - count, end - count + 1, count - 1);
}

/* libjpeg would fill in grey for pixels that it cannot decode, and only warn. */
static void on_message(j_common_ptr jpeg, int level)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	if (level >= 0)
		return;

	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
		/* libjpeg supplies the end marker, and warns again if it needs more than that. */
		if (decoder->ran_out)
			on_error(jpeg);
		decoder->ran_out = true;
		break;
	case JWRN_EXTRANEOUS_DATA:
		if (!skipped_padding(decoder, jpeg->err->msg_parm.i[0]))
			on_error(jpeg);
		break;
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		on_error(jpeg);
	}
}

static int check_segment(struct decoder *decoder, uint8_t marker, const uint8_t *body, size_t size)
{
	if (marker == MARKER_APP1 && size > 6 && !memcmp(body, "Exif\0", 6) && !decoder->exif) {
		decoder->exif = body + 6;
		decoder->exif_size = size - 6;
	}
	if (marker >= MARKER_SOF0 && marker <= MARKER_SOF15 && marker != MARKER_DHT &&
	    marker != MARKER_DAC && size >= 5)
		return image_check_size(body[3] << 8 | body[4], body[1] << 8 | body[2]);
	return 0;
}

/* Finds a segment that is cut short, or an excessive size, without decoding anything. */
static int walk_markers(struct decoder *decoder, const uint8_t *at, const uint8_t *end)
{
	int scans = 0;

	while ((at = memchr(at, 0xff, end - at)) && end - at >= 2) {
		uint8_t marker = *++at;
		size_t size;
		int ret;

		if (marker == JPEG_EOI)
			return 0;
		/* Padding, a stuffed byte, or a marker with no segment. */
		if (marker == 0xff || marker <= 1 || (marker >= JPEG_RST0 && marker <= MARKER_SOI))
			continue;
		if (end - ++at < 2)
			return -ENODATA;
		size = at[0] << 8 | at[1];
		if (size > (size_t)(end - at))
			return -ENODATA;
		if (size < 2 || (marker == MARKER_SOS && ++scans > MAX_SCANS))
			return -EBADMSG;
		ret = check_segment(decoder, marker, at + 2, size - 2);
		if (ret)
			return ret;
		at += size;
	}
	/* Some cameras leave out the end marker. Decoding tells whether more is missing. */
	return scans ? 0 : -ENODATA;
}

static uint32_t to_rgb(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *sample)
{
	/* Adobe's programs store inks inverted, which is how they are needed here. */
	unsigned int invert = jpeg->saw_Adobe_marker ? 0 : 0xff;

	if (jpeg->output_components == 1)
		return image_rgb(sample[0], sample[0], sample[0]);
	if (jpeg->output_components == 3)
		return image_rgb(sample[0], sample[1], sample[2]);
	return image_rgba(sample[0] ^ invert, sample[1] ^ invert, sample[2] ^ invert,
			  sample[3] ^ invert);
}

/* A file of several scans may end between two of them, which leaves a blurred picture. */
static bool has_every_scan(const struct jpeg_decompress_struct *jpeg)
{
	for (int i = 0; i < jpeg->num_components; i++) {
		if (!jpeg->comp_info[i].quant_table)
			return false;
		for (int k = 0; jpeg->progressive_mode && k < DCTSIZE2; k++)
			if (jpeg->coef_bits[i][k])
				return false;
	}
	return true;
}

/*
 * Zero bits are always a valid code, so a zeroed block decodes without a warning.
 * Where that code stands for a coefficient, a long run of it is a fine chequered
 * pattern that no picture has. Where it stands for "the rest is flat", it is normal.
 */
static bool zeros_are_unnatural(const struct jpeg_decompress_struct *jpeg)
{
	if (jpeg->arith_code || jpeg->Se - jpeg->Ss < DCTSIZE)
		return false;
	for (int i = 0; i < jpeg->comps_in_scan; i++)
		if (jpeg->ac_huff_tbl_ptrs[jpeg->cur_comp_info[i]->ac_tbl_no]->huffval[0] & 0x0f)
			return true;
	return false;
}

/* libjpeg calls this between rows. It looks through what has been decoded since. */
static void look_for_lost_block(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;
	const uint8_t *at = decoder->looked;

	decoder->looked = position(decoder);
	if (decoder->scan != decoder->jpeg.input_scan_number) {
		decoder->scan = decoder->jpeg.input_scan_number;
		decoder->zeros = 0;
		return;
	}

	for (; at < decoder->looked; at++) {
		decoder->zeros = *at ? 0 : decoder->zeros + 1;
		if (decoder->zeros == LOST_BLOCK && zeros_are_unnatural(&decoder->jpeg)) {
			decoder->error = -EBADMSG;
			longjmp(decoder->failed, 1);
		}
	}
}

static int read_pixels(struct decoder *decoder, struct hmi_image **image)
{
	struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
	JSAMPARRAY row;
	uint32_t *pixel;
	int ret;

	jpeg_read_header(jpeg, TRUE);
	if (jpeg->out_color_space == JCS_UNKNOWN)
		return -EOPNOTSUPP;
	ret = hmi_image_new(jpeg->image_width, jpeg->image_height, image);
	if (ret)
		return ret;

	if (decoder->ran_out)
		return -ENODATA;
	decoder->progress.progress_monitor = look_for_lost_block;
	jpeg->progress = &decoder->progress;
	jpeg_start_decompress(jpeg);
	/* Such a file has now been read to its end. */
	if (jpeg_has_multiple_scans(jpeg))
		jpeg->progress = NULL;
	row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
				      jpeg->output_width * jpeg->output_components, 1);
	pixel = (*image)->pixels;
	while (jpeg->output_scanline < jpeg->output_height) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (size_t x = 0; x < jpeg->output_width; x++)
			*pixel++ = to_rgb(jpeg, row[0] + x * jpeg->output_components);
	}

	/* The arithmetic decoder does not say when it lacks data. */
	if (decoder->ran_out && (jpeg->arith_code || !has_every_scan(jpeg)))
		return -ENODATA;
	if (jpeg->progress)
		look_for_lost_block((j_common_ptr)jpeg);
	jpeg_finish_decompress(jpeg);
	return 0;
}

static int try_read(struct decoder *decoder, const uint8_t *data, size_t size,
		    struct hmi_image **image)
{
	if (setjmp(decoder->failed))
		return decoder->error;
	jpeg_create_decompress(&decoder->jpeg);
	jpeg_mem_src(&decoder->jpeg, data, size);
	return read_pixels(decoder, image);
}

int image_decode_jpeg(const uint8_t *data, size_t size, struct hmi_image **image)
{
	struct decoder decoder = { .data = data, .end = data + size };
	int ret = walk_markers(&decoder, data, data + size);

	if (ret)
		return ret;

	decoder.jpeg.err = jpeg_std_error(&decoder.errors);
	decoder.errors.error_exit = on_error;
	decoder.errors.emit_message = on_message;
	ret = try_read(&decoder, data, size, image);
	jpeg_destroy_decompress(&decoder.jpeg);

	if (!ret && decoder.exif)
		ret = image_apply_exif(*image, decoder.exif, decoder.exif_size);
	return ret;
}

#else

int image_decode_jpeg(const uint8_t *data, size_t size, struct hmi_image **image)
{
	return -ENOSYS;
}

#endif
