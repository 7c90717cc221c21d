# SPDX-License-Identifier: LGPL-2.1-or-later

# The protocol code and the encoder, which the kernel drivers compile too.
proto_sources = files(run_command(
  'find', '../../drivers', '-path', '*/proto/*.c', '-o', '-path', '*/encoder/*.c',
  check: true,
).stdout().split())

libhmi_inc = [project_inc, include_directories('core')]
libhmi_sources = []
libhmi_deps = [m_dep]

subdir('core')
subdir('encoder')
subdir('et')
subdir('guard')
subdir('knob')
subdir('lcd')
subdir('oled')

libhmi_map = meson.current_source_dir() / 'libhmi.map'

libhmi = library('hmi', libhmi_sources, proto_sources,
  include_directories: libhmi_inc,
  dependencies: libhmi_deps,
  link_args: '-Wl,--version-script=' + libhmi_map,
  link_depends: libhmi_map,
  version: meson.project_version(),
  install: true,
)

libhmi_dep = declare_dependency(link_with: libhmi, include_directories: public_inc)

install_headers('../include/hmi.h')
install_subdir('../include/hmi', install_dir: get_option('includedir'))
install_subdir('../../uapi/linux', install_dir: get_option('includedir'))

import('pkgconfig').generate(libhmi,
  name: 'libhmi',
  filebase: 'libhmi',
  description: 'Industrial displays, knobs and panels',
)
