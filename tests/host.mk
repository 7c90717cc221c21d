# SPDX-License-Identifier: GPL-2.0-only
#
# The host's test programs, under ASan and UBSan. Each unit/DIR/*_test.c is a
# cmocka program and each fuzz/*_fuzz.c a libFuzzer one. The other files of the
# folder, the protocol code and libhmi are linked in. BUILD is the build folder.

O := $(BUILD)/host
PKG_CONFIG := PKG_CONFIG_PATH=$(BUILD)/sanitized/meson-uninstalled pkg-config
LIBHMI := $(shell find $(BUILD)/sanitized -name 'libhmi*.a')

CC := ccache clang -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS := -std=gnu11 -O1 -g -Wall -Werror -MMD -MP -D_GNU_SOURCE -DTOP='"$(abspath ..)"' \
	-I../uapi -I../drivers -I../userspace -I../userspace/include -I../userspace/hmictl -Iunit \
	$(shell $(PKG_CONFIG) --cflags libhmi libdrm)
LDLIBS := -Wl,--start-group $(LIBHMI) $(shell $(PKG_CONFIG) --static --libs libhmi) \
	-Wl,--end-group -lcairo -lcmocka -lpng -ljpeg -ljson-c -lz -lm -pthread

objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
helpers = $(call objects,$(filter-out %_test.c %_fuzz.c,$(wildcard $(1)/*.c)))

vpath %.c ../drivers

# The fuzzers need coverage of themselves and of the code under test, and of nothing else.
# Without -MT, ccache writes the object's path in a relative form, which make does not match.
$(O)/obj/%.o: %.c host.mk
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(if $(filter ../drivers/% fuzz/%,$<),-fsanitize=fuzzer-no-link) \
		-MT $@ -c -o $@ $<

PORTABLE := $(shell cd ../drivers && find */proto */encoder -name '*.c')

$(O)/proto.a: $(call objects,$(PORTABLE))
	rm -f $@
	ar rcs $@ $^

$(O)/fuzz/%: LDLIBS += -fsanitize=fuzzer

.SECONDEXPANSION:
.SECONDARY:
$(O)/%: $(O)/obj/%.o $$(call helpers,$$(*D)) $(O)/proto.a $(LIBHMI)
	@mkdir -p $(@D)
	$(CC) -o $@ $(filter %.o,$^) $(O)/proto.a $(LDLIBS)

$(O)/obj/%.d: ;

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d $(O)/obj/*/*/*/*.d)
