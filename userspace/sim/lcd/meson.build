# SPDX-License-Identifier: GPL-2.0-only
sim_sources += files('commands.c', 'draw.c', 'firmware.c', 'hd44780.c', 'link.c', 'rom.c')
