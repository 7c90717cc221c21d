// SPDX-License-Identifier: GPL-2.0-only
/* The list of an installed set's pictures: what is accepted is exactly what libhmi would write. */
#include <stdlib.h>

#include "lib/encoder/pack.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct et_picture_list list;
	u8 file[ET_LIST_SIZE_MAX];

	if (et_picture_list_parse(&list, data, size)) {
		if (list.count)
			abort();
	} else if (pack_list(&list, file) != size || memcmp(file, data, size) != 0) {
		abort();
	}

	return 0;
}
