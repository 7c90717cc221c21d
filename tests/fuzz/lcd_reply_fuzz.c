// SPDX-License-Identifier: GPL-2.0-only
/* Whatever the Midas board sends: no impossible reading, and no marker that is not there. */
#include <stdlib.h>

#include "mccmdb/proto/reply.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool ends_in_marker(const uint8_t *data, size_t size, size_t lines)
{
	if (size < lines + 10)
		return false;
	data += size - lines - 10;
	for (size_t i = 0; i < lines; i++)
		if (data[5 + i] < '0' || data[5 + i] > '3')
			return false;
	return data[0] && strchr("+- ", data[0]) &&
	       data[5 + lines] && strchr("+- ", data[5 + lines]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct mccmdb_replies replies = { };

	for (size_t done = 0, piece; done < size;) {
		unsigned int lines = 1 + data[0] % MCCMDB_MARKER_MAX;
		u8 reply[MCCMDB_TEMPERATURE_LEN];
		long value;

		piece = min(size - done, (size_t)1 + data[0] / MCCMDB_MARKER_MAX);
		mccmdb_replies_add(&replies, data + done, piece);
		done += piece;
		if (mccmdb_replies_end_in_marker(&replies, lines) !=
		    ends_in_marker(data, done, lines))
			abort();

		mccmdb_replies_last(&replies, reply, sizeof(reply));
		if (!mccmdb_parse_temperature(reply, &value) &&
		    (value < -55000 || value > 125000 ||
		     (reply[0] == '-' ? value > 0 : value < 0)))
			abort();
	}
	return 0;
}
