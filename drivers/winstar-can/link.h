/* SPDX-License-Identifier: GPL-2.0-only */
/* The link: sends and receives CAN frames on an interface that may come and go. */
#ifndef WS_LINK_H
#define WS_LINK_H

#include <linux/if.h>
#include <linux/list.h>
#include <linux/notifier.h>
#include <linux/types.h>

#define WS_NAME		"winstar-can"

struct device;
struct fwnode_handle;
struct net_device;
struct ws_link;

/**
 * struct ws_link_ops - the events that a link reports
 * @receive: a frame has arrived whose identifier holds the display's node id, or
 *	an SDO request to the link's server id. The frames that the link itself
 *	sends to the display arrive here too, once they have been on the bus.
 * @reset: the interface has appeared, vanished, gone up or down, or lost its
 *	carrier, so frames may have been lost
 * @carrier: the interface has a carrier. This news can be late, and come after
 *	the first frames have been exchanged.
 *
 * None may sleep, or call a function of the link that sleeps.
 */
struct ws_link_ops {
	void (*receive)(struct ws_link *link, u32 id, const u8 *data, u8 len);
	void (*reset)(struct ws_link *link);
	void (*carrier)(struct ws_link *link);
};

/**
 * struct ws_link - one display's use of a CAN interface
 * @dev: the display's device
 * @ops: where events go
 * @controller: the interface's firmware node, or NULL to look for @wanted_name
 * @wanted_name: the interface name that was given to new_device
 * @node_id: the display's CANopen node id
 * @server_id: the node id under which the host takes touch reports, or 0
 * @netdev: the interface, or NULL while it is absent
 * @name: the present name of @netdev
 * @node: in the list of all links
 * @notifier: tells of changes to interfaces
 *
 * The owner fills in the fields up to @server_id before ws_link_register(). From
 * then on, @server_id, @netdev, @name and @node change only under ws_links_lock,
 * which is private to link.c. Frames are sent under RCU and without that lock.
 */
struct ws_link {
	struct device *dev;
	const struct ws_link_ops *ops;
	struct fwnode_handle *controller;
	char wanted_name[IFNAMSIZ];
	u8 node_id;
	u8 server_id;

	struct net_device __rcu *netdev;
	char name[IFNAMSIZ];
	struct list_head node;
	struct notifier_block notifier;
};

/* These may sleep. */
int ws_link_register(struct ws_link *link);
int ws_link_set_server_id(struct ws_link *link, u8 id);
void ws_link_get_name(struct ws_link *link, char name[IFNAMSIZ]);
bool ws_link_exists(const char *name, u8 node_id);

/* These never sleep. */
bool ws_link_is_up(struct ws_link *link);
int ws_link_send(struct ws_link *link, u32 id, const u8 *data, u8 len);

#endif
