// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Collects and reads the board's replies. */

#include "reply.h"

#define SENSOR_MIN	(-55000)
#define SENSOR_MAX	125000

void mccmdb_replies_add(struct mccmdb_replies *replies, const u8 *bytes, size_t len)
{
	while (len--)
		replies->window[replies->count++ % MCCMDB_REPLY_WINDOW] = *bytes++;
}

/* Copies the last @len bytes, at most MCCMDB_REPLY_WINDOW. */
void mccmdb_replies_last(const struct mccmdb_replies *replies, u8 *bytes, size_t len)
{
	while (len)
		*bytes++ = replies->window[(replies->count - len--) % MCCMDB_REPLY_WINDOW];
}

static bool is_sign(u8 byte)
{
	return byte == '+' || byte == '-' || byte == ' ';
}

/*
 * @n is 1 to MCCMDB_MARKER_MAX. Only the sign of each temperature is looked
 * at, so that a board whose digits make no sense still has IO and EEPROM.
 */
bool mccmdb_replies_end_in_marker(const struct mccmdb_replies *replies, unsigned int n)
{
	u8 tail[MCCMDB_MARKER_MAX + 2 * MCCMDB_TEMPERATURE_LEN] = { 0 };
	size_t len = n + 2 * MCCMDB_TEMPERATURE_LEN;
	unsigned int i;

	if (replies->count < len)
		return false;

	mccmdb_replies_last(replies, tail, len);
	for (i = 0; i < n; i++)
		if (mccmdb_parse_io(tail[MCCMDB_TEMPERATURE_LEN + i]) < 0)
			return false;

	return is_sign(tail[0]) && is_sign(tail[MCCMDB_TEMPERATURE_LEN + n]);
}

/* Returns the levels of IO1 and IO2 in bits 0 and 1, or -EPROTO. */
int mccmdb_parse_io(u8 reply)
{
	return reply >= '0' && reply <= '0' + MCCMDB_IO_MASK ? reply - '0' : -EPROTO;
}

static bool measurable(long millidegrees)
{
	return millidegrees >= SENSOR_MIN && millidegrees <= SENSOR_MAX;
}

/**
 * mccmdb_parse_temperature() - read a temperature, if it has just one reading
 * @reply: the board's five characters
 * @millidegrees: the result
 *
 * The datasheet says "sign,hundreds,tens,,units". A point is a decimal point,
 * as in "+23.5" and "+023.". A comma is either that or a filler, so "+02,3"
 * is refused: it could be 2.3 or 23. "+23,5" is not, because the sensor cannot
 * measure 235.
 *
 * Return: 0, or -EPROTO.
 */
int mccmdb_parse_temperature(const u8 reply[MCCMDB_TEMPERATURE_LEN], long *millidegrees)
{
	long whole = 0, divisor = 1, value;
	bool digits = false;
	u8 separator = 0;
	int i;

	if (!is_sign(reply[0]))
		return -EPROTO;

	for (i = 1; i < MCCMDB_TEMPERATURE_LEN; i++) {
		if (reply[i] >= '0' && reply[i] <= '9') {
			whole = whole * 10 + reply[i] - '0';
			divisor *= separator ? 10 : 1;
			digits = true;
		} else if ((reply[i] == '.' || reply[i] == ',') && digits && !separator) {
			separator = reply[i];
		} else if (reply[i] != ' ' || digits) {
			return -EPROTO;
		}
	}
	if (!separator)
		return -EPROTO;

	whole *= reply[0] == '-' ? -1000 : 1000;
	value = whole / divisor;
	if (!measurable(value) || (separator == ',' && whole != value && measurable(whole)))
		return -EPROTO;

	*millidegrees = value;
	return 0;
}
