// SPDX-License-Identifier: GPL-2.0-only
/* The display as a CAN node: NMT, heartbeat, and faults on the way in and out. */
#include <errno.h>
#include <linux/can.h>
#include <net/if.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "oled.h"

#define MAX_REPLIES	64

struct oled_unit oled;

static int can = -1;

/* Replies leave in order, so a late one holds back those behind it. */
static struct {
	int64_t due;
	unsigned int length;
	uint8_t data[8];
} replies[MAX_REPLIES];
static unsigned int first_reply, n_replies;

void oled_send(uint32_t id, const uint8_t *data, unsigned int length)
{
	struct can_frame frame = { .can_id = id, .len = length };

	memcpy(frame.data, data, length);
	if (write(can, &frame, sizeof(frame)) < 0 && errno != ENETDOWN && errno != ENOBUFS &&
	    errno != EAGAIN && errno != ENXIO && errno != ENODEV)
		sim_die("cannot send: %s", strerror(errno));
}

static void send_replies(struct sim_timer *timer)
{
	for (; n_replies; n_replies--, first_reply = (first_reply + 1) % MAX_REPLIES) {
		int64_t left = replies[first_reply].due - sim_now();

		if (left > 0) {
			sim_timer_start(timer, left);
			return;
		}
		oled_send(0x580 + oled.node_id, replies[first_reply].data,
			  replies[first_reply].length);
	}
}

static struct sim_timer reply_timer = { .expired = send_replies };

static void queue_reply(const uint8_t *data, unsigned int length, int64_t delay)
{
	unsigned int slot = (first_reply + n_replies) % MAX_REPLIES;

	if (!delay && !n_replies) {
		oled_send(0x580 + oled.node_id, data, length);
	} else if (n_replies < MAX_REPLIES) {
		replies[slot].due = sim_now() + delay;
		replies[slot].length = length;
		memcpy(replies[slot].data, data, 8);
		n_replies++;
		send_replies(&reply_timer);
	}
}

bool oled_strikes(enum oled_fault fault)
{
	return oled.percent[fault] && sim_random(100) < oled.percent[fault];
}

static bool strikes_request(enum oled_fault fault, const uint8_t *request)
{
	bool chosen = oled.next.armed && oled.next.fault == fault &&
		      request[0] >> 5 == (oled.next.write ? 1 : 2) &&
		      oled_get_le(request + 1, 2) == oled.next.index && request[3] == oled.next.sub;

	if (chosen)
		oled.next.armed = false;
	else if (!oled_strikes(fault))
		return false;
	oled.disturbed = true;
	return true;
}

/* Returns the new length. Data is left alone: CAN has a CRC. */
static unsigned int spoil(uint8_t *reply)
{
	bool is_segment = reply[0] >> 5 < 2;

	switch (sim_random(3)) {
	case 0:
		return sim_random(8);
	case 1:
		reply[0] |= 0xe0;
		return 8;
	default:
		reply[is_segment ? 0 : 2] ^= 0x10;
		return 8;
	}
}

static void serve(const struct can_frame *frame)
{
	int64_t delay = oled.delay;
	unsigned int length = 8;
	uint8_t reply[8] = { };

	if (frame->len != 8) {
		sim_complain("an SDO request of %u bytes", frame->len);
		return;
	}

	oled.requests++;
	if (strikes_request(LOSE_REQUEST, frame->data) ||
	    !oled_server_request(frame->data, reply) ||
	    strikes_request(LOSE_REPLY, frame->data))
		return;

	if (strikes_request(LATE, frame->data))
		delay = oled.lateness;
	if (strikes_request(WRONG, frame->data))
		length = spoil(reply);
	queue_reply(reply, length, delay);
	if (strikes_request(DUPLICATE, frame->data))
		queue_reply(reply, length, delay);
}

static void network_management(const struct can_frame *frame)
{
	if (frame->len != 2) {
		sim_complain("an NMT frame of %u bytes", frame->len);
		return;
	}
	if (frame->data[1] && frame->data[1] != oled.node_id)
		return;

	switch (frame->data[0]) {
	case 0x01:
		if (!oled.ignore_start)
			oled.state.nmt = OPERATIONAL;
		oled_check_layout();
		break;
	case 0x02:
		oled.state.nmt = STOPPED;
		oled.disturbed = true;
		oled_server_reset();
		oled_touch_reset();
		break;
	case 0x80:
		oled.state.nmt = PRE_OPERATIONAL;
		oled.relayouts++;
		break;
	case 0x81:
	case 0x82:
		oled_power(true, true);
		break;
	default:
		sim_complain("NMT command %02x", frame->data[0]);
	}
}

static void receive(int fd, void *data)
{
	struct can_frame frame;

	if (read(fd, &frame, sizeof(frame)) != sizeof(frame) || !oled.powered)
		return;

	/* A stopped node takes part in nothing but network management. */
	if (frame.can_id && oled.state.nmt == STOPPED)
		return;

	if (frame.can_id == 0x600 + oled.node_id)
		serve(&frame);
	else if (!frame.can_id)
		network_management(&frame);
	else if (!oled.old_firmware && frame.can_id == oled.state.client_reply && frame.len == 8)
		oled_touch_reply(frame.data);
}

static void beat(struct sim_timer *timer)
{
	uint8_t state = oled.state.nmt;

	if (!oled.mute_heartbeat)
		oled_send(0x700 + oled.node_id, &state, 1);
	oled_restart_heartbeat();
}

static struct sim_timer heartbeat = { .expired = beat };

void oled_restart_heartbeat(void)
{
	sim_timer_stop(&heartbeat);
	if (oled.powered && oled.state.heartbeat_ms)
		sim_timer_start(&heartbeat, oled.state.heartbeat_ms * SIM_MS);
}

void oled_power(bool on, bool announce)
{
	static const uint8_t boot_up;

	oled.powered = on;
	oled.disturbed = true;
	n_replies = 0;
	oled_server_reset();
	oled_touch_reset();
	oled_objects_reset();
	oled_restart_heartbeat();
	if (on && announce)
		oled_send(0x700 + oled.node_id, &boot_up, 1);
}

/* Random frames on each identifier that the display may use. */
static void babble(struct sim_timer *timer)
{
	static const uint32_t functions[] = { 0x080, 0x180, 0x280, 0x380, 0x580, 0x580, 0x700 };
	uint8_t data[8];

	for (size_t i = 0; i < sizeof(data); i++)
		data[i] = sim_random(256);
	oled.disturbed = true;
	oled_send(functions[sim_random(ARRAY_SIZE(functions))] + oled.node_id, data,
		  sim_random(2) ? 8 : sim_random(8));
	sim_timer_start(timer, SIM_MS);
}

void oled_babble(bool on)
{
	static struct sim_timer timer = { .expired = babble };

	if (on)
		sim_timer_start(&timer, 0);
	else
		sim_timer_stop(&timer);
}

void oled_bus_open(const char *interface)
{
	struct sockaddr_can address = {
		.can_family = AF_CAN, .can_ifindex = if_nametoindex(interface),
	};

	if (!address.can_ifindex)
		sim_die("there is no interface %s", interface);
	can = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
	if (can < 0 || bind(can, (struct sockaddr *)&address, sizeof(address)))
		sim_die("%s: %s", interface, strerror(errno));
	sim_watch(can, receive, NULL);
}
