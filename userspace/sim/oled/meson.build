# SPDX-License-Identifier: GPL-2.0-only
sim_sources += files('bus.c', 'commands.c', 'draw.c', 'objects.c', 'server.c', 'touch.c')
