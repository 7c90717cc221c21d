# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files('channel.c', 'charset.c', 'configure.c', 'draw.c', 'flash.c', 'functions.c',
  'link.c', 'payload.c', 'picture.c', 'port.c', 'scratch.c', 'serial-open.c', 'serial.c',
  'show.c', 'text.c')
libhmi_sources += files('screen.c')

# uClibc keeps iconv in a library of its own.
libhmi_deps += dependency('iconv')
