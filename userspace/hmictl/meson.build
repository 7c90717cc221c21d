# SPDX-License-Identifier: GPL-2.0-only
hmictl_inc = [project_inc, include_directories('.')]
hmictl_sources = []
hmictl_deps = [libhmi_dep, m_dep, dependency('json-c', version: '>= 0.15')]

subdir('attach')
subdir('core')
subdir('doctor')
subdir('encoder')
subdir('et')
subdir('guard')
subdir('knob')
subdir('lcd')
subdir('oled')
subdir('panel')
subdir('trace')

# All but main(), so that unit tests and fuzzers can link it.
libhmictl = static_library('hmictl', hmictl_sources,
  include_directories: hmictl_inc,
  dependencies: hmictl_deps,
)

# Commands register themselves, so nothing refers to their objects.
hmictl = executable('hmictl', 'main.c',
  include_directories: hmictl_inc,
  dependencies: hmictl_deps,
  link_whole: libhmictl,
  install: true,
)

install_data('hmictl.bash',
  rename: 'hmictl',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)

# hmictl writes its own man page, so a cross build has one only with an exe_wrapper.
if meson.can_run_host_binaries()
  custom_target('hmictl.1',
    output: 'hmictl.1',
    command: [hmictl, 'man-page'],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
