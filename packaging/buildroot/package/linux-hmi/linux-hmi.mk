################################################################################
#
# linux-hmi
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only
LINUX_HMI_SITE = $(HMI_CHECKOUT)
LINUX_HMI_SITE_METHOD = local
LINUX_HMI_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(HMI_CHECKOUT_FILTER)
LINUX_HMI_LICENSE = GPL-2.0
LINUX_HMI_LICENSE_FILES = LICENSES/GPL-2.0-only.txt

LINUX_HMI_DEVICES = $(strip \
	$(if $(BR2_PACKAGE_LINUX_HMI_ET),et) \
	$(if $(BR2_PACKAGE_LINUX_HMI_KNOB),knob) \
	$(if $(BR2_PACKAGE_LINUX_HMI_LCD),lcd) \
	$(if $(BR2_PACKAGE_LINUX_HMI_OLED),oled) \
	$(if $(BR2_PACKAGE_LINUX_HMI_PANEL),panel))

LINUX_HMI_MODULE_MAKE_OPTS = HMI_DEVICES="$(LINUX_HMI_DEVICES)"

LINUX_HMI_KERNEL_OPTIONS = $(sort $(shell grep -h ^CONFIG /dev/null \
	$(patsubst %,$(HMI_CHECKOUT)/packaging/kernel/%.cfg,$(LINUX_HMI_DEVICES))))

# An option that is only there for what it selects stays a module.
define LINUX_HMI_LINUX_CONFIG_FIXUPS
	$(foreach o,$(patsubst %=y,%,$(filter %=y,$(LINUX_HMI_KERNEL_OPTIONS))), \
		$(call KCONFIG_ENABLE_OPT,$(o))$(sep))
	$(foreach o,$(patsubst %=m,%,$(filter %=m,$(LINUX_HMI_KERNEL_OPTIONS))), \
		$(call KCONFIG_SET_OPT,$(o),m)$(sep))
endef

define LINUX_HMI_USERS
	- - hmi -1 * - - - industrial displays
endef

ifeq ($(BR2_PACKAGE_HAS_UDEV),y)
define LINUX_HMI_INSTALL_TARGET_CMDS
	$(MAKE) -C $(@D) install-udev DESTDIR=$(TARGET_DIR) PREFIX=/usr UDEV_DIR=/lib/udev/rules.d
endef
endif

LINUX_HMI_PICTURES = $(call qstrip,$(BR2_PACKAGE_LINUX_HMI_ET_PICTURES))
ifneq ($(LINUX_HMI_PICTURES),)
define LINUX_HMI_INSTALL_PICTURES
	$(MAKE) -C $(@D) install-pictures DESTDIR=$(TARGET_DIR) HMI_PICTURES="$(LINUX_HMI_PICTURES)"
endef
LINUX_HMI_POST_INSTALL_TARGET_HOOKS += LINUX_HMI_INSTALL_PICTURES
endif

LINUX_HMI_BOARDS = $(call qstrip,$(BR2_PACKAGE_LINUX_HMI_OVERLAYS))
ifneq ($(LINUX_HMI_BOARDS),)
LINUX_HMI_DEPENDENCIES += host-dtc
LINUX_HMI_INSTALL_IMAGES = YES
define LINUX_HMI_INSTALL_IMAGES_CMDS
	$(MAKE) -C $(@D) install-overlays BOARDS="$(LINUX_HMI_BOARDS)" CPP="$(HOSTCPP)" \
		DTC=$(HOST_DIR)/bin/dtc DTBO_DIR=$(BINARIES_DIR)/linux-hmi-overlays
endef
endif

$(eval $(kernel-module))
$(eval $(generic-package))
