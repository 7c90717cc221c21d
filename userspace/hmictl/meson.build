# SPDX-License-Identifier: GPL-2.0-only
hmictl_inc = [project_inc, include_directories('.')]
hmictl_sources = []
hmictl_deps = [libhmi_dep, m_dep, dependency('json-c', version: '>= 0.15')]

subdir('core')
subdir('encoder')
subdir('et')
subdir('knob')
subdir('lcd')
subdir('oled')
subdir('panel')

