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
	const uint8_t *exif;
	size_t exif_size;
};

static void on_error(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
		decoder->error = -ENODATA;
		break;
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
		decoder->error = -EBADMSG;
	}
	longjmp(decoder->failed, 1);
}

/* libjpeg would fill in grey for pixels that it cannot decode, and only warn. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
			  code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
		on_error(jpeg);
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

/* Finds a missing end or an excessive size without decoding anything. */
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
			break;
		size = at[0] << 8 | at[1];
		if (size > (size_t)(end - at))
			break;
		if (size < 2 || (marker == MARKER_SOS && ++scans > MAX_SCANS))
			return -EBADMSG;
		ret = check_segment(decoder, marker, at + 2, size - 2);
		if (ret)
			return ret;
		at += size;
	}
	return -ENODATA;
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

static int read_pixels(struct jpeg_decompress_struct *jpeg, struct hmi_image **image)
{
	JSAMPARRAY row;
	uint32_t *pixel;
	int ret;

	jpeg_read_header(jpeg, TRUE);
	if (jpeg->out_color_space == JCS_UNKNOWN)
		return -EOPNOTSUPP;
	ret = hmi_image_new(jpeg->image_width, jpeg->image_height, image);
	if (ret)
		return ret;

	jpeg_start_decompress(jpeg);
	row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
				      jpeg->output_width * jpeg->output_components, 1);
	pixel = (*image)->pixels;
	while (jpeg->output_scanline < jpeg->output_height) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (size_t x = 0; x < jpeg->output_width; x++)
			*pixel++ = to_rgb(jpeg, row[0] + x * jpeg->output_components);
	}
	return 0;
}

static int try_read(struct decoder *decoder, const uint8_t *data, size_t size,
		    struct hmi_image **image)
{
	if (setjmp(decoder->failed))
		return decoder->error;
	jpeg_create_decompress(&decoder->jpeg);
	jpeg_mem_src(&decoder->jpeg, data, size);
	return read_pixels(&decoder->jpeg, image);
}

int image_decode_jpeg(const uint8_t *data, size_t size, struct hmi_image **image)
{
	struct decoder decoder = { };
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
