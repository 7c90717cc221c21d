# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('bus.c', 'common.c', 'items.c', 'screen.c', 'selftest.c')
