# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files('encoder.c', 'font.c', 'pack.c')
