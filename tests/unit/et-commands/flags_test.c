// SPDX-License-Identifier: GPL-2.0-only
/* Flags of one family are refused by another, and programs built for 1.0 keep their meaning. */

#include <linux/hmi/et.h>
#include <linux/hmi/oled.h>

#include "peer.h"

/* What a program built against libhmi 1.0 calls, and the values that it passes */
extern __typeof__(hmi_et_clock_set) old_clock_set __asm__("hmi_et_clock_set");
extern __typeof__(hmi_et_encoder_new) old_encoder_new __asm__("hmi_et_encoder_new");

#define OLD_PERSIST		0x1
#define OLD_ENCODER_CHECKSUM	0x1
#define OLD_ENCODER_VRAM	0x2

static const struct tm noon = { .tm_year = 126, .tm_mday = 2, .tm_hour = 12 };

static void only_persist_permits_a_write(void **state)
{
	static const unsigned int others[] = {
		HMI_ET_ENCODER_CHECKSUM, HMI_ET_ENCODER_VRAM, HMI_ET_CHECKSUM, HMI_ET_VRAM,
		HMI_OLED_FORCE, ET_HMI_CMD_PERSIST, ET_HMI_CMD_REPLY,
	};

	for (size_t i = 0; i < sizeof(others) / sizeof(*others); i++)
		assert_refused(hmi_et_clock_set(et, &noon, others[i]), -EINVAL, "do not apply");
	assert_sends(hmi_et_clock_set(et, &noon, HMI_ET_PERSIST), "e7 55aa5aa5260102120000");
}

static void the_encoder_refuses_the_flags_of_the_link(void **state)
{
	struct hmi_et_encoder *encoder;

	assert_int_equal(hmi_et_encoder_new(HMI_ET_CHECKSUM, &encoder), -EINVAL);
	assert_int_equal(hmi_et_encoder_new(HMI_ET_PERSIST, &encoder), -EINVAL);
	assert_int_equal(hmi_et_encoder_new(HMI_ET_VRAM, &encoder), -EINVAL);
}

static void the_oled_refuses_the_flags_of_its_ioctl(void **state)
{
	char byte;

	/* Flags are checked before the display is touched. */
	assert_int_equal(hmi_oled_sdo_read(NULL, 0x1000, 0, &byte, 1, 0, HMI_OLED_SDO_WRITE),
			 -EINVAL);
	assert_int_equal(HMI_OLED_FORCE & (HMI_OLED_SDO_WRITE | HMI_OLED_SDO_FORCE), 0);
}

static void old_programs_keep_their_permission(void **state)
{
	assert_refused(old_clock_set(et, &noon, 0), -EACCES, "flash");
	assert_refused(old_clock_set(et, &noon, HMI_ET_PERSIST), -EINVAL, "do not apply");
	assert_sends(old_clock_set(et, &noon, OLD_PERSIST), "e7 55aa5aa5260102120000");
}

/* The bytes that draw a gradient, which every flag of the encoder changes */
static size_t gradient_bytes(__typeof__(hmi_et_encoder_new) make, unsigned int flags)
{
	static uint16_t pixels[HMI_ET_PIXELS];
	uint8_t frame[HMI_ET_ENCODER_FRAME_MAX];
	struct hmi_et_encoder *encoder;
	size_t total = 0;
	int len;

	for (int i = 0; i < HMI_ET_WIDTH; i++)
		pixels[i] = i * 97;

	assert_int_equal(make(flags, &encoder), 0);
	hmi_et_encoder_set_target(encoder, pixels);
	while ((len = hmi_et_encoder_next(encoder, frame)) > 0)
		total += len;
	hmi_et_encoder_free(encoder);
	return total;
}

static void old_programs_keep_their_encoder(void **state)
{
	size_t plain = gradient_bytes(hmi_et_encoder_new, 0);
	size_t sum = gradient_bytes(hmi_et_encoder_new, HMI_ET_ENCODER_CHECKSUM);
	size_t vram = gradient_bytes(hmi_et_encoder_new, HMI_ET_ENCODER_VRAM);

	assert_true(vram < plain && plain < sum);
	assert_int_equal(gradient_bytes(old_encoder_new, OLD_ENCODER_CHECKSUM), sum);
	assert_int_equal(gradient_bytes(old_encoder_new, OLD_ENCODER_VRAM), vram);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PEER_TEST(only_persist_permits_a_write),
		PEER_TEST(old_programs_keep_their_permission),
		cmocka_unit_test(the_encoder_refuses_the_flags_of_the_link),
		cmocka_unit_test(the_oled_refuses_the_flags_of_its_ioctl),
		cmocka_unit_test(old_programs_keep_their_encoder),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
