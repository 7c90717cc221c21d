// SPDX-License-Identifier: GPL-2.0-only
/* Loading the layout that is being edited, as an application would. */
#include <stdio.h>
#include <string.h>

#include <hmi.h>

#include "agent.h"

static int load(const struct hmi_oled_layout *layout)
{
	struct hmi_device *device = NULL;
	struct hmi_oled *oled = NULL;
	int ret = hmi_device_find(HMI_KIND_OLED, NULL, &device);

	if (!ret)
		ret = hmi_oled_open(device, &oled);
	if (!ret)
		ret = hmi_oled_set_layout(oled, layout);
	hmi_oled_close(oled);
	hmi_device_free(device);
	return ret;
}

void layout_apply(const char *text, size_t size)
{
	struct hmi_oled_layout *layout;
	char result[1024];
	int ret;

	if (!hmi_oled_layout_parse(text, size, "layout", &layout, result, sizeof(result))) {
		ret = load(layout);
		if (ret)
			snprintf(result, sizeof(result), "cannot load it: %s", strerror(-ret));
		else
			snprintf(result, sizeof(result), "applied\n%s",
				 hmi_oled_layout_get_warning(layout, 0) ?: "");
		hmi_oled_layout_free(layout);
	}
	port_set(LIVE_LAYOUT_RESULT, result);
}
