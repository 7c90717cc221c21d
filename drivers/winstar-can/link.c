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
#include <linux/if_arp.h>
#include <linux/netdevice.h>
#include <linux/rtnetlink.h>

#include "winstar.h"
#include "../compat.h"

#define WS_FUNCTION_MASK	(CAN_SFF_MASK & ~WS_MAX_NODE_ID)
#define WS_PLAIN_FRAMES		(CAN_EFF_FLAG | CAN_RTR_FLAG)

static LIST_HEAD(ws_displays);

static void ws_receive_node(struct sk_buff *skb, void *data)
{
	const struct can_frame *cf = (const struct can_frame *)skb->data;
	struct ws_display *ws = data;

	if (!can_is_can_skb(skb))
		return;

	spin_lock_bh(&ws->lock);
	switch (cf->can_id & WS_FUNCTION_MASK) {
	case WS_COB_SDO_REPLY:
		ws_transfer_reply(ws, cf->data, cf->len);
		break;
	case WS_COB_SDO_REQUEST:
		ws_transfer_echo(ws, cf->data, cf->len);
		break;
	case WS_COB_HEARTBEAT:
		if (cf->len == 1)
			ws_session_heartbeat(ws, cf->data[0]);
		break;
	case WS_COB_PDO1:
		ws_touch_pdo(ws, 0, cf->data, cf->len);
		break;
	case WS_COB_PDO2:
		ws_touch_pdo(ws, 4, cf->data, cf->len);
		break;
	case WS_COB_PDO3:
		ws_touch_pdo(ws, 8, cf->data, cf->len);
		break;
	}
	spin_unlock_bh(&ws->lock);
}

static void ws_receive_request(struct sk_buff *skb, void *data)
{
	const struct can_frame *cf = (const struct can_frame *)skb->data;

	if (can_is_can_skb(skb))
		ws_touch_push(data, cf->can_id & WS_MAX_NODE_ID, cf->data, cf->len);
}

static void ws_link_reset(struct ws_display *ws)
{
	spin_lock_bh(&ws->lock);
	ws_reset(ws);
	spin_unlock_bh(&ws->lock);
}

static void ws_receive_bus_off(struct sk_buff *skb, void *data)
{
	ws_link_reset(data);
}

static const struct ws_filter {
	canid_t id;
	canid_t mask;
	void (*receive)(struct sk_buff *skb, void *data);
} ws_filters[] = {
	{ 0, WS_PLAIN_FRAMES | WS_MAX_NODE_ID, ws_receive_node },
	{ WS_COB_SDO_REQUEST, WS_PLAIN_FRAMES | WS_FUNCTION_MASK, ws_receive_request },
	{ 0, CAN_ERR_FLAG | CAN_ERR_BUSOFF, ws_receive_bus_off },
};

static canid_t ws_filter_id(struct ws_display *ws, const struct ws_filter *filter)
{
	return filter->receive == ws_receive_node ? ws->node_id : filter->id;
}

static void ws_unsubscribe(struct ws_display *ws, struct net_device *netdev, unsigned int count)
{
	const struct ws_filter *filter;

	for (filter = ws_filters; filter < ws_filters + count; filter++)
		can_rx_unregister(dev_net(netdev), netdev, ws_filter_id(ws, filter), filter->mask,
				  filter->receive, ws);
	synchronize_net();
}

/* Whether another display on @netdev has @node_id, or reports its touches to it. */
bool ws_link_id_is_taken(struct ws_display *ws, const struct net_device *netdev, u8 node_id)
{
	struct ws_display *other;

	ASSERT_RTNL();
	if (!netdev || !node_id)
		return false;

	list_for_each_entry(other, &ws_displays, link.node)
		if (other != ws && rtnl_dereference(other->link.netdev) == netdev &&
		    (other->node_id == node_id || other->touch.node_id == node_id))
			return true;
	return false;
}

bool ws_link_serves(const char *ifname, u8 node_id)
{
	bool taken;

	rtnl_lock();
	taken = ws_link_id_is_taken(NULL, __dev_get_by_name(&init_net, ifname), node_id);
	rtnl_unlock();

	return taken;
}

static bool ws_link_matches(struct ws_display *ws, struct net_device *netdev)
{
	struct fwnode_handle *controller = ws->link.controller;

	if (netdev->type != ARPHRD_CAN || !can_get_ml_priv(netdev))
		return false;
	if (controller)
		return device_match_fwnode(&netdev->dev, controller) ||
		       (netdev->dev.parent && device_match_fwnode(netdev->dev.parent, controller));
	return net_eq(dev_net(netdev), &init_net) && !strcmp(netdev->name, ws->link.ifname);
}

