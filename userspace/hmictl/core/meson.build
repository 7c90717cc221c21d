# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files(
  'backlight.c',
  'beep.c',
  'command.c',
  'complete.c',
  'help.c',
  'interrupt.c',
  'list.c',
  'manual.c',
  'monitor.c',
  'open.c',
  'output.c',
  'parse.c',
  'progress.c',
  'selftest.c',
  'show.c',
)
