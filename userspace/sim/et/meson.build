# SPDX-License-Identifier: GPL-2.0-only

sim_sources += files('args.c', 'control.c', 'draw.c', 'et.c', 'fault.c', 'link.c', 'look.c',
	'picture.c', 'scratch.c', 'screen.c', 'settings.c', 'system.c', 'text.c')
