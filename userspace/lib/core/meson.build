# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files(
  'line.c',
  'tty.c',
  'version.c',
)
libhmi_deps += [drm_dep, evdev_dep, exif_dep, gpiod_dep, jpeg_dep, png_dep]
