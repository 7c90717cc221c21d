// SPDX-License-Identifier: GPL-2.0-only
/*
 * A CDC ACM device behind dummy_hcd, whose firmware is a program.
 *
 * The kernel's ACM gadget hides packet boundaries and never holds the host
 * back, and FunctionFS cannot give the descriptors that cdc-acm looks for.
 */

#include <linux/kfifo.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/usb/cdc.h>
#include <linux/usb/gadget.h>

#include "hmi-test-usb.h"

#define MAX_UNSENT	64

enum { EP_NOTIFY, EP_OUT, EP_IN, ENDPOINTS };

/* The layout of Microchip's stock CDC firmware. */
static const struct {
	struct usb_config_descriptor config;
	struct usb_interface_descriptor control;
	struct usb_cdc_header_desc header;
	struct usb_cdc_acm_descriptor acm;
	struct usb_cdc_union_desc pair;
	struct usb_cdc_call_mgmt_descriptor calls;
	u8 notify[USB_DT_ENDPOINT_SIZE];
	struct usb_interface_descriptor data;
	u8 out[USB_DT_ENDPOINT_SIZE];
	u8 in[USB_DT_ENDPOINT_SIZE];
} __packed layout = {
	{ 9, USB_DT_CONFIG, cpu_to_le16(sizeof(layout)), 2, 1, 0, USB_CONFIG_ATT_ONE, 50 },
	{ 9, USB_DT_INTERFACE, 0, 0, 1, USB_CLASS_COMM, USB_CDC_SUBCLASS_ACM, 1 },
	{ 5, USB_DT_CS_INTERFACE, USB_CDC_HEADER_TYPE, cpu_to_le16(0x110) },
	{ 4, USB_DT_CS_INTERFACE, USB_CDC_ACM_TYPE, USB_CDC_CAP_LINE },
	{ 5, USB_DT_CS_INTERFACE, USB_CDC_UNION_TYPE, 0, 1 },
	{ 5, USB_DT_CS_INTERFACE, USB_CDC_CALL_MANAGEMENT_TYPE, 0, 1 },
	{ 7, USB_DT_ENDPOINT, USB_DIR_IN | 5, USB_ENDPOINT_XFER_INT, 8, 0, 2 },
	{ 9, USB_DT_INTERFACE, 1, 0, 2, USB_CLASS_CDC_DATA },
	{ 7, USB_DT_ENDPOINT, USB_DIR_OUT | 2, USB_ENDPOINT_XFER_BULK, TEST_USB_PACKET_MAX },
	{ 7, USB_DT_ENDPOINT, USB_DIR_IN | 1, USB_ENDPOINT_XFER_BULK, TEST_USB_PACKET_MAX },
};

static const struct {
	const char *name;
	const void *descriptor;
} endpoints[ENDPOINTS] = {
	[EP_NOTIFY] = { "ep5in-int", layout.notify },
	[EP_OUT] = { "ep2out-bulk", layout.out },
	[EP_IN] = { "ep1in-bulk", layout.in },
};

struct test_usb {
	struct usb_gadget_driver driver;
	struct usb_device_descriptor device;
	char udc[24], name[32];
	struct mutex plug_lock;		/* for plugged */
	bool plugged;

	spinlock_t lock;		/* for configured, and using the endpoints */
	bool configured;
	struct usb_ep *eps[ENDPOINTS];
	atomic_t accepting, unsent;

	spinlock_t event_lock;		/* for events; taken by completions */
	DECLARE_KFIFO(events, struct test_usb_event, 32);
	wait_queue_head_t wait;
};

static void report(struct test_usb *usb, u32 type, const void *data, u32 len)
{
	struct test_usb_event event = { .time_ns = ktime_get_ns(), .type = type, .len = len };

	if (len)
		memcpy(event.data, data, len);
	WARN_ON_ONCE(!kfifo_in_spinlocked(&usb->events, &event, 1, &usb->event_lock));
	wake_up(&usb->wait);
}

static void transfer_done(struct usb_ep *ep, struct usb_request *request)
{
	struct test_usb *usb = request->context;

	if (ep == usb->eps[EP_IN]) {
		atomic_dec(&usb->unsent);
	} else if (ep == usb->eps[EP_OUT]) {
		atomic_dec(&usb->accepting);
		if (!request->status)
			report(usb, TEST_USB_PACKET, request->buf, request->actual);
	}
	kfree(request->buf);
	usb_ep_free_request(ep, request);
}

