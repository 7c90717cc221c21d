# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('command.c', 'run.c', 'screens.c')
