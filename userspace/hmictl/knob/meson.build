# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('commands.c', 'pictures.c', 'preview.c', 'selftest.c')
