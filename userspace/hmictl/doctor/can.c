// SPDX-License-Identifier: GPL-2.0-only
/* The OLED's CAN interface. Its bit rate and state are known only to rtnetlink. */
#include <net/if.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <linux/can/netlink.h>
#include <linux/rtnetlink.h>

#include "doctor.h"

#define FACTORY_BITRATE 250000

struct can_link {
	bool up;
	bool has_restart;	/* vcan and slcan may not */
	uint32_t restart_ms, bitrate, state;
};

static struct rtattr *find(struct rtattr *attr, int len, int type)
{
	for (; RTA_OK(attr, len); attr = RTA_NEXT(attr, len))
		if ((attr->rta_type & NLA_TYPE_MASK) == type)
			return attr;
	return NULL;
}

static struct rtattr *find_in(struct rtattr *nest, int type)
{
	return nest ? find(RTA_DATA(nest), RTA_PAYLOAD(nest), type) : NULL;
}

/* Reads an attribute's first 32 bits. */
static bool read_u32(struct rtattr *attr, uint32_t *value)
{
	if (!attr || RTA_PAYLOAD(attr) < sizeof(*value))
		return false;
	memcpy(value, RTA_DATA(attr), sizeof(*value));
	return true;
}

static bool read_link(unsigned int index, struct can_link *link)
{
	struct {
		struct nlmsghdr header;
		struct ifinfomsg info;
		char attrs[8192];
	} message = {
		.header = {
			.nlmsg_len = NLMSG_LENGTH(sizeof(struct ifinfomsg)),
			.nlmsg_type = RTM_GETLINK, .nlmsg_flags = NLM_F_REQUEST,
		},
		.info.ifi_index = (int)index,
	};
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
	struct rtattr *can;
	ssize_t len = -1;

	if (fd < 0)
		return false;
	if (send(fd, &message, message.header.nlmsg_len, 0) > 0)
		len = recv(fd, &message, sizeof(message), 0);
	close(fd);
	if (len < (ssize_t)message.header.nlmsg_len || message.header.nlmsg_type != RTM_NEWLINK)
		return false;

	can = find((struct rtattr *)message.attrs, IFLA_PAYLOAD(&message.header), IFLA_LINKINFO);
	can = find_in(can, IFLA_INFO_DATA);
	link->up = message.info.ifi_flags & IFF_UP;
	link->has_restart = read_u32(find_in(can, IFLA_CAN_RESTART_MS), &link->restart_ms);
	read_u32(find_in(can, IFLA_CAN_BITTIMING), &link->bitrate);
	read_u32(find_in(can, IFLA_CAN_STATE), &link->state);
	return true;
}

static void fix_link(struct doctor *doctor, const char *name, const struct can_link *link)
{
	/* Given "up" and the rate in one command, BusyBox's ip tries "up" first and fails. */
	if (link->has_restart)
		doctor_fix(doctor,
			   "sudo ip link set %s down; sudo ip link set %s type can bitrate %u restart-ms %u; sudo ip link set %s up",
			   name, name, link->bitrate ?: FACTORY_BITRATE, link->restart_ms ?: 100,
			   name);
	else
		doctor_fix(doctor, "sudo ip link set %s up", name);
}

bool check_can(struct doctor *doctor, const struct hmi_device *device)
{
	struct can_link link = { };
	char name[IF_NAMESIZE] = "";
	unsigned int index;

	check_oled_items(doctor, device);

	hmi_device_read_attr(device, "interface", name, sizeof(name));
	index = if_nametoindex(name);
	if (!index) {
		doctor_problem(doctor, "can-missing", "its CAN interface%s%s does not exist",
			       *name ? " " : "", name);
		doctor_fix(doctor,
			   "plug the adapter in, or load the CAN controller's driver; 'ip link' must list it");
		return false;
	}
	if (!read_link(index, &link))
		return true;

	if (!link.up) {
		doctor_problem(doctor, "can-down", "%s is down", name);
		fix_link(doctor, name, &link);
		return false;
	}
	if (link.has_restart && !link.restart_ms) {
		doctor_problem(doctor, "can-no-restart",
			       "%s has no restart-ms, so it stays off the bus after errors", name);
		fix_link(doctor, name, &link);
	}
	if (link.state == CAN_STATE_BUS_OFF) {
		doctor_problem(doctor, "can-bus-off", "%s is bus-off after too many errors", name);
		doctor_fix(doctor,
			   "look for a short, a missing terminator or a node at another bit rate");
		return false;
	}
	if (link.bitrate && link.bitrate != FACTORY_BITRATE && !hmi_device_is_online(device)) {
		doctor_note(doctor, "can-bitrate", "%s runs at %u bit/s, and a new display at %u",
			    name, link.bitrate, FACTORY_BITRATE);
		link.bitrate = FACTORY_BITRATE;
		fix_link(doctor, name, &link);
	}
	return check_oled_started(doctor, device);
}
