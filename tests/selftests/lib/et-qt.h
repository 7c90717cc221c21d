/* SPDX-License-Identifier: GPL-2.0-only */
/* Debian's Qt 5 on an ET-HMI, with the settings of Documentation/applications.md. */
#ifndef SELFTESTS_ET_QT_H
#define SELFTESTS_ET_QT_H

#include "et-rig.h"

enum qt_output {
	QT_FBDEV,
	QT_DRM,		/* only on the board's own display, since Qt always opens card0 */
};

enum qt_touch {
	QT_EVDEVTOUCH,
	QT_LIBINPUT,
};

/* Run a QML file until board_stop(). Qt's messages go to /out/qt.log. */
pid_t qt_start(const struct rig *rig, enum qt_output output, enum qt_touch touch, const char *qml);

#endif
