// SPDX-License-Identifier: GPL-2.0-only
/* Any text, in any pieces, must give commands that replay to the same screen. */
#include <stdio.h>
#include <stdlib.h>

#include "lcd/replay.h"
#include "mccmdb/proto/escape.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct mccmdb_parser in_pieces = { }, at_once = { };
	enum mccmdb_scope scope = MCCMDB_RESTART;
	struct mccmdb_geometry geometry;
	struct replay replay = { };
	struct mccmdb_screen whole;
	struct mccmdb_state want;
	unsigned int asks = 0;

	if (size < 3 ||
	    mccmdb_geometry_set(&geometry, 8 + data[0] % 33, 1 + data[1] % 4, data[1] > 239))
		return 0;
	mccmdb_state_init(&want, geometry);
	whole = want.screen;

	for (size_t done = 3, piece; done < size; done += piece) {
		const char *wrong;

		piece = min(size - done, (size_t)1 + data[2]);
		mccmdb_parse(&in_pieces, &want.screen, data + done, piece, &asks);
		wrong = replay_update(&replay, &want, scope, 64);
		if (wrong) {
			fprintf(stderr, "%s\n", wrong);
			abort();
		}
		scope = MCCMDB_CHANGES;
	}

	mccmdb_parse(&at_once, &whole, data + 3, size - 3, &asks);
	if (memcmp(&whole, &want.screen, sizeof(whole)))
		abort();
	return 0;
}
