# SPDX-License-Identifier: LGPL-2.1-or-later
# The encoder itself is in drivers/et-hmi/encoder.
libhmi_sources += files(
  'encoder.c', 'font.c', 'pack.c',
  'learn/cut.c', 'learn/learner.c', 'learn/lesson.c', 'learn/pages.c', 'learn/pieces.c',
  'learn/recording.c', 'learn/sheets.c',
  'set/files.c', 'set/install.c', 'set/manifest.c', 'set/records.c', 'set/set.c', 'set/store.c',
)
