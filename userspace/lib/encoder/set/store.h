/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_STORE_H
#define LIBHMI_STORE_H

#include "set.h"

/* A picture on its way into the flash */
struct store {
	struct hmi_et *et;
	unsigned int id;
	const u16 *pixels;
	unsigned int flags;	/* for hmi_et_store() */
	int reference;		/* the answer that means "stored right", or NO_REFERENCE */
	/* Draws and saves the picture: hmi_et_store(), with whatever the caller adds. */
	int (*draw)(struct store *store);
	void *data;		/* for @draw */
};

/* The display's answer to 7B for a picture; NO_REFERENCE if it gives none; or an error. */
int store_ask(struct hmi_et *et, unsigned int id);

/* Stores the picture until it is known to be right, and sets its reference. */
int store_verified(struct store *store);

#endif
