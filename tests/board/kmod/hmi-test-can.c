// SPDX-License-Identifier: GPL-2.0-only
/*
 * A CAN bus for tests, with two interfaces. The host's controller has a
 * device-tree node and one transmit buffer. "canbus" stands for all other nodes.
 * Frames take their time on the wire, stuff bits included; the lower identifier wins.
 *
 * In the controller's sysfs folder:
 *	bus_off		write anything to go bus-off
 *	stalled		1: its frames cannot get on the bus, so its queue fills
 *	frames, bits	what the bus has carried, in both directions
 */

#include <linux/can/dev.h>
#include <linux/can/error.h>
#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/netdevice.h>
#include <linux/platform_device.h>

#include "../../../drivers/compat.h"

#define BUS_RATE	250000
#define CRC15_POLY	0x4599
#define TRAILER_BITS	13	/* delimiters, acknowledgment, end of frame, intermission */

enum { HOST, OTHERS, PORTS };

struct port {
	struct net_device *netdev;
	bool up;
	bool loaded;
	struct can_frame frame;
};

static DEFINE_SPINLOCK(bus_lock);
static struct port ports[PORTS];
static struct port *sender;
static struct hrtimer timer;
static ktime_t frame_end;
static bool stalled;
static unsigned long frames, bits;

struct bit_counter {
	unsigned int total, run;
	bool last;
	u16 crc;
};

static void count_bits(struct bit_counter *counter, u32 value, unsigned int width)
{
	while (width--) {
		bool bit = value >> width & 1;
		bool feedback = bit ^ (counter->crc >> 14 & 1);

		counter->crc = counter->crc << 1 ^ (feedback ? CRC15_POLY : 0);
		counter->run = bit == counter->last ? counter->run + 1 : 1;
		counter->last = bit;
		counter->total++;
		if (counter->run == 5) {
			counter->last = !bit;
			counter->run = 1;
			counter->total++;
		}
	}
}

static u32 base_id(const struct can_frame *frame)
{
	return (frame->can_id >> (frame->can_id & CAN_EFF_FLAG ? 18 : 0)) & CAN_SFF_MASK;
}

static unsigned int frame_bits(const struct can_frame *frame)
{
	bool remote = frame->can_id & CAN_RTR_FLAG;
	struct bit_counter counter = { };
	unsigned int i;

	count_bits(&counter, base_id(frame), 1 + 11);
	if (frame->can_id & CAN_EFF_FLAG) {
		count_bits(&counter, 3, 2);
		count_bits(&counter, frame->can_id, 18);
	}
	count_bits(&counter, remote << 6 | frame->len, 7);
	for (i = 0; !remote && i < frame->len; i++)
		count_bits(&counter, frame->data[i], 8);
	count_bits(&counter, counter.crc, 15);
	return counter.total + TRAILER_BITS;
}

/* A controller at another bit rate hears nothing, and nobody acknowledges it. */
static bool port_is_on_bus(struct port *port)
{
	struct can_priv *priv;

	if (!port->up)
		return false;
	priv = netdev_priv(port->netdev);
	return priv->state != CAN_STATE_BUS_OFF && priv->bittiming.bitrate == BUS_RATE;
}

static void arbitrate(void)
{
	struct port *port;
	unsigned int length;

	if (sender)
		return;

	for (port = ports; port < ports + PORTS; port++)
		if (port->loaded && port_is_on_bus(port) && !(stalled && port == &ports[HOST]) &&
		    (!sender || base_id(&port->frame) < base_id(&sender->frame)))
			sender = port;
	if (!sender)
		return;

	length = frame_bits(&sender->frame);
	frames++;
	bits += length;
	frame_end = ktime_add_ns(ktime_get(), length * (NSEC_PER_SEC / BUS_RATE));
	hrtimer_start(&timer, frame_end, HRTIMER_MODE_ABS_SOFT);
}

static void deliver(struct port *port, const struct can_frame *frame)
{
	struct can_frame *copy;
	struct sk_buff *skb;

	if (!port_is_on_bus(port))
		return;

	skb = alloc_can_skb(port->netdev, &copy);
	if (!skb)
		return;
	*copy = *frame;
	port->netdev->stats.rx_packets++;
	port->netdev->stats.rx_bytes += frame->len;
	netif_rx(skb);
}

static enum hrtimer_restart frame_ended(struct hrtimer *unused)
{
	spin_lock(&bus_lock);
	/* The frame that this call was for may have been withdrawn. */
	if (sender && !ktime_before(ktime_get(), frame_end)) {
		struct net_device *netdev = sender->netdev;

		netdev->stats.tx_packets++;
		netdev->stats.tx_bytes += can_get_echo_skb(netdev, 0, NULL);
		deliver(&ports[sender == &ports[HOST] ? OTHERS : HOST], &sender->frame);
		sender->loaded = false;
		sender = NULL;
		netif_wake_queue(netdev);
		arbitrate();
	}
	spin_unlock(&bus_lock);
	return HRTIMER_NORESTART;
}

static void withdraw(struct port *port)
{
	if (port->loaded)
		can_free_echo_skb(port->netdev, 0, NULL);
	port->loaded = false;
	if (sender == port)
		sender = NULL;
	arbitrate();
}

static struct port *port_of(struct net_device *netdev)
{
	return &ports[netdev->dev.parent ? HOST : OTHERS];
}

