# SPDX-License-Identifier: GPL-2.0-only

sim_sources = files('client.c', 'control.c', 'loop.c', 'main.c', 'verdict.c', 'wire.c')

subdir('et')
subdir('knob')
subdir('lcd')
subdir('oled')

# The models must not see the drivers' headers.
executable('hmisim', sim_sources,
	c_args: '-Wno-unused-parameter',
	dependencies: [dependency('cairo'), meson.get_compiler('c').find_library('m')],
	install: true)
