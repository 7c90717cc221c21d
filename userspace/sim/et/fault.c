// SPDX-License-Identifier: GPL-2.0-only
/* Seeded damage to bytes on the wire. */
#include "model.h"

uint32_t fault_random(struct faults *faults)
{
	faults->random = faults->random * 6364136223846793005ULL + 1442695040888963407ULL;
	return faults->random >> 32;
}

bool fault_strikes(struct faults *faults, uint32_t per_million)
{
	return per_million && fault_random(faults) % 1000000 < per_million;
}

bool fault_damages(const uint32_t *rates)
{
	return rates[FAULT_DROP] || rates[FAULT_ADD] || rates[FAULT_FLIP];
}

/* Writes what becomes of @byte, up to two bytes, and returns how many. */
size_t fault_apply(struct faults *faults, const uint32_t *rates, uint8_t byte, uint8_t *out)
{
	size_t len = 0;

	if (fault_strikes(faults, rates[FAULT_ADD]))
		out[len++] = fault_random(faults);
	if (fault_strikes(faults, rates[FAULT_FLIP]))
		byte ^= 1 << fault_random(faults) % 8;
	if (!fault_strikes(faults, rates[FAULT_DROP]))
		out[len++] = byte;
	return len;
}
