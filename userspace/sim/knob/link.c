// SPDX-License-Identifier: GPL-2.0-only
/*
 * The knob's side of the protocol. The host's bytes are checked before any
 * fault is applied to them, so the model stays strict on a bad cable.
 */
#include <string.h>

#include "../wire.h"
#include "knob.h"

#define FRAME_SIZE	10
#define FIRST_REQUEST	0xa1
#define FIRST_REPLY	0xb1
#define LATE_REPLIES	32
#define BABBLE_SIZE	200
#define BABBLE_PERIOD	(20 * SIM_MS)

/* Something that the knob repeats once a second until it is answered. */
struct message {
	struct sim_timer timer;
	enum knob_topic topic;
	uint8_t value;
	unsigned int values_sent;	/* a bit for each value ever sent */
};

struct knob_link knob_link = { .copies = 1 };

static struct wire *wire;
static struct message messages[KNOB_TOPICS];
static struct message late_replies[LATE_REPLIES];
static uint8_t incoming[FRAME_SIZE];
static size_t incoming_size;

static void build(uint8_t *frame, uint8_t function, uint8_t value, uint8_t reserved)
{
	const uint8_t blank[] = { 0xa5, 0x5a, 0x0a, function, value, reserved, 0, 0, 0xfc, 0xcf };
	unsigned int crc = 0xffff;

	for (unsigned int bit = knob_link.crc_from * 8; bit < 6 * 8; bit++) {
		bool feedback = (crc ^ blank[bit / 8] >> bit % 8) & 1;

		crc >>= 1;
		if (feedback)
			crc ^= 0xa001;
	}

	memcpy(frame, blank, FRAME_SIZE);
	frame[6] = knob_link.crc_high_first ? crc >> 8 : crc;
	frame[7] = knob_link.crc_high_first ? crc : crc >> 8;
}

/* A full line loses the bytes, as one with no listener does. */
void knob_send_bytes(const uint8_t *bytes, size_t count)
{
	if (!knob_link.tx.cut)
		wire_write(wire, bytes, count);
}

void knob_send_frame(uint8_t function, uint8_t value)
{
	uint8_t frame[FRAME_SIZE + 1];

	for (long i = 0; i < knob_link.copies; i++) {
		build(frame, function, value, knob_link.reserved);
		knob_send_bytes(frame, sim_happens(knob_link.noise) ?
				sim_damage(frame, FRAME_SIZE) : FRAME_SIZE);
	}
}

static bool gets_through(struct knob_faults *faults, enum knob_topic topic)
{
	faults->frames++;
	if (faults->drop[topic]) {
		faults->drop[topic]--;
		return false;
	}

	return !faults->cut && !sim_happens(faults->loss);
}

static void repeat(struct sim_timer *timer)
{
	struct message *message = timer->data;

	if (gets_through(&knob_link.tx, message->topic))
		knob_send_frame(FIRST_REQUEST + message->topic, message->value);
	sim_timer_start(timer, SIM_S);
}

void knob_say(enum knob_topic topic, uint8_t value)
{
	struct message *message = &messages[topic];

	message->topic = topic;
	message->value = value;
	message->values_sent |= 1U << value;
	message->timer.expired = repeat;
	message->timer.data = message;
	repeat(&message->timer);
}

void knob_stop_saying(enum knob_topic topic)
{
	sim_timer_stop(&messages[topic].timer);
}

bool knob_is_saying(enum knob_topic topic)
{
	return messages[topic].timer.pending;
}

static void obey(enum knob_topic topic, uint8_t value)
{
	if (!knob_menu.powered)
		return;

	/* Replies to start and exit need no "consistent inspection". */
	if (topic >= KNOB_START || value == messages[topic].value)
		knob_stop_saying(topic);
	if (topic >= KNOB_START && value == 2)
		knob_job_finished(topic);
}

static void obey_late(struct sim_timer *timer)
{
	const struct message *reply = timer->data;

	obey(reply->topic, reply->value);
}

