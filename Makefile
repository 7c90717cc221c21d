# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets.

KERNEL_SRC ?= /lib/modules/$(shell uname -r)/build
KDIR ?= $(KERNEL_SRC)

# For the scripts. CMD is passed as typed, so that "$x" reaches the guest.
override CMD := $(value CMD)
export CMD

modules modules_install:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

clean:
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
	rm -rf build

userspace:
	@scripts/build-userspace native

demo:
	@tests/board/demo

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

fuzz:
	@tests/fuzz/run

bench:
	@tests/bench/run

lint:
	@scripts/lint

help:
	@echo 'modules          the drivers (the default); KDIR or KERNEL_SRC, ARCH, CROSS_COMPILE'
	@echo 'modules_install  install them; INSTALL_MOD_PATH'
	@echo 'userspace        libhmi and build/bin/hmictl for this machine'
	@echo 'demo             all five devices on the virtual board; pictures in build/demo'
	@echo "run CMD='...'    a command on the virtual board; DEVICES, OVERLAYS, KERNEL"
	@echo 'shell            a shell on the virtual board'
	@echo 'board-modules    only build the drivers for the virtual board; KERNEL'
	@echo 'test             unit, then selftests; KERNEL=6.12|6.1|debug, SUITES, TESTS, ARGS'
	@echo 'fuzz             the fuzzers; FUZZERS, FUZZ_SECONDS'
	@echo 'bench            the benchmarks; BENCHES'
	@echo 'lint             checkpatch, clang-tidy, shellcheck, W=1 and sparse'

.PHONY: modules modules_install clean userspace demo run shell board-modules test unit \
	selftests fuzz bench lint help
