// SPDX-License-Identifier: GPL-2.0-only
/* The screen guard, whose fallback is a text. state.c draws it. */

#include "mccmdb.h"
#include "../guard/guard.h"

static int mccmdb_guard_set_fallback(void *data, const void *text, size_t size)
{
	struct mccmdb *lcd = data;

	mutex_lock(&lcd->state_lock);
	memcpy(lcd->fallback.text, text, size);
	lcd->fallback.len = size;
	mutex_unlock(&lcd->state_lock);

	return 0;
}

static void mccmdb_guard_show(void *data, bool fallback)
{
	struct mccmdb *lcd = data;

	mutex_lock(&lcd->state_lock);
	lcd->fallback.shown = fallback;
	mutex_unlock(&lcd->state_lock);
	mccmdb_changed(lcd, MCCMDB_CHANGES);
}

static const struct hmi_guard_ops mccmdb_guard_ops = {
	.set_fallback = mccmdb_guard_set_fallback,
	.show = mccmdb_guard_show,
};

int mccmdb_guard_add(struct mccmdb *lcd)
{
	const struct hmi_guard_config config = {
		.ops = &mccmdb_guard_ops,
		.data = lcd,
		.type = HMI_GUARD_TYPE_TEXT,
		.max_text = sizeof(lcd->fallback.text),
		.abandoned = lcd->fallback.shown,
	};

	lcd->guard = hmi_guard_register(lcd->dev, &config);

	return PTR_ERR_OR_ZERO(lcd->guard);
}

/*
 * The holder's file dies with the board, so nobody would notice if the holder
 * died too. The next board in this port therefore starts with the fallback.
 */
void mccmdb_guard_remove(struct mccmdb *lcd)
{
	mccmdb_guard_show(lcd, hmi_guard_unregister(lcd->guard));
}