static netdev_tx_t port_transmit(struct sk_buff *skb, struct net_device *netdev)
{
	struct can_priv *priv = netdev_priv(netdev);
	struct port *port = port_of(netdev);

	if (can_dev_dropped_skb(netdev, skb))
		return NETDEV_TX_OK;

	spin_lock(&bus_lock);
	netif_stop_queue(netdev);
	if (priv->state == CAN_STATE_BUS_OFF) {
		dev_kfree_skb_any(skb);
	} else {
		port->frame = *(struct can_frame *)skb->data;
		port->loaded = true;
		can_put_echo_skb(skb, netdev, 0, 0);
		arbitrate();
	}
	spin_unlock(&bus_lock);
	return NETDEV_TX_OK;
}

static int port_set_mode(struct net_device *netdev, enum can_mode mode)
{
	struct can_priv *priv = netdev_priv(netdev);

	if (mode != CAN_MODE_START)
		return -EOPNOTSUPP;

	spin_lock_bh(&bus_lock);
	priv->state = CAN_STATE_ERROR_ACTIVE;
	port_of(netdev)->up = true;
	netif_wake_queue(netdev);
	spin_unlock_bh(&bus_lock);
	return 0;
}

static int port_open(struct net_device *netdev)
{
	return open_candev(netdev) ?: port_set_mode(netdev, CAN_MODE_START);
}

static int port_stop(struct net_device *netdev)
{
	struct can_priv *priv = netdev_priv(netdev);

	spin_lock_bh(&bus_lock);
	netif_stop_queue(netdev);
	port_of(netdev)->up = false;
	priv->state = CAN_STATE_STOPPED;
	withdraw(port_of(netdev));
	spin_unlock_bh(&bus_lock);

	close_candev(netdev);
	return 0;
}

static const struct net_device_ops port_ops = {
	.ndo_open = port_open,
	.ndo_stop = port_stop,
	.ndo_start_xmit = port_transmit,
};

static int port_add(struct port *port, struct device *parent)
{
	static const u32 rates[] = { 125000, BUS_RATE, 500000, 1000000 };
	struct net_device *netdev = alloc_candev(sizeof(struct can_priv), 1);
	struct can_priv *priv;
	int ret;

	if (!netdev)
		return -ENOMEM;

	priv = netdev_priv(netdev);
	priv->bitrate_const = rates;
	priv->bitrate_const_cnt = ARRAY_SIZE(rates);
	priv->do_set_mode = port_set_mode;
	netdev->netdev_ops = &port_ops;
	netdev->flags |= IFF_ECHO;
	SET_NETDEV_DEV(netdev, parent);
	if (!parent) {
		strscpy(netdev->name, "canbus", sizeof(netdev->name));
		netdev->tx_queue_len = 256;
		priv->bittiming.bitrate = BUS_RATE;
	}

	port->netdev = netdev;
	ret = register_candev(netdev);
	if (ret) {
		port->netdev = NULL;
		free_candev(netdev);
	}
	return ret;
}

static void port_remove(void *data)
{
	struct port *port = data;

	unregister_candev(port->netdev);
	free_candev(port->netdev);
	port->netdev = NULL;
}

static ssize_t bus_off_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct port *port = &ports[HOST];
	struct can_priv *priv = netdev_priv(port->netdev);
	struct can_frame *error;
	struct sk_buff *skb;
	ssize_t ret = -ENETDOWN;

	spin_lock_bh(&bus_lock);
	if (port_is_on_bus(port)) {
		priv->state = CAN_STATE_BUS_OFF;
		priv->can_stats.bus_off++;
		netif_stop_queue(port->netdev);
		withdraw(port);
		can_bus_off(port->netdev);
		skb = alloc_can_err_skb(port->netdev, &error);
		if (skb) {
			error->can_id |= CAN_ERR_BUSOFF;
			netif_rx(skb);
		}
		ret = count;
	}
	spin_unlock_bh(&bus_lock);
	return ret;
}
static DEVICE_ATTR_WO(bus_off);

static ssize_t stalled_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	int ret;

	spin_lock_bh(&bus_lock);
	ret = kstrtobool(buf, &stalled);
	arbitrate();
	spin_unlock_bh(&bus_lock);
	return ret ?: count;
}
static DEVICE_ATTR_WO(stalled);

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(frames));
}
static DEVICE_ATTR_RO(frames);

static ssize_t bits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(bits));
}
static DEVICE_ATTR_RO(bits);

static struct attribute *controller_attrs[] = {
	&dev_attr_bus_off.attr,
	&dev_attr_stalled.attr,
	&dev_attr_frames.attr,
	&dev_attr_bits.attr,
	NULL
};
ATTRIBUTE_GROUPS(controller);

static int controller_probe(struct platform_device *pdev)
{
	if (ports[HOST].netdev)
		return -EBUSY;

	return port_add(&ports[HOST], &pdev->dev) ?:
	       devm_add_action_or_reset(&pdev->dev, port_remove, &ports[HOST]);
}

static const struct of_device_id controller_of_match[] = {
	{ .compatible = "linux-hmi,test-can" },
	{ }
};
MODULE_DEVICE_TABLE(of, controller_of_match);

static struct platform_driver controller_driver = {
	.driver = {
		.name = "hmi-test-can",
		.of_match_table = controller_of_match,
		.dev_groups = controller_groups,
	},
	.probe = controller_probe,
};

static int __init test_can_init(void)
{
	int ret;

	hrtimer_setup(&timer, frame_ended, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_SOFT);

	ret = port_add(&ports[OTHERS], NULL);
	if (ret)
		return ret;
	ret = platform_driver_register(&controller_driver);
	if (ret)
		port_remove(&ports[OTHERS]);
	return ret;
}
module_init(test_can_init);

static void __exit test_can_exit(void)
{
	platform_driver_unregister(&controller_driver);
	port_remove(&ports[OTHERS]);
	hrtimer_cancel(&timer);
}
module_exit(test_can_exit);

MODULE_DESCRIPTION("A paced CAN bus for tests");
MODULE_LICENSE("GPL");
