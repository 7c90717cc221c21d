// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets one boot stand for many. Two parameters can be written at any time:
 *   property	"PATH NAME [CELL]..." sets a device-tree property, "PATH -NAME" deletes it
 *   shutdown	a device's name: calls its driver as the kernel does at shutdown
 */
#include <linux/amba/bus.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

/* The node keeps it, among its dead properties once it is replaced. */
struct edit_property {
	struct property property;
	char name[48];
	__be32 cells[4];
};

static int edit_set_property(struct device_node *node, const char *name, char **words, int count)
{
	struct property *old = of_find_property(node, name + (*name == '-'), NULL);
	struct edit_property *new;
	int ret = 0, i;
	u32 cell;

	if (old)
		of_remove_property(node, old);
	if (*name == '-')
		return 0;

	new = kzalloc(sizeof(*new), GFP_KERNEL);
	if (!new)
		return -ENOMEM;

	strscpy(new->name, name, sizeof(new->name));
	new->property.name = new->name;
	new->property.value = count ? new->cells : NULL;
	new->property.length = count * sizeof(*new->cells);
	if (count > ARRAY_SIZE(new->cells))
		ret = -E2BIG;
	for (i = 0; !ret && i < count; i++) {
		ret = kstrtou32(words[i], 0, &cell);
		if (!ret)
			new->cells[i] = cpu_to_be32(cell);
	}

	ret = ret ?: of_add_property(node, &new->property);
	if (ret)
		kfree(new);
	return ret;
}

static int property_set(const char *buf, const struct kernel_param *param)
{
	struct device_node *node;
	int argc, ret = -EINVAL;
	char **argv;

	argv = argv_split(GFP_KERNEL, buf, &argc);
	if (!argv)
		return -ENOMEM;

	node = argc >= 2 ? of_find_node_by_path(argv[0]) : NULL;
	if (node)
		ret = edit_set_property(node, argv[1], argv + 2, argc - 2);
	of_node_put(node);
	argv_free(argv);
	return ret;
}
module_param_call(property, property_set, NULL, NULL, 0200);

static int shutdown_set(const char *buf, const struct kernel_param *param)
{
	struct device *target = bus_find_device_by_name(&platform_bus_type, NULL, buf) ?:
				bus_find_device_by_name(&amba_bustype, NULL, buf);

	if (!target)
		return -ENODEV;

	device_lock(target);
	target->bus->shutdown(target);
	device_unlock(target);
	put_device(target);
	return 0;
}
module_param_call(shutdown, shutdown_set, NULL, NULL, 0200);

MODULE_DESCRIPTION("Edits the live device tree and shuts single devices down, for tests");
MODULE_LICENSE("GPL");
