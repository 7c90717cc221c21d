# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files(
  'encode.c', 'files.c', 'firmware.c', 'font.c', 'install.c', 'learn.c', 'selftest.c',
  'vram-test.c',
)
