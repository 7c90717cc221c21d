// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board that loses power comes back as a new USB device. It has no serial
 * number, so what it showed is kept for the next board in the same port.
 */

#include "mccmdb.h"

#define MCCMDB_PORTS_KEPT	8

static struct mccmdb_kept {
	char name[MCCMDB_NAME_SIZE];
	struct mccmdb_geometry configured;
	struct mccmdb_state state;
	struct mccmdb_fallback fallback;
	unsigned int refresh_ms;
	unsigned int sensor_interval_ms;
} mccmdb_kept[MCCMDB_PORTS_KEPT];

/* Protects mccmdb_kept, and nests outside &mccmdb.state_lock. */
static DEFINE_MUTEX(mccmdb_kept_lock);

void mccmdb_remember(struct mccmdb *lcd)
{
	struct mccmdb_kept *kept = mccmdb_kept;

	mutex_lock(&mccmdb_kept_lock);

	/* The newest is first, and takes the place of an empty entry or the oldest. */
	while (kept->name[0] && kept < &mccmdb_kept[MCCMDB_PORTS_KEPT - 1])
		kept++;
	memmove(mccmdb_kept + 1, mccmdb_kept, (kept - mccmdb_kept) * sizeof(*kept));
	kept = mccmdb_kept;

	strscpy(kept->name, lcd->name, sizeof(kept->name));
	kept->configured = lcd->configured;
	kept->refresh_ms = lcd->refresh_ms;
	kept->sensor_interval_ms = lcd->sensor.interval_ms;
	mutex_lock(&lcd->state_lock);
	kept->state = lcd->want;
	kept->fallback = lcd->fallback;
	mutex_unlock(&lcd->state_lock);

	/* Nobody holds the lines of the next board, which may be wired otherwise. */
	kept->state.io_inputs = MCCMDB_IO_MASK;
	kept->state.io_levels = 0;

	mutex_unlock(&mccmdb_kept_lock);
}

/* For probe, before anything else can see @lcd. */
void mccmdb_recall(struct mccmdb *lcd)
{
	struct mccmdb_kept *kept;

	mutex_lock(&mccmdb_kept_lock);
	for (kept = mccmdb_kept; kept < &mccmdb_kept[MCCMDB_PORTS_KEPT]; kept++) {
		if (strcmp(kept->name, lcd->name))
			continue;

		kept->name[0] = '\0';
		/* A new module parameter means another display. */
		if (!memcmp(&kept->configured, &lcd->configured, sizeof(lcd->configured))) {
			lcd->want = kept->state;
			lcd->fallback = kept->fallback;
			lcd->refresh_ms = kept->refresh_ms;
			lcd->sensor.interval_ms = kept->sensor_interval_ms;
		}
	}
	mutex_unlock(&mccmdb_kept_lock);
}
