/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The Winstar CANopen OLED: layouts, items, touches and raw SDO access
 *
 * The driver keeps the wanted screen. Calls that change it return at once,
 * also while the display is away; hmi_oled_sync() waits for the display.
 *
 * A page is given by its name or number. An item is given as ITEM or PAGE/ITEM,
 * where ITEM is its name or slot number. A name without a page is looked for on
 * the shown page, and then on the others. Letter case does not matter. The
 * errors are -ENOENT, and -ENOTUNIQ if several other pages have the name.
 */
#ifndef HMI_OLED_H
#define HMI_OLED_H

#include <stddef.h>
#include <stdint.h>

#include <hmi/flags.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_oled;
struct hmi_oled_item;
struct hmi_oled_layout;
struct hmi_oled_page;

/**
 * hmi_oled_layout_parse() - check and convert the contents of a layout file
 * @data: the contents, in UTF-8 or UTF-16
 * @size: their size in bytes; at most 1 MiB
 * @name: what to call the file in @error
 * @layout: the result, for hmi_oled_layout_free()
 * @error: receives "NAME:LINE: what is wrong" on any failure; may be NULL
 * @error_size: the size of @error
 *
 * Return: 0, -EBADMSG for a mistake in the file, -EFBIG, -ENOMEM or -ENOSYS.
 */
int hmi_oled_layout_parse(const void *data, size_t size, const char *name,
			  struct hmi_oled_layout **layout, char *error, size_t error_size);
/* The same for the file at @path. */
int hmi_oled_layout_read(const char *path, struct hmi_oled_layout **layout, char *error,
			 size_t error_size);
/* "NAME:LINE: what may be wrong" in a file that was accepted. NULL past the last one. */
const char *hmi_oled_layout_get_warning(const struct hmi_oled_layout *layout, size_t index);
/*
 * A page as the driver would get it; <linux/hmi/oled.h> has the struct. With @page NULL,
 * it is the one that is shown first. The result is NULL if there is no such page.
 */
const struct hmi_oled_page *hmi_oled_layout_get_page(const struct hmi_oled_layout *layout,
						     const char *page);
/* Makes the text of a layout file, for free(). */
int hmi_oled_layout_format(const struct hmi_oled_layout *layout, char **text);
void hmi_oled_layout_free(struct hmi_oled_layout *layout);

/* Has the driver serve a display that is not in the device tree, or stop doing so. Needs root. */
int hmi_oled_bind(const char *interface, unsigned int node_id);
int hmi_oled_unbind(const char *interface, unsigned int node_id);

/* -EOPNOTSUPP for another kind of device. */
int hmi_oled_open(const struct hmi_device *device, struct hmi_oled **oled);
void hmi_oled_close(struct hmi_oled *oled);

/* Replaces all pages. */
int hmi_oled_set_layout(struct hmi_oled *oled, const struct hmi_oled_layout *layout);

/**
 * hmi_oled_update_layout() - replace all pages, but keep the state that they have
 * @oled: the display
 * @layout: the new pages
 * @timeout_ms: how long to wait for the present values of toggles and check boxes.
 *	After that, or if the display is offline, the driver's last known ones are kept.
 *
 * This is for the start of an application. An item of the same name and type as one
 * that the driver holds keeps its value, its samples, and any text that a program
 * has given it. The shown page stays if @layout has it.
 *
 * Return: 0, -EINTR, -ENODEV or -ENOMEM.
 */
int hmi_oled_update_layout(struct hmi_oled *oled, const struct hmi_oled_layout *layout,
			   unsigned int timeout_ms);

/*
 * Returns how many items, on all pages, the display's firmware cannot show. If there
 * are any, @text receives a sentence that names the first and the reason.
 */
int hmi_oled_find_unsupported(struct hmi_oled *oled, char *text, size_t size);

/* The pages that the driver holds; -ENODATA if there is none yet. */
int hmi_oled_get_layout(struct hmi_oled *oled, struct hmi_oled_layout **layout);

/* A number past the layout's pages stands for that page in the display's flash. */
int hmi_oled_show_page(struct hmi_oled *oled, const char *page);
/* Returns the number of the wanted page. */
int hmi_oled_get_page(struct hmi_oled *oled);
/* With @page NULL, of the shown page. */
int hmi_oled_set_background(struct hmi_oled *oled, const char *page, unsigned int background);
/* 1 for the display's operational mode, which is the default; 0 for pre-operational. */
int hmi_oled_set_running(struct hmi_oled *oled, int running);

/*
 * The next three change nothing if they fail. They give -EOPNOTSUPP for what the
 * display's firmware cannot show: on that of 2020, any text, and slots from 10 up.
 */

