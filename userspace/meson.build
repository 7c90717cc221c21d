# SPDX-License-Identifier: LGPL-2.1-or-later
project('linux-hmi', 'c',
  version: '1.1.0',
  license: ['LGPL-2.1-or-later', 'GPL-2.0-only', 'MIT'],
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wno-format-nonliteral',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
  ),
  language: 'c',
)

m_dep = cc.find_library('m', required: false)
drm_dep = dependency('libdrm', required: get_option('drm'))
evdev_dep = dependency('libevdev', required: get_option('evdev'))
gpiod_dep = dependency('libgpiod', version: '>= 1.6', required: get_option('gpiod'))
png_dep = dependency('libpng', version: '>= 1.6', required: get_option('png'))
jpeg_dep = dependency('libjpeg', required: get_option('jpeg'))
exif_dep = dependency('libexif', required: get_option('exif'))
yaml_dep = dependency('yaml-0.1', required: get_option('yaml'))
cairo_dep = dependency('cairo', required: get_option('cairo'))

features = {
  'drm': drm_dep.found(),
  'evdev': evdev_dep.found(),
  'gpiod': gpiod_dep.found(),
  'png': png_dep.found(),
  'jpeg': jpeg_dep.found(),
  'exif': exif_dep.found(),
  'yaml': yaml_dep.found(),
  'cairo': cairo_dep.found(),
}

conf = configuration_data()
conf.set_quoted('HMI_VERSION', meson.project_version())
foreach name, found : features
  conf.set10('HAVE_' + name.to_upper(), found)
endforeach
conf.set10('HAVE_GPIOD_V2', gpiod_dep.found() and gpiod_dep.version().version_compare('>= 2'))
configure_file(output: 'config.h', configuration: conf)

public_inc = include_directories('include')
project_inc = [public_inc, include_directories('.', '../drivers', '../uapi')]

subdir('lib')
if get_option('tools')
  subdir('hmictl')
endif
if get_option('examples')
  subdir('examples')
endif
if get_option('sim')
  subdir('sim')
endif
subdir('live')

summary(features, section: 'Optional libraries', bool_yn: true)
