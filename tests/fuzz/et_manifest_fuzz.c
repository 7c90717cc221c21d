// SPDX-License-Identifier: GPL-2.0-only
/* A set's manifest: what is accepted can be written again, and listed for the driver. */
#include <stdlib.h>

#include "lib/encoder/set/set.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check(const struct et_picture_list *list)
{
	char text[MANIFEST_SIZE_MAX];
	struct et_picture_list again;
	u8 file[ET_LIST_SIZE_MAX];
	unsigned int line;

	if (set_list_has(list, 0) || et_picture_list_parse(&again, file, pack_list(list, file)))
		abort();

	manifest_format(list, text);
	if (manifest_parse(text, &again, &line) || again.count != list->count ||
	    memcmp(again.ids, list->ids, list->count * sizeof(*list->ids)) != 0)
		abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = calloc(1, size + 1);
	struct et_picture_list list;
	unsigned int line;

	memcpy(text, data, size);
	if (!manifest_parse(text, &list, &line))
		check(&list);
	free(text);
	return 0;
}
