# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('command.c', 'decode-et.c', 'decode-knob.c', 'decode-lcd.c',
  'decode-oled.c', 'frames.c', 'tracer.c', '../../../drivers/de-cb480/proto/frame.c')
