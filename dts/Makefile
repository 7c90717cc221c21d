# SPDX-License-Identifier: GPL-2.0-only
#
# Builds BOARD/KEY.dtso as $(O)/BOARD/hmi-KEY.dtbo with cpp and dtc alone, and
# installs it in $(DTBO_DIR)/BOARD. The virtual board builds vexpress/ itself.

BOARDS ?= rpi bbb
O ?= ../build/dts
DTC ?= dtc
PREFIX ?= /usr/local
DTBO_DIR ?= $(PREFIX)/share/linux-hmi/overlays
# make's own default is "cc -E", and a package build may have no compiler.
ifneq ($(filter default undefined,$(origin CPP)),)
CPP = cpp
endif

# dtc's warnings need the base tree, so scripts/check-dt gets them from the merged one.
DTC_FLAGS := -@ -q

blobs = $(patsubst $(1)/%.dtso,$(O)/$(1)/hmi-%.dtbo,$(wildcard $(1)/*.dtso))
unknown := $(filter-out rpi bbb,$(BOARDS))
$(if $(unknown),$(error BOARDS has '$(unknown)'; it can have rpi and bbb))

all: $(foreach board,$(BOARDS),$(call blobs,$(board)))

install: all
	for board in $(BOARDS); do \
		install -d "$(DESTDIR)$(DTBO_DIR)/$$board" && \
		install -m 644 $(O)/$$board/hmi-*.dtbo "$(DESTDIR)$(DTBO_DIR)/$$board" || exit; \
	done

define board-rule
$(O)/$(1)/hmi-%.dtbo: $(1)/%.dtso $(wildcard *.h *.dtsi $(1)/*.h $(1)/*.dtsi) Makefile
	@mkdir -p $$(@D)
	$$(CPP) -nostdinc -undef -x assembler-with-cpp -D__DTS__ -o $$@.dts $$<
	$$(DTC) $$(DTC_FLAGS) -I dts -O dtb -o $$@ $$@.dts
	@rm $$@.dts
endef
$(foreach board,$(BOARDS),$(eval $(call board-rule,$(board))))

.DELETE_ON_ERROR:
.PHONY: all install
