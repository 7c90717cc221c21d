# SPDX-License-Identifier: GPL-2.0-only
sim_sources += files('commands.c', 'draw.c', 'link.c', 'menu.c')
