# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files('driver.c', 'knob.c', 'tty.c')
