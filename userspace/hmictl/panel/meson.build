# SPDX-License-Identifier: GPL-2.0-only
if drm_dep.found()
  hmictl_sources += files('selftest.c')
  hmictl_deps += drm_dep
endif
