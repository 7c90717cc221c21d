################################################################################
#
# libhmi
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only
LIBHMI_SITE = $(HMI_CHECKOUT)
LIBHMI_SITE_METHOD = local
LIBHMI_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(HMI_CHECKOUT_FILTER)
LIBHMI_SUBDIR = userspace
LIBHMI_LICENSE = LGPL-2.1+ (library), GPL-2.0 (hmictl), GPL-2.0 or MIT (protocol code)
LIBHMI_LICENSE_FILES = LICENSES/GPL-2.0-only.txt LICENSES/LGPL-2.1-or-later.txt LICENSES/MIT.txt
LIBHMI_INSTALL_STAGING = YES

# The optional libraries that are enabled, as meson feature:package.
LIBHMI_FEATURES = \
	$(if $(BR2_PACKAGE_LIBDRM),drm:libdrm) \
	$(if $(BR2_PACKAGE_LIBEVDEV),evdev:libevdev) \
	$(if $(BR2_PACKAGE_LIBEXIF),exif:libexif) \
	$(if $(BR2_PACKAGE_LIBGPIOD),gpiod:libgpiod) \
	$(if $(BR2_PACKAGE_LIBGPIOD2),gpiod:libgpiod2) \
	$(if $(BR2_PACKAGE_JPEG),jpeg:jpeg) \
	$(if $(BR2_PACKAGE_LIBPNG),png:libpng) \
	$(if $(BR2_PACKAGE_LIBYAML),yaml:libyaml)

LIBHMI_DEPENDENCIES = \
	host-pkgconf \
	$(if $(BR2_PACKAGE_LIBICONV),libiconv) \
	$(if $(BR2_PACKAGE_LIBHMI_HMICTL),json-c) \
	$(foreach f,$(LIBHMI_FEATURES),$(lastword $(subst :, ,$(f))))

LIBHMI_CONF_OPTS = \
	-Dauto_features=disabled \
	-Dtools=$(if $(BR2_PACKAGE_LIBHMI_HMICTL),true,false) \
	$(foreach f,$(LIBHMI_FEATURES),-D$(firstword $(subst :, ,$(f)))=enabled)

$(eval $(meson-package))
