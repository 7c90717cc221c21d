/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Finding devices, and what most of them have: a backlight and a buzzer */
#ifndef HMI_DEVICE_H
#define HMI_DEVICE_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A device that is bound to one of our kernel drivers. */
struct hmi_device;
struct hmi_device_list;

enum hmi_kind {
	HMI_KIND_ANY,
	HMI_KIND_ET,		/* "et": ET-HMI UART display */
	HMI_KIND_KNOB,		/* "knob": DE CB-480480B */
	HMI_KIND_LCD,		/* "lcd": Midas MCCMDB */
	HMI_KIND_OLED,		/* "oled": Winstar CAN display */
	HMI_KIND_PANEL,		/* "panel": i-sft dmh167 */
};

/* The interfaces that a device may have. */
enum hmi_node {
	HMI_NODE_CONTROL,	/* the driver's own node, such as /dev/lcdN */
	HMI_NODE_INPUT,		/* /dev/input/eventN */
	HMI_NODE_DRM,		/* /dev/dri/cardN */
	HMI_NODE_FB,		/* /dev/fbN */
	HMI_NODE_GPIO,		/* /dev/gpiochipN */
	HMI_NODE_RTC,		/* /dev/rtcN */
	HMI_NODE_BACKLIGHT,	/* the sysfs directory that holds "brightness" */
	HMI_NODE_HWMON,		/* the sysfs directory that holds "temp1_input" */
	HMI_NODE_NVMEM,		/* the sysfs file "nvmem" */
	HMI_NODE_GUARD,		/* /dev/screen-guardN */
	HMI_NODE_SCREEN,	/* /dev/et-screenN */
};

/* "et", "knob" and so on; NULL for HMI_KIND_ANY and past the last kind. */
const char *hmi_kind_name(enum hmi_kind kind);
/* The name of the kind's kernel driver and module, or NULL. */
const char *hmi_kind_driver(enum hmi_kind kind);
/* "control", "input" and so on; NULL past the last type. */
const char *hmi_node_name(enum hmi_node node);

/**
 * hmi_device_find() - find one device
 * @kind: the kind wanted, or HMI_KIND_ANY
 * @name: NULL for the only device of @kind; or a kind ("et"), a full name
 *	("et@3f201000.serial"), a device-tree label, or the path of any of the
 *	device's nodes or of its sysfs directory
 * @device: the result, for hmi_device_free()
 *
 * Return: 0, -ENODEV if nothing matches, or -ENOTUNIQ if several devices do.
 */
int hmi_device_find(enum hmi_kind kind, const char *name, struct hmi_device **device);
/* Makes a copy that outlives the list or event that @device came from. */
int hmi_device_copy(const struct hmi_device *device, struct hmi_device **copy);
void hmi_device_free(struct hmi_device *device);

/* Lists the devices of @kind that are present now, sorted by name. */
int hmi_device_list_new(enum hmi_kind kind, struct hmi_device_list **list);
void hmi_device_list_free(struct hmi_device_list *list);
size_t hmi_device_list_get_count(const struct hmi_device_list *list);
/* The device belongs to the list. NULL past the end. */
struct hmi_device *hmi_device_list_get(const struct hmi_device_list *list, size_t index);

enum hmi_kind hmi_device_get_kind(const struct hmi_device *device);
/* KIND@PLACE, where PLACE says what it is wired to and is the same at every boot. */
const char *hmi_device_get_name(const struct hmi_device *device);
/* The "label" property from the device tree or from "hmictl attach", or NULL. */
const char *hmi_device_get_label(const struct hmi_device *device);
/* The sysfs directory of the device that the driver is bound to. */
const char *hmi_device_get_syspath(const struct hmi_device *device);
/* The path of the first node of that type, or NULL if the device has none. */
const char *hmi_device_get_node(const struct hmi_device *device, enum hmi_node node);
/* The same for a device with several nodes of a type; @index counts from 0. */
const char *hmi_device_get_node_at(const struct hmi_device *device, enum hmi_node node,
				   size_t index);

/**
 * hmi_device_open_node() - open the first node of a type
 * @device: the device
 * @node: the type
 * @flags: as for open(2); O_CLOEXEC is added
 *
 * After a re-plug the node may have another number than hmi_device_get_node() tells.
 * This opens the one that the device has now, and never another device's.
 *
 * Return: a descriptor, -EOPNOTSUPP if there is no such node, -ENODEV if the
 * device is gone, or open's error.
 */
int hmi_device_open_node(const struct hmi_device *device, enum hmi_node node, int flags);

/*
 * 1 if the device answers, 0 if the driver has no contact, -ENODEV if it is gone.
 * A knob cannot be asked, so it gives 0 until it first sends something.
 */
int hmi_device_is_online(const struct hmi_device *device);

/**
 * hmi_device_read_attr() - read a sysfs attribute
 * @device: the device
 * @attr: a path below the device's directory, such as "statistics/rx_frames"
 * @buf: receives the text, terminated, without its last newline
 * @size: the size of @buf
 *
 * Return: the length, -EOVERFLOW if @buf is too small, or another error.
 */
int hmi_device_read_attr(const struct hmi_device *device, const char *attr, char *buf,
			 size_t size);
int hmi_device_write_attr(const struct hmi_device *device, const char *attr, const char *value);

/*
 * The backlight, in the driver's own steps from 0 to the maximum. All return
 * -EOPNOTSUPP for a device without one.
 */
int hmi_backlight_get(const struct hmi_device *device);
int hmi_backlight_get_max(const struct hmi_device *device);
/* -ERANGE above the maximum. */
int hmi_backlight_set(const struct hmi_device *device, unsigned int level);
/* Sets the nearest step; only 0 percent gives step 0. -ERANGE above 100. */
int hmi_backlight_set_percent(const struct hmi_device *device, unsigned int percent);

/* Starts or stops the buzzer. -EOPNOTSUPP for a device without one. */
int hmi_buzzer_set(const struct hmi_device *device, int on);
/* Sounds the buzzer and blocks for @ms. A signal stops it early, with -EINTR. */
int hmi_buzzer_beep(const struct hmi_device *device, unsigned int ms);

#ifdef __cplusplus
}
#endif

#endif
