# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files('board.c', 'canvas.c', 'charset.c', 'lcd.c')