/* Adds a sample if @item is a graph. -ERANGE outside the item's range. */
int hmi_oled_set_value(struct hmi_oled *oled, const char *item, unsigned int value);
/* The same in the unit and range that the layout gives; rounded if it gives none. */
int hmi_oled_set_quantity(struct hmi_oled *oled, const char *item, double value);
/* -EILSEQ unless @text is UTF-8; -EMSGSIZE past 50 UTF-16 units; -EINVAL for a clock. */
int hmi_oled_set_text(struct hmi_oled *oled, const char *item, const char *text);
/* Sets clock items to the local time at @unix_time. -ERANGE outside the years 2000 to 2255. */
int hmi_oled_set_clock(struct hmi_oled *oled, int64_t unix_time);
/* Each from 1 (@low: 0) to 255, in the display's own unit. -ENOLINK while it is offline. */
int hmi_oled_beep(struct hmi_oled *oled, unsigned int cycles, unsigned int high, unsigned int low);

/*
 * A copy of what the driver holds. A finger may have changed a toggle while nobody
 * listened. Either fetch first, or listen: then such a change follows as a touch.
 */
int hmi_oled_get_item(struct hmi_oled *oled, const char *item, struct hmi_oled_item **copy);
void hmi_oled_item_free(struct hmi_oled_item *item);
/* "" if it has none. */
const char *hmi_oled_item_get_name(const struct hmi_oled_item *item);
/* As in layouts: "toggle" and so on; "empty" for a free slot, or "unknown". */
const char *hmi_oled_item_get_type(const struct hmi_oled_item *item);
const char *hmi_oled_item_get_text(const struct hmi_oled_item *item);
unsigned int hmi_oled_item_get_page(const struct hmi_oled_item *item);
unsigned int hmi_oled_item_get_slot(const struct hmi_oled_item *item);
/* Of a quantity, this and the maximum are rounded, and are 0 if negative. */
unsigned int hmi_oled_item_get_value(const struct hmi_oled_item *item);
/* 0 if the type has no value. */
unsigned int hmi_oled_item_get_max(const struct hmi_oled_item *item);
/* The value in the item's unit; NAN for a number that shows a text in place of one. */
double hmi_oled_item_get_quantity(const struct hmi_oled_item *item);
/* Returns 1 if the layout gave the item a quantity, and 0 if this is its type's range. */
int hmi_oled_item_get_range(const struct hmi_oled_item *item, double *min, double *max);
unsigned int hmi_oled_item_get_decimals(const struct hmi_oled_item *item);
/* "" if it has none. */
const char *hmi_oled_item_get_unit(const struct hmi_oled_item *item);

/**
 * hmi_oled_sync() - wait until the display has all changes so far
 * @oled: the display
 * @timeout_ms: how long to wait. The driver goes on trying afterwards.
 *
 * A handle that has set single items waits for the samples of graphs only up to its
 * own last one, so that another program's busy graph does not hold it up.
 *
 * Return: 0, -ETIMEDOUT, -EINTR, -ENODEV, or -EREMOTEIO if the display has
 * refused a write since the last call; see hmi_oled_get_abort().
 */
int hmi_oled_sync(struct hmi_oled *oled, unsigned int timeout_ms);
/* The same, and read the toggles and check boxes from the display. */
int hmi_oled_fetch(struct hmi_oled *oled, unsigned int timeout_ms);
/* The same, after sending the whole screen again. */
int hmi_oled_redraw(struct hmi_oled *oled, unsigned int timeout_ms);

/* Starts or stops collecting touches. The driver polls only while somebody listens. */
int hmi_oled_listen(struct hmi_oled *oled, int on);
/* Polls as readable when a touch is waiting. */
int hmi_oled_get_fd(const struct hmi_oled *oled);

/**
 * hmi_oled_read_touch() - take the next touch
 * @oled: the display
 * @timeout_ms: how long to wait: 0 not at all, -1 for ever
 * @item: the item, for hmi_oled_item_free(). Its value is 1 or 0 as a button is
 *	pressed or released, and the new value of any other type.
 *
 * Return: 1 with a touch, 0 if none came in time, -EINTR, -ENODEV, or, once,
 * -EOVERFLOW if touches were lost because they were not read in time.
 */
int hmi_oled_read_touch(struct hmi_oled *oled, int timeout_ms, struct hmi_oled_item **item);

/*
 * One SDO transfer of up to 100 bytes, which is never repeated. Both need
 * CAP_SYS_RAWIO, and give -EACCES for an object that needs HMI_OLED_FORCE.
 * @timeout_ms is for each reply; 0 is the driver's setting. A read returns the
 * size. Each kind of abort has its own error; see hmi_oled_get_abort().
 */
int hmi_oled_sdo_read(struct hmi_oled *oled, uint16_t index, uint8_t sub, void *data, size_t size,
		      unsigned int timeout_ms, unsigned int flags) HMI_FLAGS_1_1(hmi_oled_sdo_read);
int hmi_oled_sdo_write(struct hmi_oled *oled, uint16_t index, uint8_t sub, const void *data,
		       size_t size, unsigned int timeout_ms, unsigned int flags)
	HMI_FLAGS_1_1(hmi_oled_sdo_write);

/* The CiA 301 abort code of the last transfer or wait, or 0. @index and @sub may be NULL. */
uint32_t hmi_oled_get_abort(const struct hmi_oled *oled, uint16_t *index, uint8_t *sub);
/* Words for an abort code; never NULL. */
const char *hmi_oled_abort_string(uint32_t code);

#ifdef __cplusplus
}
#endif

#endif
