/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The ET-HMI's pixel encoder, which the kernel driver uses too: pictures in,
 * drawing commands out. It does no I/O.
 *
 * A picture is HMI_ET_PIXELS values of RGB565 in host byte order, in rows from
 * the top, as hmi_image_to_rgb565() makes them.
 */
#ifndef HMI_ET_ENCODER_H
#define HMI_ET_ENCODER_H

#include <stddef.h>
#include <stdint.h>

#include <hmi/flags.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HMI_ET_WIDTH		640
#define HMI_ET_HEIGHT		480
#define HMI_ET_PIXELS		(HMI_ET_WIDTH * HMI_ET_HEIGHT)
#define HMI_ET_ENCODER_FRAME_MAX 256

struct hmi_et_encoder;

/*
 * @flags may have HMI_ET_ENCODER_CHECKSUM and HMI_ET_ENCODER_VRAM. The screen starts
 * unknown. Returns 0, -EINVAL for any other flag, or -ENOMEM.
 */
int hmi_et_encoder_new(unsigned int flags, struct hmi_et_encoder **encoder)
	HMI_FLAGS_1_1(hmi_et_encoder_new);
void hmi_et_encoder_free(struct hmi_et_encoder *encoder);

/**
 * hmi_et_encoder_add_picture() - say what the display holds in its flash
 * @encoder: the encoder, which will copy from the picture where that is cheaper
 * @id: the picture's number on the display, up to 65535
 * @pixels: the picture; it is copied
 *
 * Return: 0; -EINVAL for a bad @id; -EEXIST if @id is taken; -ENOSPC after 160
 * pictures; or -ENOMEM.
 */
int hmi_et_encoder_add_picture(struct hmi_et_encoder *encoder, unsigned int id,
			       const uint16_t *pixels);

/* Sets the picture to show; it is copied. It may replace one that is only partly sent. */
void hmi_et_encoder_set_target(struct hmi_et_encoder *encoder, const uint16_t *pixels);

/*
 * Writes the next whole frame, from AA to the trailer, and returns its length.
 * Returns 0 once the frames so far leave exactly the target on the screen.
 */
int hmi_et_encoder_next(struct hmi_et_encoder *encoder, uint8_t frame[HMI_ET_ENCODER_FRAME_MAX]);

/* Makes the screen and the palette unknown again, as after a reset or a lost frame. */
void hmi_et_encoder_forget(struct hmi_et_encoder *encoder);

/**
 * hmi_et_picture_pack() - make the firmware file that describes a stored picture
 * @id: the picture's number on the display, up to 65535
 * @pixels: the picture
 * @file: the result, for free()
 * @size: its length
 *
 * Return: 0, -EINVAL for a bad @id, or -ENOMEM.
 */
int hmi_et_picture_pack(unsigned int id, const uint16_t *pixels, void **file, size_t *size);

/**
 * hmi_et_font_picture() - lay a console font out as a picture to store
 * @glyphs: @count bitmaps, each of @height rows; a row is whole bytes, leftmost pixel in bit 7
 * @count: the number of glyphs
 * @width: of a glyph, up to 64
 * @height: of a glyph, up to 128
 * @rotation: the driver's: 0, 90, 180 or 270
 * @pixels: the result
 *
 * The picture has every glyph in the console's default colours and then, as far
 * as there is room, ASCII in its other colours on black and in reverse video.
 *
 * Return: the number of colours that it has all of ASCII in, up to 16; -EINVAL;
 * or -E2BIG if the font does not fit even once.
 */
int hmi_et_font_picture(const uint8_t *glyphs, unsigned int count, unsigned int width,
			unsigned int height, unsigned int rotation, uint16_t *pixels);

#ifdef __cplusplus
}
#endif

#endif
