# SPDX-License-Identifier: GPL-2.0-only
sim_sources += files('bus.c', 'commands.c', 'draw.c', 'look.c', 'objects.c', 'server.c',
	'touch.c')
