// SPDX-License-Identifier: GPL-2.0-only
/* Any file is either refused by name, or its dump reads back as the same layout. */
#include <assert.h>
#include <stdlib.h>

#include "lib/oled/oled-private.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct hmi_oled_layout *layout, *again;
	char error[300] = "", *text;
	int ret;

	if (hmi_oled_layout_parse(data, size, "f", &layout, error, sizeof(error))) {
		assert(!strncmp(error, "f:", 2) && strlen(error) > 8);
		return 0;
	}

	ret = hmi_oled_layout_format(layout, &text) ?:
	      hmi_oled_layout_parse(text, strlen(text), "dump", &again, NULL, 0);
	assert(!ret);
	assert(layout->count == again->count && layout->shown == again->shown);
	assert(!memcmp(layout->pages, again->pages, layout->count * sizeof(*layout->pages)));
	assert(!memcmp(layout->notes, again->notes, layout->count * sizeof(*layout->notes)));

	free(text);
	hmi_oled_layout_free(again);
	hmi_oled_layout_free(layout);
	return 0;
}
