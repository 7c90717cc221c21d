# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets.

KERNEL_SRC ?= /lib/modules/$(shell uname -r)/build
KDIR ?= $(KERNEL_SRC)

PREFIX ?= /usr/local
UDEV_DIR ?= $(PREFIX)/lib/udev/rules.d
UNIT_DIR ?= $(PREFIX)/lib/systemd/system
FIRMWARE_DIR ?= /lib/firmware
DTBO_DIR ?= $(PREFIX)/share/linux-hmi/overlays

# The installers run in other folders, so a relative path must not reach them.
absolute = $(if $(filter-out /%,$(firstword $(1))),$(CURDIR)/)$(1)
destdir = $(call absolute,$(DESTDIR))
$(if $(filter /%,$(firstword $(PREFIX))),,$(if $(filter install%,$(MAKECMDGOALS)),\
	$(error PREFIX is '$(PREFIX)', but must start with a slash)))

# After "sudo make install", build/ must still be its user's.
return-build = $(if $(SUDO_UID),chown -R $(SUDO_UID):$(SUDO_GID) build)

# For the scripts. CMD is passed as typed, so that "$x" reaches the guest.
override CMD := $(value CMD)
export CMD

kbuild = $(if $(word 2,$(CURDIR)),$(error The kernel cannot build modules in a folder \
	whose path has a space, as '$(CURDIR)' has))$(MAKE) -C $(KDIR) M=$(CURDIR)

modules:
	+$(kbuild) modules

# The kernel runs depmod only if it has a System.map, which packaged headers lack.
modules_install:
	+$(kbuild) $(if $(INSTALL_MOD_PATH),INSTALL_MOD_PATH='$(call absolute,$(INSTALL_MOD_PATH))') $@
ifeq ($(KDIR)$(INSTALL_MOD_PATH)$(MODLIB),/lib/modules/$(shell uname -r)/build)
	depmod $(shell uname -r)
endif

clean:
	$(if $(word 2,$(CURDIR)),,if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi)
	rm -rf build

userspace:
	@scripts/build-userspace native

overlays:
	$(MAKE) -C dts O=../build/dts

install: install-userspace install-udev install-overlays

install-userspace:
	@PREFIX='$(PREFIX)' DESTDIR='$(destdir)' TOOL_PREFIX='$(CROSS_COMPILE)' \
		scripts/build-userspace install
	@$(return-build)

install-udev:
	install -D -m 644 -t '$(DESTDIR)$(UDEV_DIR)' packaging/udev/*.rules
	install -D -m 644 packaging/udev/linux-hmi.sysusers \
		'$(DESTDIR)$(PREFIX)/lib/sysusers.d/linux-hmi.conf'
	install -D -m 644 -t '$(DESTDIR)$(UNIT_DIR)' packaging/systemd/*.service

install-pictures:
	@packaging/install-pictures '$(DESTDIR)$(FIRMWARE_DIR)' $(HMI_PICTURES)

install-overlays:
	$(MAKE) -C dts O=../build/dts DESTDIR='$(destdir)' \
		DTBO_DIR='$(if $(DESTDIR),$(DTBO_DIR),$(call absolute,$(DTBO_DIR)))' install
	@$(return-build)

dist deb:
	@scripts/make-$@

demo:
	@tests/board/demo

live:
	@tests/board/live

run:
	@tests/board/run "$$CMD"

shell:
	@tests/board/run --interactive

board-modules:
	@tests/board/build modules

test:
	@tests/run unit selftests

unit selftests:
	@tests/run $@

test-live:
	@tests/run live

test-long:
	@tests/run-long

test-packaging:
	@tests/run packaging

fuzz:
	@tests/fuzz/run

bench:
	@tests/bench/run

lint:
	@scripts/lint

help:
	@echo 'modules          the drivers (the default); KDIR or KERNEL_SRC, ARCH, CROSS_COMPILE, HMI_DEVICES'
	@echo 'modules_install  install them; INSTALL_MOD_PATH'
	@echo 'userspace        libhmi and build/bin/hmictl for this machine'
	@echo 'overlays         the overlays, in build/dts; BOARDS'
	@echo 'install          libhmi, hmictl, udev rules and overlays; DESTDIR, PREFIX, CROSS_COMPILE, SYSROOT'
	@echo 'install-pictures sets that the ET-HMI has learned; HMI_PICTURES, DESTDIR, FIRMWARE_DIR'
	@echo 'deb, dist        Debian packages in build/deb; a tarball in build'
	@echo 'demo             all five devices on the virtual board; pictures in build/demo'
	@echo "live             all five devices in a browser; CMD='...', PORT"
	@echo "run CMD='...'    a command on the virtual board; BOARD=vexpress|virt|imx|pc, DEVICES, OVERLAYS, KERNEL"
	@echo 'shell            a shell on the virtual board'
	@echo 'board-modules    only build the drivers for the virtual board; KERNEL'
	@echo 'test             unit, then selftests; BOARD, KERNEL=6.12|6.1|debug, SUITES, TESTS, ARGS'
	@echo 'test-live        the page of make live, in Chromium'
	@echo 'test-long        the tests that take too long for CI; STEPS'
	@echo 'test-packaging   other kernels, DKMS, in-tree, Buildroot and Yocto calls; TESTS'
	@echo 'fuzz             the fuzzers; FUZZERS, FUZZ_SECONDS'
	@echo 'bench            the benchmarks; BENCHES'
	@echo 'lint             checkpatch, clang-tidy, shellcheck, W=1 and sparse'

.PHONY: modules modules_install clean userspace overlays install install-userspace install-udev \
	install-pictures install-overlays dist deb demo live run shell board-modules test unit selftests test-live \
	test-long test-packaging fuzz bench lint help
