// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Storing a picture so that it is known to be right.
 *
 * Command 7B returns a CRC of a stored picture, by a rule that is not published.
 * So the right answer, the reference, has to come from the display itself. But
 * neither drawing nor saving is acknowledged, and noise can spoil both. An answer
 * therefore becomes the reference only when two separate drawings have given it.
 *
 * A lost command to save, or a flash that takes no writes, would make whatever
 * was there before agree with itself. So a plain picture is stored between two
 * drawings, and the later one counts only if it changes the answer.
 */

#include <stdlib.h>

#include "../../et/et-private.h"
#include "store.h"

#define QUESTIONS_MAX	2
#define DRAWINGS_MAX	6

int store_ask(struct hmi_et *et, unsigned int id)
{
	for (int i = 0; i < QUESTIONS_MAX; i++) {
		u16 crc = 0;
		int ret = hmi_et_picture(et, id, &crc);

		if (ret != -ETIMEDOUT)
			return ret ?: crc;

		/* This tells a display that ignores the question from one that has gone. */
		ret = hmi_et_sync(et);
		if (ret)
			return ret;
	}

	return NO_REFERENCE;
}

static int store_plain(const struct store *store)
{
	u16 *plain = malloc(sizeof(u16[HMI_ET_HEIGHT][HMI_ET_WIDTH]));
	int ret;

	if (!plain)
		return et_fail(store->et, -ENOMEM, "%s", strerror(ENOMEM));

	for (int i = 0; i < HMI_ET_PIXELS; i++)
		plain[i] = ~store->pixels[0];
	ret = hmi_et_store(store->et, store->id, plain, store->flags);

	free(plain);
	return ret;
}

int store_verified(struct store *store)
{
	int answers[DRAWINGS_MAX], n_answers = 0, silences = 0;
	struct hmi_et *et = store->et;

	for (int drawing = 0; drawing < DRAWINGS_MAX && silences < QUESTIONS_MAX; drawing++) {
		int before = NO_REFERENCE, after;

		if (drawing)
			before = store_plain(store) ?: store_ask(et, store->id);
		if (before < 0)
			return before;

		after = store->draw(store) ?: store_ask(et, store->id);
		if (after < 0)
			return after;
		if (after == NO_REFERENCE) {
			silences++;
			continue;
		}
		if (after == store->reference)
			return 0;
		if (after == before || (drawing && before == NO_REFERENCE))
			continue;

		for (int i = 0; i < n_answers; i++) {
			if (answers[i] == after) {
				store->reference = after;
				return 0;
			}
		}
		answers[n_answers++] = after;
	}

	if (silences == QUESTIONS_MAX)
		return et_fail(et, -EOPNOTSUPP,
			       "the display does not answer command 7B for picture %u, so what it stores cannot be verified",
			       store->id);
	if (n_answers < 2)
		return et_fail(et, -EIO,
			       "storing picture %u does not change the display's CRC of it: its flash may have no such picture, or take no writes",
			       store->id);
	return et_fail(et, -EIO,
		       "picture %u came out differently each time it was stored: check the line for noise, or use a lower rate",
		       store->id);
}
