/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The flags that libhmi's functions take
 *
 * No two have the same value, and none is below 0x100, where the flags of
 * <linux/hmi/...> are. So a flag that is passed to the wrong function, or to an
 * ioctl, gives -EINVAL instead of turning on something else.
 */
#ifndef HMI_FLAGS_H
#define HMI_FLAGS_H

/* For hmi_et_encoder_new(): frames carry the 16-bit sum. */
#define HMI_ET_ENCODER_CHECKSUM	0x100
/* For hmi_et_encoder_new(): use the unconfirmed memory write (72) where it is cheaper. */
#define HMI_ET_ENCODER_VRAM	0x200

/* The caller means to write flash or stored settings. No call does without this flag. */
#define HMI_ET_PERSIST		0x400
/* For hmi_et_open_tty(): frames carry the 16-bit sum. */
#define HMI_ET_CHECKSUM		0x800
/* For hmi_et_show() and hmi_et_store(): the unconfirmed memory write (72) may be used. */
#define HMI_ET_VRAM		0x1000
/* For hmi_et_install(): also write the driver's files into the set's own folder. */
#define HMI_ET_EXPORT		0x4000
/* For hmi_et_install(): do without command 7B, and trust the display to hold the pictures. */
#define HMI_ET_UNVERIFIED	0x8000

/* For SDO transfers: allow the objects that enter the boot loader or replace the firmware. */
#define HMI_OLED_FORCE		0x2000

/*
 * The flags had other values in libhmi 1.0. A function that took them there keeps
 * its symbol for the programs built then, and this gives new programs another.
 * The symbols differ in name, and not only in version, because musl and dlsym()
 * do not look at versions.
 */
#define HMI_FLAGS_1_1(function) __asm__(#function "_1_1")

#endif
