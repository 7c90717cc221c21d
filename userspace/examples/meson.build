# SPDX-License-Identifier: MIT
add_languages('cpp', native: false)

cairo_dep = dependency('cairo', required: false)

exampledir = get_option('prefix') / get_option('libexecdir') / 'hmi' / 'examples'

# Each name, with its sources, its libraries and the features of libhmi that it needs.
examples = {
  'coffee-machine': [
    ['coffee-machine/main.c', 'coffee-machine/machine.c', 'coffee-machine/memory.c',
     'coffee-machine/paint.c', 'coffee-machine/screens.c'],
    [libhmi_dep, cairo_dep, m_dep],
    cairo_dep.found() and features['drm'] and features['evdev'] and features['yaml'],
  ],
  'dim-when-idle': ['dim-when-idle.c', libhmi_dep, features['evdev']],
  'list-devices': ['list-devices.cpp', libhmi_dep, true],
  'paint-without-libhmi': ['paint-without-libhmi.c', drm_dep, features['drm']],
  'show-picture': ['show-picture.c', libhmi_dep, features['drm']],
}

foreach name, example : examples
  if example[2]
    executable(name, example[0],
      dependencies: example[1],
      install: true,
      install_dir: exampledir,
    )
  else
    message('Leaving out the example', name)
  endif
endforeach

# Not among systemd's own units, where a preset could enable it.
if examples['coffee-machine'][2]
  unitdir = get_option('prefix') / get_option('datadir') / 'linux-hmi' / 'examples'
  configure_file(
    input: 'coffee-machine/coffee-machine.service.in',
    output: 'coffee-machine.service',
    configuration: {'exampledir': exampledir, 'unitdir': unitdir},
    install_dir: unitdir,
  )
endif
