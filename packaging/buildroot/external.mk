# SPDX-License-Identifier: GPL-2.0-only
# Both packages are built from the checkout that this folder is in.
HMI_CHECKOUT = $(abspath $(BR2_EXTERNAL_LINUX_HMI_PATH)/../..)

# Buildroot's output may well be in there too.
HMI_CHECKOUT_FILTER = \
	--exclude='*.o' \
	$(addprefix --include=/,LICENSES Kbuild Makefile drivers dts packaging uapi userspace) \
	--exclude='/*'

include $(sort $(wildcard $(BR2_EXTERNAL_LINUX_HMI_PATH)/package/*/*.mk))
