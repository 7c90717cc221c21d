# SPDX-License-Identifier: GPL-2.0-only
#
# Each SUITE/*_test.c is a test program, and each SUITE/*_tool.c a program for
# tests and benchmarks to run. The suite's other files and lib/ are linked in.
# tests/board/build sets O, MULTIARCH, SYSROOT, STAGE and KERNEL_SOURCE.

TOP := $(abspath ../..)
SUITES ?= $(filter-out lib,$(patsubst %/,%,$(wildcard */)))

CC := ccache $(MULTIARCH)-gcc --sysroot=$(SYSROOT)
CFLAGS := -std=gnu11 -O1 -Wall -Werror -pthread -MMD -MP -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-Ilib -I$(TOP)/uapi -I$(TOP)/drivers -I$(TOP)/userspace -I$(STAGE)/usr/include \
	-isystem $(KERNEL_SOURCE)/tools/testing/selftests \
	$(addprefix -isystem $(SYSROOT)/usr/include/,libdrm libevdev-1.0 cairo)
LDLIBS := -pthread -L$(STAGE)/usr/lib/$(MULTIARCH) -Wl,--as-needed \
	-Wl,-rpath-link,$(SYSROOT)/usr/lib/$(MULTIARCH) \
	-lhmi -ldrm -levdev -lgpiod -ljson-c -lpng -ludev -lm

objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
mains = $(wildcard $(1)/*_test.c $(1)/*_tool.c)
helpers = $(call objects,$(filter-out $(call mains,$(1)),$(wildcard $(1)/*.c)))

all: $(patsubst %.c,$(O)/%,$(foreach suite,$(SUITES),$(call mains,$(suite))))

vpath %.c $(TOP)/userspace $(TOP)/drivers

# Without -MT, ccache writes the object's path in a relative form, which make does not match.
$(O)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -MT $@ -c -o $@ $<

PORTABLE := $(shell cd $(TOP)/drivers && find */proto */encoder -name '*.c')

$(O)/lib.a: $(call helpers,lib) $(call objects,sim/client.c $(PORTABLE))
	rm -f $@
	$(MULTIARCH)-ar rcs $@ $^

.SECONDEXPANSION:
.SECONDARY:
$(O)/%: $(O)/obj/%.o $$(call helpers,$$(*D)) $(O)/lib.a
	@mkdir -p $(@D)
	$(CC) -o $@ $^ $(LDLIBS)

$(O)/obj/%.d: ;

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d $(O)/obj/*/*/*/*.d)
