/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_ET_DRM_QT_H
#define SELFTESTS_ET_DRM_QT_H

#include "et-qt.h"

/* Run button.qml and press its button. Says what went wrong, if it returns false. */
bool qt_button_works(const struct rig *rig, enum qt_output output, enum qt_touch touch);

#endif
