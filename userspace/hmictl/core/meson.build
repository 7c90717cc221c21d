# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files(
  'command.c',
  'help.c',
  'interrupt.c',
  'list.c',
  'open.c',
  'output.c',
  'parse.c',
  'progress.c',
  'selftest.c',
)
