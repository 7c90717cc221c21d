// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "et-qt.h"

#define QMLSCENE "/usr/lib/arm-linux-gnueabihf/qt5/bin/qmlscene"
#define PLATFORM "QT_QPA_PLATFORM=linuxfb:fb=%s:nographicsmodeswitch QT_QPA_FB_DRM=%d"
#define SETTINGS "QT_QPA_FB_HIDECURSOR=1 QT_QUICK_BACKEND=software QML_DISABLE_DISK_CACHE=1"

/*
 * Two settings are not the manual's. Qt would leave the console in graphics mode
 * when it is killed, and would keep compiled QML in the home folder.
 */
pid_t qt_start(const struct rig *rig, enum qt_output output, enum qt_touch touch, const char *qml)
{
	char input[128] = "";

	if (touch == QT_EVDEVTOUCH)
		snprintf(input, sizeof(input),
			 "QT_QPA_FB_NO_LIBINPUT=1 QT_QPA_EVDEV_TOUCHSCREEN_PARAMETERS=%s",
			 rig_input_path(rig, "Touchscreen"));

	return board_spawn("env " PLATFORM " " SETTINGS " %s " QMLSCENE " %s >>/out/qt.log 2>&1",
			   rig_fb_path(rig), output == QT_DRM, input, qml);
}
