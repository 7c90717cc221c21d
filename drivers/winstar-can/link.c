// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CAN interface. The driver is one more subscriber of the CAN core, so
 * sockets see all frames, ours included.
 */

#include <linux/can.h>
#include <linux/can/can-ml.h>
#include <linux/can/core.h>
#include <linux/can/error.h>
#include <linux/can/skb.h>
#include <linux/device.h>
#include <linux/if_arp.h>
#include <linux/netdevice.h>

#include "link.h"
#include "proto/objects.h"
#include "../trace/trace.h"
#include "../compat.h"

/* A filter with these bits in its mask passes neither extended nor remote frames. */
#define WS_PLAIN_FRAMES		(CAN_EFF_FLAG | CAN_RTR_FLAG)

/*
 * Guards the list, and the fields that struct ws_link names. There is one lock
 * for all links because two on the same bus must not share a node id. It is
 * taken inside the RTNL, and is held while @reset and @carrier are called.
 */
static DEFINE_MUTEX(ws_links_lock);
static LIST_HEAD(ws_links);

static struct net_device *ws_netdev(const struct ws_link *link)
{
	return rcu_dereference_protected(link->netdev, lockdep_is_held(&ws_links_lock));
}

/* A frame is traced as its identifier, in two bytes with the high one first, and its data. */
static void ws_trace(struct ws_link *link, bool sent, u32 id, const u8 *data, u8 len)
{
	u8 bytes[2 + CAN_MAX_DLEN];

	put_unaligned_be16(id, bytes);
	memcpy(bytes + 2, data, len);
	if (sent)
		hmi_trace_tx(link->dev, bytes, 2 + len);
	else
		hmi_trace_rx(link->dev, bytes, 2 + len);
}

static void ws_receive_node(struct sk_buff *skb, void *data)
{
	const struct can_frame *cf = (const struct can_frame *)skb->data;
	struct ws_link *link = data;

	if (!can_is_can_skb(skb))
		return;

	/* Our own requests were traced when they were sent. */
	if (cf->can_id != WS_COB_SDO_REQUEST + link->node_id)
		ws_trace(link, false, cf->can_id, cf->data, cf->len);
	link->ops->receive(link, cf->can_id, cf->data, cf->len);
}

/* The server id can change, so the filter passes the SDO requests to every node. */
static void ws_receive_request(struct sk_buff *skb, void *data)
{
	const struct can_frame *cf = (const struct can_frame *)skb->data;
	struct ws_link *link = data;
	u8 server_id = READ_ONCE(link->server_id);

	if (server_id && cf->can_id == WS_COB_SDO_REQUEST + server_id)
		ws_receive_node(skb, link);
}

static void ws_receive_bus_off(struct sk_buff *skb, void *data)
{
	struct ws_link *link = data;

	hmi_trace_state(link->dev, "bus-off");
	link->ops->reset(link);
}

static const struct ws_filter {
	canid_t id;
	canid_t mask;
	void (*receive)(struct sk_buff *skb, void *data);
} ws_filters[] = {
	{ 0, WS_PLAIN_FRAMES | WS_MAX_NODE_ID, ws_receive_node },
	{ WS_COB_SDO_REQUEST, WS_PLAIN_FRAMES | WS_COB_FUNCTION, ws_receive_request },
	{ 0, CAN_ERR_FLAG | CAN_ERR_BUSOFF, ws_receive_bus_off },
};

static canid_t ws_filter_id(const struct ws_link *link, const struct ws_filter *filter)
{
	return filter->receive == ws_receive_node ? link->node_id : filter->id;
}

/* Removes the first @count filters, and waits for receivers that are running. */
static void ws_unsubscribe(struct ws_link *link, struct net_device *netdev, unsigned int count)
{
	const struct ws_filter *filter;

	for (filter = ws_filters; filter < ws_filters + count; filter++)
		can_rx_unregister(dev_net(netdev), netdev, ws_filter_id(link, filter), filter->mask,
				  filter->receive, link);
	synchronize_net();
}

