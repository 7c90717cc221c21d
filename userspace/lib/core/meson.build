# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files(
  'backlight.c',
  'buzzer.c',
  'describe.c',
  'device.c',
  'display.c',
  'event.c',
  'find.c',
  'flags-1.0.c',
  'image-bmp.c',
  'image-exif.c',
  'image-fit.c',
  'image-jpeg.c',
  'image-png.c',
  'image.c',
  'line.c',
  'monitor.c',
  'sysfs.c',
  'tty.c',
  'version.c',
)
libhmi_deps += [drm_dep, evdev_dep, exif_dep, gpiod_dep, jpeg_dep, png_dep]
