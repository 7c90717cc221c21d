# SPDX-License-Identifier: GPL-2.0-only
#
# The out-of-tree build. Each driver is built as a module unless the kernel
# lacks an option that it needs, or the command line says CONFIG_HMI_<name>=n.

hmi-root := $(dir $(lastword $(MAKEFILE_LIST)))
hmi-kconfigs := $(wildcard $(hmi-root)drivers/*/Kconfig)

# Each symbol, with what it depends on or selects without a condition:
# "HMI_ET:DRM:OF".
hmi-drivers := $(shell awk '\
	$$1 == "config" { printf " %s", $$2 } \
	/^\t(depends on|select) [A-Z0-9_& ]+$$/ { \
		for (i = 2; i <= NF; i++) if ($$i ~ /^[A-Z]/) printf ":%s", $$i }' \
	$(hmi-kconfigs) /dev/null)

hmi-missing = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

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

subdir-ccflags-y := -I$(abspath $(hmi-root)uapi)

obj-m += $(patsubst $(hmi-root)%Kconfig,%,$(hmi-kconfigs))
