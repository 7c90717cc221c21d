// SPDX-License-Identifier: LGPL-2.1-or-later
#include <string.h>

#include <hmi/version.h>

#include "config.h"

const char *hmi_version(void)
{
	return HMI_VERSION;
}

int hmi_has_feature(const char *name)
{
	static const struct {
		const char *name;
		int present;
	} features[] = {
		{ "drm", HAVE_DRM }, { "evdev", HAVE_EVDEV }, { "gpiod", HAVE_GPIOD },
		{ "png", HAVE_PNG }, { "jpeg", HAVE_JPEG }, { "exif", HAVE_EXIF },
		{ "yaml", HAVE_YAML },
	};

	for (size_t i = 0; i < sizeof(features) / sizeof(*features); i++)
		if (!strcmp(name, features[i].name))
			return features[i].present;
	return 0;
}
