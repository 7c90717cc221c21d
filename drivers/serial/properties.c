// SPDX-License-Identifier: GPL-2.0-only
/* The properties of an attached device, copied from userspace into a software node */

#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "transport.h"

/* The copy of one property, which its struct property_entry points into */
struct hmi_tty_value {
	struct hmi_tty_property header;
	char *bytes;
	const char **strings;
};

static int hmi_tty_split_strings(struct hmi_tty_value *value, struct property_entry *entry)
{
	size_t size = value->header.size, count = 0, i;
	const char *next = value->bytes;

	if (value->bytes[size - 1])
		return -EINVAL;

	for (i = 0; i < size; i++)
		count += !value->bytes[i];

	value->strings = kcalloc(count, sizeof(*value->strings), GFP_KERNEL);
	if (!value->strings)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		value->strings[i] = next;
		next += strlen(next) + 1;
	}
	*entry = PROPERTY_ENTRY_STRING_ARRAY_LEN(value->header.name, value->strings, count);

	return 0;
}

static int hmi_tty_copy_property(const struct hmi_tty_property __user *from,
				 struct hmi_tty_value *value, struct property_entry *entry)
{
	struct hmi_tty_property *header = &value->header;
	void *bytes;

	if (copy_from_user(header, from, sizeof(*header)))
		return -EFAULT;
	if (!header->name[0] || !memchr(header->name, 0, sizeof(header->name)))
		return -EINVAL;

	if (header->type == HMI_TTY_FLAG) {
		*entry = PROPERTY_ENTRY_BOOL(header->name);
		return header->size ? -EINVAL : 0;
	}

	if (!header->size || header->size > HMI_TTY_MAX_VALUE)
		return -EINVAL;

	bytes = memdup_user(u64_to_user_ptr(header->value), header->size);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);
	value->bytes = bytes;

	if (header->type == HMI_TTY_STRING)
		return hmi_tty_split_strings(value, entry);
	if (header->type != HMI_TTY_U32 || header->size % sizeof(u32))
		return -EINVAL;

	*entry = PROPERTY_ENTRY_U32_ARRAY_LEN(header->name, (u32 *)bytes,
					      header->size / sizeof(u32));

	return 0;
}

struct fwnode_handle *hmi_tty_create_node(const struct hmi_tty_attach *request)
{
	const struct hmi_tty_property __user *from = u64_to_user_ptr(request->properties);
	unsigned int count = request->num_properties, i;
	struct property_entry *entries;
	struct hmi_tty_value *values;
	struct fwnode_handle *node;
	int ret = 0;

	if (count > HMI_TTY_MAX_PROPERTIES)
		return ERR_PTR(-EINVAL);

	/* An empty entry ends the list. */
	entries = kcalloc(count + 1, sizeof(*entries), GFP_KERNEL);
	values = kcalloc(count, sizeof(*values), GFP_KERNEL);
	if (!entries || !values)
		ret = -ENOMEM;

	for (i = 0; i < count && !ret; i++)
		ret = hmi_tty_copy_property(from + i, &values[i], &entries[i]);

	/* The node makes its own copy of everything. */
	node = ret ? ERR_PTR(ret) : fwnode_create_software_node(entries, NULL);

	while (i--) {
		kfree(values[i].strings);
		kfree(values[i].bytes);
	}
	kfree(values);
	kfree(entries);

	return node;
}
