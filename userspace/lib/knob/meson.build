# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files('activity.c', 'driver.c', 'knob.c', 'tty.c')
