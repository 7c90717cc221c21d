# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('arguments.c', 'flash.c', 'functions.c', 'job.c', 'link.c', 'pictures.c',
  'scratch.c', 'selftest-link.c', 'selftest-screen.c', 'selftest-speed.c',
  'shapes.c', 'text.c')

# The recorder saves pictures in a thread.
hmictl_sources += files('record.c', 'recording.c')
hmictl_deps += dependency('threads')
