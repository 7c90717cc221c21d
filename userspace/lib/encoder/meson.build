# SPDX-License-Identifier: LGPL-2.1-or-later
# The encoder itself is among the protocol sources.
libhmi_sources += files('encoder.c', 'font.c', 'pack.c')
