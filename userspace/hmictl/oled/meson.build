# SPDX-License-Identifier: GPL-2.0-only
hmictl_sources += files('bus.c', 'common.c', 'items.c', 'preview.c', 'screen.c', 'selftest.c')

# The preview is drawn by the code that draws the model.
if cairo_dep.found()
  hmictl_sources += files('../../sim/oled/draw.c')
  hmictl_deps += cairo_dep
endif