static void obey_later(enum knob_topic topic, uint8_t value)
{
	for (size_t i = 0; i < LATE_REPLIES; i++) {
		struct message *reply = &late_replies[i];

		if (reply->timer.pending)
			continue;
		*reply = (struct message) { { obey_late, reply }, topic, value };
		sim_timer_start(&reply->timer, knob_link.delay_ms * SIM_MS);
		return;
	}
}

static bool is_fair_reply(unsigned int topic, uint8_t value)
{
	if (topic >= KNOB_TOPICS)
		return false;
	/* A host that has restarted may finish a job that it cannot see. */
	if (topic >= KNOB_START && value == 2)
		return true;

	return value < 8 && messages[topic].values_sent & 1U << value;
}

static void take_frame(void)
{
	unsigned int topic = incoming[3] - FIRST_REPLY;
	uint8_t right[FRAME_SIZE], value = incoming[4];

	build(right, incoming[3], value, incoming[5]);
	if (memcmp(right, incoming, FRAME_SIZE) != 0) {
		sim_complain("reply %02x %02x ends %02x %02x %02x %02x, not %02x %02x fc cf",
			     incoming[3], value, incoming[6], incoming[7], incoming[8], incoming[9],
			     right[6], right[7]);
	} else if (!is_fair_reply(topic, value)) {
		sim_complain("reply %02x %02x answers nothing that was sent", incoming[3], value);
	} else if (incoming[5] != knob_link.reserved) {
		sim_complain("reserved byte %02x, not %02x", incoming[5], knob_link.reserved);
	} else if (gets_through(&knob_link.rx, topic)) {
		if (knob_link.delay_ms)
			obey_later(topic, value);
		else
			obey(topic, value);
	}
}

/* Returns false if bytes had to be thrown away. */
static bool take_byte(uint8_t byte)
{
	static const uint8_t start[] = { 0xa5, 0x5a, 0x0a };

	if (incoming_size < sizeof(start) && byte != start[incoming_size]) {
		incoming[0] = byte;
		incoming_size = byte == start[0];
		return false;
	}

	incoming[incoming_size++] = byte;
	if (incoming_size == FRAME_SIZE) {
		incoming_size = 0;
		take_frame();
	}
	return true;
}

void knob_take_bytes(const uint8_t *bytes, size_t count)
{
	bool clean = true;

	for (size_t i = 0; i < count; i++)
		clean &= take_byte(bytes[i]);
	if (!clean)
		sim_complain("bytes outside a frame");
}

static void readable(int fd, void *data)
{
	struct wire_burst burst;
	int ret;

	while ((ret = wire_read(wire, &burst)) > 0) {
		if (!wire_line_matches(wire, &burst)) {
			sim_complain("the host sends at %u %u%c%u, not 115200 8N1", burst.line.baud,
				     burst.line.data_bits, burst.line.parity, burst.line.stop_bits);
			continue;
		}
		knob_take_bytes(burst.data, burst.len);
	}
	if (ret < 0)
		sim_die("cannot read the line: %s", strerror(-ret));
}

static void babble(struct sim_timer *timer)
{
	/* The frame's own fixed bytes are the likeliest to mislead a parser. */
	static const uint8_t bait[] = { 0xa5, 0x5a, 0x0a, 0xa4, 0x01, 0xfc, 0xcf };
	uint8_t bytes[BABBLE_SIZE];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = sim_random(2) ? bait[sim_random(sizeof(bait))] : sim_random(256);
	knob_send_bytes(bytes, sizeof(bytes));
	sim_timer_start(timer, BABBLE_PERIOD);
}

void knob_babble(bool on)
{
	static struct sim_timer timer = { .expired = babble };

	if (on)
		babble(&timer);
	else
		sim_timer_stop(&timer);
}

void knob_link_open(const char *path)
{
	static const struct wire_line line = { 115200, 8, 'N', 1 };
	int ret = wire_open(&wire, path, &line);

	if (ret)
		sim_die("cannot open %s: %s", path, strerror(-ret));
	sim_watch(wire_fd(wire), readable, NULL);
}
