# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files(
  '../../../drivers/et-hmi/proto/frame.c',
  'attach.c',
  'detach.c',
  'ldisc.c',
  'link.c',
  'port.c',
  'rate.c',
  'saved.c',
  'settings.c',
)
hmictl_deps += evdev_dep