static bool ws_uses_id(const struct ws_link *link, u8 id)
{
	lockdep_assert_held(&ws_links_lock);

	return id && (link->node_id == id || link->server_id == id);
}

/* Whether another link on @netdev uses the node id @id. */
static bool ws_id_is_taken(const struct ws_link *link, const struct net_device *netdev, u8 id)
{
	struct ws_link *other;

	lockdep_assert_held(&ws_links_lock);

	list_for_each_entry(other, &ws_links, node)
		if (other != link && netdev && ws_netdev(other) == netdev && ws_uses_id(other, id))
			return true;
	return false;
}

/* Whether a link uses @node_id on the interface that is called @name. */
bool ws_link_exists(const char *name, u8 node_id)
{
	struct ws_link *link;
	bool found = false;

	mutex_lock(&ws_links_lock);
	list_for_each_entry(link, &ws_links, node)
		if (ws_netdev(link) && net_eq(dev_net(ws_netdev(link)), &init_net) &&
		    !strcmp(link->name, name) && ws_uses_id(link, node_id))
			found = true;
	mutex_unlock(&ws_links_lock);

	return found;
}

/* Returns -EADDRINUSE if @id belongs to a display on this bus, or to its server. */
int ws_link_set_server_id(struct ws_link *link, u8 id)
{
	int ret = 0;

	mutex_lock(&ws_links_lock);
	if (id == link->node_id || ws_id_is_taken(link, ws_netdev(link), id))
		ret = -EADDRINUSE;
	else
		WRITE_ONCE(link->server_id, id);
	mutex_unlock(&ws_links_lock);

	return ret;
}

/* Gives the interface's name, or while it is absent the name that the link waits for. */
void ws_link_get_name(struct ws_link *link, char name[IFNAMSIZ])
{
	mutex_lock(&ws_links_lock);
	strscpy(name, ws_netdev(link) ? link->name : link->wanted_name, IFNAMSIZ);
	mutex_unlock(&ws_links_lock);
}

static bool ws_is_wanted(const struct ws_link *link, struct net_device *netdev)
{
	struct fwnode_handle *controller = link->controller;
	struct device *parent = netdev->dev.parent;

	if (netdev->type != ARPHRD_CAN || !can_get_ml_priv(netdev))
		return false;
	if (controller)
		return device_match_fwnode(&netdev->dev, controller) ||
		       (parent && device_match_fwnode(parent, controller));
	return net_eq(dev_net(netdev), &init_net) && !strcmp(netdev->name, link->wanted_name);
}

/* The link takes no reference, because it lets go of the interface at NETDEV_UNREGISTER. */
static void ws_attach(struct ws_link *link, struct net_device *netdev)
{
	unsigned int i;
	int ret;

	lockdep_assert_held(&ws_links_lock);

	if (ws_id_is_taken(link, netdev, link->node_id) ||
	    ws_id_is_taken(link, netdev, link->server_id)) {
		dev_err_ratelimited(link->dev, "another display on %s uses the same node id\n",
				    netdev->name);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(ws_filters); i++) {
		ret = can_rx_register(dev_net(netdev), netdev, ws_filter_id(link, &ws_filters[i]),
				      ws_filters[i].mask, ws_filters[i].receive, link, WS_NAME,
				      NULL);
		if (ret) {
			dev_err_ratelimited(link->dev, "cannot listen on %s: %pe\n", netdev->name,
					    ERR_PTR(ret));
			ws_unsubscribe(link, netdev, i);
			return;
		}
	}

	strscpy(link->name, netdev->name, sizeof(link->name));
	rcu_assign_pointer(link->netdev, netdev);
	hmi_trace_state(link->dev, "attached to %s", link->name);
	link->ops->reset(link);
}