/* @data is NULL for a transfer from the host. */
static int transfer(struct test_usb *usb, struct usb_ep *ep, const void *data, size_t len)
{
	struct usb_request *request = usb_ep_alloc_request(ep, GFP_ATOMIC);
	int ret = -ENOMEM;

	if (!request)
		return ret;

	request->buf = data ? kmemdup(data, len, GFP_ATOMIC) : kzalloc(len, GFP_ATOMIC);
	request->length = len;
	request->complete = transfer_done;
	request->context = usb;
	if (request->buf)
		ret = usb_ep_queue(ep, request, GFP_ATOMIC);
	if (ret) {
		kfree(request->buf);
		usb_ep_free_request(ep, request);
	}
	return ret;
}

static int transfer_counted(struct test_usb *usb, int ep, const void *data, size_t len)
{
	atomic_t *count = ep == EP_IN ? &usb->unsent : &usb->accepting;
	int ret;

	spin_lock_irq(&usb->lock);
	if (!usb->configured) {
		ret = -ESHUTDOWN;
	} else if (!atomic_add_unless(count, 1, ep == EP_IN ? MAX_UNSENT : 1)) {
		ret = -EAGAIN;
	} else {
		ret = transfer(usb, usb->eps[ep], data, len);
		if (ret)
			atomic_dec(count);
	}
	spin_unlock_irq(&usb->lock);

	return ret;
}

static void configure(struct test_usb *usb, bool on)
{
	unsigned long flags;
	int i;

	spin_lock_irqsave(&usb->lock, flags);
	if (usb->configured) {
		for (i = 0; i < ENDPOINTS; i++)
			usb_ep_disable(usb->eps[i]);
		report(usb, TEST_USB_RESET, NULL, 0);
	}
	usb->configured = on;
	if (on) {
		for (i = 0; i < ENDPOINTS; i++) {
			usb->eps[i]->desc = endpoints[i].descriptor;
			WARN_ON(usb_ep_enable(usb->eps[i]));
		}
		report(usb, TEST_USB_CONFIGURED, NULL, 0);
	}
	spin_unlock_irqrestore(&usb->lock, flags);
}

static int test_usb_setup(struct usb_gadget *gadget, const struct usb_ctrlrequest *setup)
{
	struct test_usb *usb = get_gadget_data(gadget);
	size_t len = le16_to_cpu(setup->wLength);
	u16 value = le16_to_cpu(setup->wValue);
	u8 lines = value;

	switch ((setup->bRequestType & USB_TYPE_MASK) << 8 | setup->bRequest) {
	case USB_REQ_GET_DESCRIPTOR:
		if (value >> 8 == USB_DT_DEVICE)
			return transfer(usb, gadget->ep0, &usb->device,
					min(len, sizeof(usb->device)));
		if (value >> 8 == USB_DT_CONFIG)
			return transfer(usb, gadget->ep0, &layout, min(len, sizeof(layout)));
		return -EOPNOTSUPP;
	case USB_REQ_SET_CONFIGURATION:
		configure(usb, value);
		break;
	case USB_TYPE_CLASS << 8 | USB_CDC_REQ_SET_CONTROL_LINE_STATE:
		report(usb, TEST_USB_LINE_STATE, &lines, 1);
		break;
	case USB_TYPE_CLASS << 8 | USB_CDC_REQ_SET_LINE_CODING:
	case USB_REQ_SET_INTERFACE:
		break;
	default:
		return -EOPNOTSUPP;
	}

	return transfer(usb, gadget->ep0, NULL, len);
}

static void test_usb_reset(struct usb_gadget *gadget)
{
	configure(get_gadget_data(gadget), false);
}

static int test_usb_bind(struct usb_gadget *gadget, struct usb_gadget_driver *driver)
{
	struct test_usb *usb = container_of(driver, struct test_usb, driver);
	int i;

	for (i = 0; i < ENDPOINTS; i++) {
		usb->eps[i] = gadget_find_ep_by_name(gadget, endpoints[i].name);
		if (!usb->eps[i])
			return -ENODEV;
	}
	set_gadget_data(gadget, usb);
	return 0;
}

static int plug(struct test_usb *usb, const void __user *user)
{
	struct test_usb_plug where;
	int ret;

	if (copy_from_user(&where, user, sizeof(where)))
		return -EFAULT;
	if (usb->plugged)
		return -EBUSY;

	snprintf(usb->udc, sizeof(usb->udc), "dummy_udc.%u", where.port);
	snprintf(usb->name, sizeof(usb->name), "hmi-test-usb.%u", where.port);
	usb->device = (struct usb_device_descriptor) {
		.bLength = USB_DT_DEVICE_SIZE,
		.bDescriptorType = USB_DT_DEVICE,
		.bcdUSB = cpu_to_le16(0x110),
		.bDeviceClass = USB_CLASS_COMM,
		.bMaxPacketSize0 = 64,
		.idVendor = cpu_to_le16(where.vendor),
		.idProduct = cpu_to_le16(where.product),
		.bNumConfigurations = 1,
	};
	usb->driver = (struct usb_gadget_driver) {
		.function = usb->name,
		.max_speed = USB_SPEED_FULL,
		.bind = test_usb_bind,
		.unbind = test_usb_reset,
		.setup = test_usb_setup,
		.reset = test_usb_reset,
		.disconnect = test_usb_reset,
		.driver.name = usb->name,
		.udc_name = usb->udc,
		.match_existing_only = true,
	};

	ret = usb_gadget_register_driver(&usb->driver);
	usb->plugged = !ret;
	return ret;
}

