# SPDX-License-Identifier: LGPL-2.1-or-later
# The encoder itself is in drivers/et-hmi/encoder.
libhmi_sources += files('encoder.c', 'font.c', 'pack.c')