/* Handles an event of the interface that the link is attached to. */
static void ws_follow(struct ws_link *link, struct net_device *netdev, unsigned long event)
{
	lockdep_assert_held(&ws_links_lock);

	switch (event) {
	case NETDEV_UNREGISTER:
		hmi_trace_state(link->dev, "%s is gone", link->name);
		RCU_INIT_POINTER(link->netdev, NULL);
		ws_unsubscribe(link, netdev, ARRAY_SIZE(ws_filters));
		link->ops->reset(link);
		break;
	case NETDEV_CHANGENAME:
		strscpy(link->name, netdev->name, sizeof(link->name));
		break;
	case NETDEV_CHANGE:
		hmi_trace_state(link->dev, "%s has %s carrier", link->name,
				netif_carrier_ok(netdev) ? "a" : "no");
		if (netif_carrier_ok(netdev))
			link->ops->carrier(link);
		else
			link->ops->reset(link);
		break;
	case NETDEV_UP:
	case NETDEV_DOWN:
		hmi_trace_state(link->dev, "%s is %s", link->name,
				event == NETDEV_UP ? "up" : "down");
		link->ops->reset(link);
		break;
	}
}

static int ws_netdev_event(struct notifier_block *nb, unsigned long event, void *info)
{
	struct ws_link *link = container_of(nb, struct ws_link, notifier);
	struct net_device *netdev = netdev_notifier_info_to_dev(info);
	bool appeared = event == NETDEV_REGISTER || event == NETDEV_CHANGENAME ||
			event == NETDEV_UP;

	mutex_lock(&ws_links_lock);
	if (netdev == ws_netdev(link))
		ws_follow(link, netdev, event);
	else if (!ws_netdev(link) && appeared && ws_is_wanted(link, netdev))
		ws_attach(link, netdev);
	mutex_unlock(&ws_links_lock);

	return NOTIFY_DONE;
}

static bool ws_netdev_is_up(const struct net_device *netdev)
{
	return netdev && netif_running(netdev) && netif_carrier_ok(netdev);
}

bool ws_link_is_up(struct ws_link *link)
{
	bool up;

	rcu_read_lock();
	up = ws_netdev_is_up(rcu_dereference(link->netdev));
	rcu_read_unlock();

	return up;
}

static int ws_transmit(struct net_device *netdev, u32 id, const u8 *data, u8 len)
{
	struct can_frame *cf;
	struct sk_buff *skb;

	if (!ws_netdev_is_up(netdev))
		return -ENETDOWN;

	skb = alloc_can_skb(netdev, &cf);
	if (!skb)
		return -ENOMEM;

	cf->can_id = id;
	cf->len = len;
	memcpy(cf->data, data, len);
	return can_send(skb, 1);
}

/* Returns -ENOBUFS while the interface's transmit queue is full. */
int ws_link_send(struct ws_link *link, u32 id, const u8 *data, u8 len)
{
	int ret;

	/* With bottom halves off, the reply of a virtual interface is traced after the frame. */
	local_bh_disable();
	rcu_read_lock();
	ret = ws_transmit(rcu_dereference(link->netdev), id, data, len);
	rcu_read_unlock();
	if (!ret)
		ws_trace(link, true, id, data, len);
	local_bh_enable();

	return ret;
}

static void ws_link_unlist(void *data)
{
	struct ws_link *link = data;

	mutex_lock(&ws_links_lock);
	list_del(&link->node);
	mutex_unlock(&ws_links_lock);
}

/* The network core sends a notifier that leaves a last NETDEV_UNREGISTER for each interface. */
static void ws_link_unregister(void *data)
{
	struct ws_link *link = data;

	unregister_netdevice_notifier(&link->notifier);
}

/* Starts to look for the interface. The link lasts until the driver is unbound from link->dev. */
int ws_link_register(struct ws_link *link)
{
	int ret;

	mutex_lock(&ws_links_lock);
	list_add(&link->node, &ws_links);
	mutex_unlock(&ws_links_lock);
	ret = devm_add_action_or_reset(link->dev, ws_link_unlist, link);
	if (ret)
		return ret;

	link->notifier.notifier_call = ws_netdev_event;
	ret = register_netdevice_notifier(&link->notifier);
	if (ret)
		return ret;
	return devm_add_action_or_reset(link->dev, ws_link_unregister, link);
}
