# SPDX-License-Identifier: GPL-2.0-only
#
# The out-of-tree build. The drivers of HMI_DEVICES are built as modules, unless
# the kernel lacks an option that one needs or the command line says CONFIG_HMI_<name>=n.
# A shared module is built if one of those drivers selects it.

HMI_DEVICES ?= et knob lcd oled panel

hmi-folder-et := et-hmi
hmi-folder-knob := de-cb480
hmi-folder-lcd := mccmdb
hmi-folder-oled := winstar-can
hmi-folder-panel := dmh167
hmi-folder = $(or $(hmi-folder-$(1)),\
	$(error HMI_DEVICES has '$(1)'; it can have et, knob, lcd, oled and panel))

hmi-root := $(dir $(lastword $(MAKEFILE_LIST)))
hmi-kconfigs := $(wildcard $(foreach device,$(sort $(HMI_DEVICES)),\
	$(hmi-root)drivers/$(call hmi-folder,$(device))/Kconfig))

# Each symbol, with what it depends on or selects without a condition:
# "HMI_ET:DRM:OF".
hmi-drivers := $(shell awk '\
	$$1 == "config" { printf " %s", $$2 } \
	/^\t(depends on|select) [A-Z0-9_& ]+$$/ { \
		for (i = 2; i <= NF; i++) if ($$i ~ /^[A-Z]/) printf ":%s", $$i }' \
	$(hmi-kconfigs) /dev/null)

# DRM_CLIENT_SELECTION only adds the console, and is new in 6.13.
hmi-missing = $(strip $(foreach option,$(filter-out DRM_CLIENT_SELECTION HMI_%,$(1)),\
	$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# $(1) is the symbol, $(2) the options that the kernel lacks for it.
define hmi-choose
ifeq ($(filter n,$(CONFIG_$(1)))$(2),)
override CONFIG_$(1) := m
else ifneq ($(CONFIG_$(1)),n)
$$(if $$(CONFIG_MODULES),$$(warning CONFIG_$(1) is not built: this kernel lacks $(2)))
override CONFIG_$(1) := n
endif
export CONFIG_$(1)
endef

hmi-consider = $(call hmi-choose,$(firstword $(1)),$(call hmi-missing,$(wordlist 2,99,$(1))))
$(foreach driver,$(hmi-drivers),$(eval $(call hmi-consider,$(subst :, ,$(driver)))))

# The shared modules that the chosen drivers select, and the Kconfig files that define them.
hmi-selects = $(if $(filter m,$(CONFIG_$(firstword $(1)))),$(filter HMI_%,$(wordlist 2,99,$(1))))
hmi-shared := $(sort $(foreach driver,$(hmi-drivers),$(call hmi-selects,$(subst :, ,$(driver)))))
$(foreach symbol,$(hmi-shared),$(eval $(call hmi-choose,$(symbol),)))
hmi-kconfigs := $(sort $(hmi-kconfigs) $(foreach symbol,$(hmi-shared),\
	$(shell grep -lx 'config $(symbol)' $(hmi-root)drivers/*/Kconfig)))

subdir-ccflags-y := -I$(abspath $(hmi-root)uapi)
include $(hmi-root)drivers/Kbuild.compat

obj-m += $(patsubst $(hmi-root)%Kconfig,%,$(hmi-kconfigs))
