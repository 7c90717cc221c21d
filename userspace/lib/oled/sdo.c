// SPDX-License-Identifier: LGPL-2.1-or-later
/* Raw SDO transfers and their abort codes. */
#include "oled-private.h"
#include "winstar-can/proto/sdo.h"

static int transfer(struct hmi_oled *oled, struct hmi_oled_sdo *sdo, unsigned int flags)
{
	int ret;

	if (flags & ~HMI_OLED_FORCE)
		return -EINVAL;
	if (flags & HMI_OLED_FORCE)
		sdo->flags |= HMI_OLED_SDO_FORCE;
	ret = oled_ioctl(oled, HMI_OLED_SDO, sdo);

	oled->abort_code = sdo->abort_code;
	oled->abort_index = sdo->index;
	oled->abort_sub = sdo->sub;
	return ret;
}

int hmi_oled_sdo_read(struct hmi_oled *oled, uint16_t index, uint8_t sub, void *data, size_t size,
		      unsigned int timeout_ms, unsigned int flags)
{
	struct hmi_oled_sdo sdo = {
		.index = index, .sub = sub, .timeout_ms = timeout_ms,
		.size = min(size, sizeof(sdo.data)),
	};
	int ret = transfer(oled, &sdo, flags);

	if (!ret && sdo.size)
		memcpy(data, sdo.data, sdo.size);
	return ret ?: sdo.size;
}

int hmi_oled_sdo_write(struct hmi_oled *oled, uint16_t index, uint8_t sub, const void *data,
		       size_t size, unsigned int timeout_ms, unsigned int flags)
{
	struct hmi_oled_sdo sdo = {
		.flags = HMI_OLED_SDO_WRITE, .index = index, .sub = sub, .timeout_ms = timeout_ms,
		.size = size,
	};

	oled->abort_code = 0;
	if (size > sizeof(sdo.data))
		return -EMSGSIZE;
	if (size)
		memcpy(sdo.data, data, size);
	return transfer(oled, &sdo, flags);
}

uint32_t hmi_oled_get_abort(const struct hmi_oled *oled, uint16_t *index, uint8_t *sub)
{
	if (index)
		*index = oled->abort_index;
	if (sub)
		*sub = oled->abort_sub;
	return oled->abort_code;
}

const char *hmi_oled_abort_string(uint32_t code)
{
	static const struct {
		uint32_t code;
		const char *words;
	} known[] = {
		{ WS_ABORT_TOGGLE, "a segment was out of turn" },
		{ WS_ABORT_TIMEOUT, "the display gave up waiting" },
		{ WS_ABORT_COMMAND, "unknown command" },
		{ WS_ABORT_NO_MEMORY, "there is no room for the data" },
		{ WS_ABORT_UNSUPPORTED, "the object does not allow this" },
		{ WS_ABORT_WRITE_ONLY, "the object is write-only" },
		{ WS_ABORT_READ_ONLY, "the object is read-only" },
		{ WS_ABORT_NO_OBJECT, "no such object" },
		{ WS_ABORT_LENGTH, "wrong size for the object" },
		{ WS_ABORT_TOO_LONG, "too many bytes for the object" },
		{ WS_ABORT_TOO_SHORT, "too few bytes for the object" },
		{ WS_ABORT_NO_SUB, "no such sub-index" },
		{ WS_ABORT_RANGE, "the value is not allowed" },
		{ WS_ABORT_TOO_HIGH, "the value is too high" },
		{ WS_ABORT_TOO_LOW, "the value is too low" },
		{ WS_ABORT_LOCAL_CONTROL, "the display is busy" },
		{ WS_ABORT_STATE, "not in the display's present state" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (known[i].code == code)
			return known[i].words;
	return "the display gave no known reason";
}
