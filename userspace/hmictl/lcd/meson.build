# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('eeprom.c', 'follow.c', 'lines.c', 'selftest.c', 'settings.c', 'text.c')
