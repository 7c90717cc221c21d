// SPDX-License-Identifier: LGPL-2.1-or-later
/* The functions that take flags, as programs built against libhmi 1.0 call them */

#include <hmi.h>

/* No function accepts this. */
#define UNKNOWN_FLAG	0x80000000U

/* Declare old_NAME() with the type of NAME(), under the symbol that NAME() had in 1.0. */
#define RELEASED(name)	extern __typeof__(name) old_##name __asm__(#name)

/* The values of today for the three bits that 1.0 used */
static unsigned int translate(unsigned int old, unsigned int bit0, unsigned int bit1,
			      unsigned int bit2)
{
	return (old & 1 ? bit0 : 0) | (old & 2 ? bit1 : 0) | (old & 4 ? bit2 : 0) |
	       (old & ~7U ? UNKNOWN_FLAG : 0);
}

static unsigned int et_flags(unsigned int old)
{
	return translate(old, HMI_ET_PERSIST, HMI_ET_CHECKSUM, HMI_ET_VRAM);
}

static unsigned int oled_flags(unsigned int old)
{
	return translate(old, HMI_OLED_FORCE, UNKNOWN_FLAG, UNKNOWN_FLAG);
}

RELEASED(hmi_et_encoder_new);
int old_hmi_et_encoder_new(unsigned int flags, struct hmi_et_encoder **encoder)
{
	flags = translate(flags, HMI_ET_ENCODER_CHECKSUM, HMI_ET_ENCODER_VRAM, UNKNOWN_FLAG);
	return hmi_et_encoder_new(flags, encoder);
}

RELEASED(hmi_et_open_tty);
int old_hmi_et_open_tty(const char *path, unsigned int baud, enum hmi_parity parity,
			unsigned int flags, struct hmi_et **et)
{
	return hmi_et_open_tty(path, baud, parity, et_flags(flags), et);
}

RELEASED(hmi_et_send);
int old_hmi_et_send(struct hmi_et *et, uint8_t opcode, const void *payload, size_t len,
		    unsigned int flags)
{
	return hmi_et_send(et, opcode, payload, len, et_flags(flags));
}

RELEASED(hmi_et_request);
int old_hmi_et_request(struct hmi_et *et, uint8_t opcode, const void *payload, size_t len,
		       unsigned int flags, unsigned int timeout_ms, struct hmi_et_frame *reply)
{
	return hmi_et_request(et, opcode, payload, len, et_flags(flags), timeout_ms, reply);
}

RELEASED(hmi_et_clock_set);
int old_hmi_et_clock_set(struct hmi_et *et, const struct tm *time, unsigned int flags)
{
	return hmi_et_clock_set(et, time, et_flags(flags));
}

RELEASED(hmi_et_database_write);
int old_hmi_et_database_write(struct hmi_et *et, uint32_t address, const void *data, size_t size,
			      unsigned int flags)
{
	return hmi_et_database_write(et, address, data, size, et_flags(flags));
}

RELEASED(hmi_et_font_download);
int old_hmi_et_font_download(struct hmi_et *et, unsigned int library, const void *data, size_t size,
			     unsigned int flags)
{
	return hmi_et_font_download(et, library, data, size, et_flags(flags));
}

RELEASED(hmi_et_calibrate);
int old_hmi_et_calibrate(struct hmi_et *et, unsigned int timeout_ms, unsigned int flags)
{
	return hmi_et_calibrate(et, timeout_ms, et_flags(flags));
}

RELEASED(hmi_et_keypad_set);
int old_hmi_et_keypad_set(struct hmi_et *et, const uint8_t codes[HMI_ET_KEYPAD_KEYS],
			  unsigned int flags)
{
	return hmi_et_keypad_set(et, codes, et_flags(flags));
}

RELEASED(hmi_et_configure);
int old_hmi_et_configure(struct hmi_et *et, unsigned int baud, int para1, int para2,
			 unsigned int flags)
{
	return hmi_et_configure(et, baud, para1, para2, et_flags(flags));
}

RELEASED(hmi_et_show);
int old_hmi_et_show(struct hmi_et *et, const uint16_t *pixels, unsigned int flags)
{
	return hmi_et_show(et, pixels, et_flags(flags));
}

RELEASED(hmi_et_store);
int old_hmi_et_store(struct hmi_et *et, unsigned int id, const uint16_t *pixels, unsigned int flags)
{
	return hmi_et_store(et, id, pixels, et_flags(flags));
}

RELEASED(hmi_et_scratch_run);
int old_hmi_et_scratch_run(struct hmi_et *et, unsigned int address, unsigned int frames,
			   unsigned int flags)
{
	return hmi_et_scratch_run(et, address, frames, et_flags(flags));
}

RELEASED(hmi_oled_sdo_read);
int old_hmi_oled_sdo_read(struct hmi_oled *oled, uint16_t index, uint8_t sub, void *data,
			  size_t size, unsigned int timeout_ms, unsigned int flags)
{
	return hmi_oled_sdo_read(oled, index, sub, data, size, timeout_ms, oled_flags(flags));
}

RELEASED(hmi_oled_sdo_write);
int old_hmi_oled_sdo_write(struct hmi_oled *oled, uint16_t index, uint8_t sub, const void *data,
			   size_t size, unsigned int timeout_ms, unsigned int flags)
{
	return hmi_oled_sdo_write(oled, index, sub, data, size, timeout_ms, oled_flags(flags));
}