static long test_usb_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct test_usb *usb = file->private_data;
	int ret;

	switch (cmd) {
	case TEST_USB_PLUG:
		mutex_lock(&usb->plug_lock);
		ret = plug(usb, (void __user *)arg);
		mutex_unlock(&usb->plug_lock);
		return ret;
	case TEST_USB_ACCEPT:
		return transfer_counted(usb, EP_OUT, NULL, TEST_USB_PACKET_MAX);
	case TEST_USB_STALL:
		spin_lock_irq(&usb->lock);
		ret = -ESHUTDOWN;
		if (usb->configured)
			ret = usb_ep_set_halt(usb->eps[arg ? EP_IN : EP_OUT]);
		spin_unlock_irq(&usb->lock);
		return ret;
	default:
		return -ENOTTY;
	}
}

static ssize_t test_usb_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct test_usb *usb = file->private_data;
	struct test_usb_event event;

	if (count < sizeof(event))
		return -EINVAL;
	if (!kfifo_out_spinlocked(&usb->events, &event, 1, &usb->event_lock))
		return -EAGAIN;

	return copy_to_user(buf, &event, sizeof(event)) ? -EFAULT : (ssize_t)sizeof(event);
}

static ssize_t test_usb_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	u8 packet[TEST_USB_PACKET_MAX];

	if (count > sizeof(packet))
		return -EMSGSIZE;
	if (copy_from_user(packet, buf, count))
		return -EFAULT;

	return transfer_counted(file->private_data, EP_IN, packet, count) ?: (ssize_t)count;
}

static __poll_t test_usb_poll(struct file *file, poll_table *wait)
{
	struct test_usb *usb = file->private_data;

	poll_wait(file, &usb->wait, wait);
	return kfifo_is_empty(&usb->events) ? 0 : EPOLLIN;
}

static int test_usb_open(struct inode *inode, struct file *file)
{
	struct test_usb *usb = kzalloc(sizeof(*usb), GFP_KERNEL);

	if (!usb)
		return -ENOMEM;

	mutex_init(&usb->plug_lock);
	spin_lock_init(&usb->lock);
	spin_lock_init(&usb->event_lock);
	INIT_KFIFO(usb->events);
	init_waitqueue_head(&usb->wait);
	file->private_data = usb;
	return stream_open(inode, file);
}

static int test_usb_release(struct inode *inode, struct file *file)
{
	struct test_usb *usb = file->private_data;

	if (usb->plugged)
		usb_gadget_unregister_driver(&usb->driver);
	kfree(usb);
	return 0;
}

static const struct file_operations test_usb_fops = {
	.owner = THIS_MODULE,
	.open = test_usb_open,
	.release = test_usb_release,
	.read = test_usb_read,
	.write = test_usb_write,
	.poll = test_usb_poll,
	.unlocked_ioctl = test_usb_ioctl,
};

static struct miscdevice test_usb_misc = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "test-usb",
	.fops = &test_usb_fops,
};

/*
 * dummy_hcd knows no device tree. If it is loaded after this module, dummy_hcd.N
 * gets the node /test-usbN, where the USB core then looks for devices.
 */
static int lend_node(struct notifier_block *block, unsigned long action, void *data)
{
	struct platform_device *host = to_platform_device(data);
	char path[24];

	if (action != BUS_NOTIFY_ADD_DEVICE || strcmp(host->name, "dummy_hcd"))
		return NOTIFY_DONE;

	snprintf(path, sizeof(path), "/test-usb%d", host->id);
	host->dev.of_node = of_find_node_by_path(path);
	return NOTIFY_OK;
}

static struct notifier_block test_usb_notifier = { .notifier_call = lend_node };

static int __init test_usb_init(void)
{
	int ret = bus_register_notifier(&platform_bus_type, &test_usb_notifier);

	if (ret)
		return ret;

	ret = misc_register(&test_usb_misc);
	if (ret)
		bus_unregister_notifier(&platform_bus_type, &test_usb_notifier);
	return ret;
}
module_init(test_usb_init);

static void __exit test_usb_exit(void)
{
	misc_deregister(&test_usb_misc);
	bus_unregister_notifier(&platform_bus_type, &test_usb_notifier);
}
module_exit(test_usb_exit);

MODULE_DESCRIPTION("A CDC ACM device for a model to run");
MODULE_LICENSE("GPL");
