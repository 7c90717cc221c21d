// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the firmware files that describe an ET-HMI's stored pictures: those that
 * the property firmware-name gives, and then an installed set. The screen is exact
 * without stored pictures, so a bad file is refused and only costs speed.
 */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../proto/picture-list.h"
#include "pictures.h"

#define ET_FOLDER_PREFIX	"et-hmi/"
/* For a display whose own folder has no list. A system image puts its set here. */
#define ET_DEFAULT_FOLDER	ET_FOLDER_PREFIX "default"

/* The devices that the serial core puts between a UART and @dev are numbered as they appear. */
static struct device *et_uart_of(struct device *dev)
{
	while (dev->parent && dev->bus && str_has_prefix(dev->bus->name, "serial"))
		dev = dev->parent;

	return dev;
}

/* The name must be the same at every boot: it is the display's label, or else its UART's name. */
void et_stock_name_folder(struct device *dev, char folder[ET_FOLDER_MAX])
{
	char *name = folder + strlen(ET_FOLDER_PREFIX);
	const char *label;

	if (device_property_read_string(dev, "label", &label) || !*label)
		label = dev_name(et_uart_of(dev));
	scnprintf(folder, ET_FOLDER_MAX, ET_FOLDER_PREFIX "%s", label);

	for (char *c = name; *c; c++)
		if (!(isascii(*c) && isalnum(*c)) && *c != '-' && (*c != '.' || c == name))
			*c = '_';
}

static void et_stock_refuse(struct device *dev, struct et_stock *stock, const char *name,
			    const char *why)
{
	dev_warn(dev, "ignoring stored picture %s: %s\n", name, why);
	if (!stock->error[0])
		scnprintf(stock->error, sizeof(stock->error), "%s: %s", name, why);
}

static void et_stock_refuse_unread(struct device *dev, struct et_stock *stock, const char *name,
				   int error)
{
	char why[48];

	scnprintf(why, sizeof(why), "cannot load it (%pe)", ERR_PTR(error));
	et_stock_refuse(dev, stock, name, why);
}

/*
 * The bytes are copied. While a firmware is held, a request for its name gets the
 * same bytes again, so the new file would not be seen after an upgrade.
 * Returns NULL, or why the file cannot be used.
 */
static const char *et_stock_take(struct et_stock *stock, const struct firmware *firmware,
				 int listed_id)
{
	struct et_picture_file *file = &stock->files[stock->count];
	struct et_picture picture;
	const char *why;

	if (et_picture_parse(&picture, firmware->data, firmware->size, &why))
		return why;
	if (listed_id >= 0 && picture.id != listed_id)
		return "it describes another picture";
	for (unsigned int i = 0; i < stock->count; i++)
		if (stock->files[i].picture.id == picture.id)
			return "another file has its number";
	if (stock->count == ARRAY_SIZE(stock->files))
		return "too many pictures";

	file->data = __vmalloc(firmware->size, GFP_KERNEL | __GFP_NOWARN);
	if (!file->data)
		return "not enough memory";

	memcpy(file->data, firmware->data, firmware->size);
	file->picture = picture;
	file->picture.map = file->data + (picture.map - firmware->data);
	file->picture.tiles = file->data + (picture.tiles - firmware->data);
	file->named = listed_id < 0;
	file->state = picture.has_reference ? ET_PICTURE_UNCHECKED : ET_PICTURE_UNVERIFIED;
	stock->bytes += firmware->size;
	stock->count++;

	return NULL;
}

/* @listed_id is the number under which a set lists the file, or -1 if firmware-name gives it. */
static void et_stock_load_picture(struct device *dev, struct et_stock *stock, const char *name,
				  int listed_id)
{
	const struct firmware *firmware;
	const char *why;
	int ret;

	if (listed_id < 0)
		ret = firmware_request_nowarn(&firmware, name, dev);
	else
		ret = request_firmware_direct(&firmware, name, dev);
	if (ret) {
		et_stock_refuse_unread(dev, stock, name, ret);
		return;
	}

	why = et_stock_take(stock, firmware, listed_id);
	if (why)
		et_stock_refuse(dev, stock, name, why);
	release_firmware(firmware);
}

static int et_stock_load_named(struct device *dev, struct et_stock *stock)
{
	int count = device_property_string_array_count(dev, "firmware-name");
	const char **names;

	if (count <= 0)
		return 0;

	names = kcalloc(count, sizeof(*names), GFP_KERNEL);
	if (!names)
		return -ENOMEM;

	count = device_property_read_string_array(dev, "firmware-name", names, count);
	for (int i = 0; i < count; i++)
		et_stock_load_picture(dev, stock, names[i], -1);
	kfree(names);

	return 0;
}

/* Returns whether @folder has a list, be it good or bad. */
static bool et_stock_load_set(struct device *dev, struct et_stock *stock, const char *folder)
{
	char name[ET_FOLDER_MAX + 16];
	const struct firmware *firmware;
	struct et_picture_list list;
	const char *why;
	int ret;

	/* Most displays have no set, so asking for one must not wait for a helper in userspace. */
	scnprintf(name, sizeof(name), "%s/" ET_LIST_NAME, folder);
	ret = request_firmware_direct(&firmware, name, dev);
	if (ret == -ENOENT)
		return false;

	strscpy(stock->source, folder, sizeof(stock->source));
	if (ret) {
		et_stock_refuse_unread(dev, stock, name, ret);
		return true;
	}

	why = et_picture_list_parse(&list, firmware->data, firmware->size);
	if (why)
		et_stock_refuse(dev, stock, name, why);
	release_firmware(firmware);

	for (unsigned int i = 0; i < list.count; i++) {
		scnprintf(name, sizeof(name), "%s/" ET_LIST_PICTURE_NAME, folder, list.ids[i]);
		et_stock_load_picture(dev, stock, name, list.ids[i]);
	}

	return true;
}

/* Returns NULL if there is not enough memory even for an empty stock. */
struct et_stock *et_stock_load(struct device *dev, const char *folder)
{
	struct et_stock *stock = kvzalloc(sizeof(*stock), GFP_KERNEL);
	size_t size;

	if (!stock || et_stock_load_named(dev, stock)) {
		kvfree(stock);
		return NULL;
	}

	if (!et_stock_load_set(dev, stock, folder))
		et_stock_load_set(dev, stock, ET_DEFAULT_FOLDER);

	size = et_encoder_index_size(stock->count);
	if (!size)
		return stock;

	stock->index = __vmalloc(size, GFP_KERNEL | __GFP_NOWARN);
	if (stock->index)
		stock->index_size = size;
	else
		dev_warn(dev, "no memory for an index of all stored pictures: fewer will be found\n");
	stock->bytes += stock->index_size;

	return stock;
}

void et_stock_free(struct et_stock *stock)
{
	if (!stock)
		return;

	for (unsigned int i = 0; i < stock->count; i++)
		vfree(stock->files[i].data);
	vfree(stock->index);
	kvfree(stock);
}