/* No reference is held: NETDEV_UNREGISTER detaches before the interface is freed. */
static void ws_attach(struct ws_display *ws, struct net_device *netdev)
{
	unsigned int i;
	int ret;

	if (ws_link_id_is_taken(ws, netdev, ws->node_id) ||
	    ws_link_id_is_taken(ws, netdev, ws->touch.node_id)) {
		dev_err_ratelimited(ws->dev, "another display on %s uses the same node id\n",
				    netdev->name);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(ws_filters); i++) {
		ret = can_rx_register(dev_net(netdev), netdev, ws_filter_id(ws, &ws_filters[i]),
				      ws_filters[i].mask, ws_filters[i].receive, ws, WS_NAME, NULL);
		if (ret) {
			dev_err_ratelimited(ws->dev, "cannot listen on %s: %pe\n", netdev->name,
					    ERR_PTR(ret));
			ws_unsubscribe(ws, netdev, i);
			return;
		}
	}

	rcu_assign_pointer(ws->link.netdev, netdev);
	ws_link_reset(ws);
}

static int ws_netdev_event(struct notifier_block *nb, unsigned long event, void *info)
{
	struct ws_display *ws = container_of(nb, struct ws_display, link.notifier);
	struct net_device *netdev = netdev_notifier_info_to_dev(info);
	struct net_device *ours = rtnl_dereference(ws->link.netdev);

	if (!ours) {
		if ((event == NETDEV_REGISTER || event == NETDEV_CHANGENAME ||
		     event == NETDEV_UP) && ws_link_matches(ws, netdev))
			ws_attach(ws, netdev);
		return NOTIFY_DONE;
	}
	if (netdev != ours)
		return NOTIFY_DONE;

	switch (event) {
	case NETDEV_UNREGISTER:
		RCU_INIT_POINTER(ws->link.netdev, NULL);
		ws_unsubscribe(ws, netdev, ARRAY_SIZE(ws_filters));
		ws_link_reset(ws);
		break;
	case NETDEV_CHANGE:
		/* News of a carrier can come after the display has answered. */
		if (!netif_carrier_ok(netdev) || !READ_ONCE(ws->online))
			ws_link_reset(ws);
		break;
	case NETDEV_UP:
	case NETDEV_DOWN:
		ws_link_reset(ws);
		break;
	}
	return NOTIFY_DONE;
}

static bool ws_netdev_is_up(const struct net_device *netdev)
{
	return netdev && netif_running(netdev) && netif_carrier_ok(netdev);
}

bool ws_link_is_up(struct ws_display *ws)
{
	bool up;

	rcu_read_lock();
	up = ws_netdev_is_up(rcu_dereference(ws->link.netdev));
	rcu_read_unlock();

	return up;
}

/* Never sleeps. Returns -ENOBUFS while the transmit queue is full. */
int ws_link_send(struct ws_display *ws, u32 id, const u8 *data, u8 len)
{
	struct net_device *netdev;
	struct can_frame *cf;
	struct sk_buff *skb;
	int ret = -ENETDOWN;

	rcu_read_lock();
	netdev = rcu_dereference(ws->link.netdev);
	if (ws_netdev_is_up(netdev)) {
		skb = alloc_can_skb(netdev, &cf);
		if (skb) {
			cf->can_id = id;
			cf->len = len;
			memcpy(cf->data, data, len);
			ret = can_send(skb, 1);
		} else {
			ret = -ENOMEM;
		}
	}
	rcu_read_unlock();

	return ret;
}

static void ws_link_unlist(void *data)
{
	struct ws_display *ws = data;

	rtnl_lock();
	list_del(&ws->link.node);
	rtnl_unlock();
}

/* Unregistering replays NETDEV_UNREGISTER, which detaches. */
static void ws_link_unregister(void *data)
{
	struct ws_display *ws = data;

	unregister_netdevice_notifier(&ws->link.notifier);
}

int ws_link_register(struct ws_display *ws)
{
	int ret;

	rtnl_lock();
	list_add(&ws->link.node, &ws_displays);
	rtnl_unlock();
	ret = devm_add_action_or_reset(ws->dev, ws_link_unlist, ws);
	if (ret)
		return ret;

	ws->link.notifier.notifier_call = ws_netdev_event;
	ret = register_netdevice_notifier(&ws->link.notifier);
	if (ret)
		return ret;
	return devm_add_action_or_reset(ws->dev, ws_link_unregister, ws);
}
