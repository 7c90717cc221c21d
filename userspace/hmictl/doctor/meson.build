# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files(
  '../../lib/core/sysfs.c',
  'attached.c',
  'bound.c',
  'can.c',
  'console.c',
  'doctor.c',
  'et.c', 'et-pictures.c',
  'kernel.c',
  'oled.c',
  'tree.c',
  'unbound.c',
)

# Sorted, so that the build is reproducible.
kconfigs = run_command('sh', '-c', 'echo ../../../drivers/*/Kconfig', check: true).stdout().split()

hmictl_sources += custom_target('kernel-needs.h',
  input: kconfigs,
  output: 'kernel-needs.h',
  command: [find_program('awk'), '-f', files('kernel-needs.awk'), '@INPUT@'],
  capture: true,
)
