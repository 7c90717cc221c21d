// SPDX-License-Identifier: GPL-2.0-only
/* Framing, the FIFO and BUSY, and replies. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "model.h"

#define TRAILER		0xcc33c33cU
#define GAP_NS		(6 * SIM_MS)
#define FONT_END_NS	(1000 * SIM_MS)
#define BABBLE_NS	(10 * SIM_MS)

void link_violation(struct et *et, bool suspect, int64_t *counter, const char *format, ...)
{
	char message[160];
	va_list ap;

	++*counter;
	et->count.violations++;
	if (suspect || !et->set.strict)
		return;

	va_start(ap, format);
	vsnprintf(message, sizeof(message), format, ap);
	va_end(ap);
	sim_complain("%s", message);
}

void link_send_raw(struct et *et, const void *data, size_t len)
{
	uint8_t damaged[2 * (PAYLOAD_MAX + 9)];
	const uint8_t *bytes = data;

	if (!et->state.power || et->faults.silent)
		return;
	while (len) {
		size_t count = 0;
		int err;

		for (; len && count + 2 <= sizeof(damaged); len--)
			count += fault_apply(&et->faults, et->faults.tx, *bytes++, damaged + count);
		err = count ? wire_write(et->wire, damaged, count) : 0;
		/* Like the display, the model does not care whether anybody listens. */
		if (err && err != -ENOBUFS)
			sim_complain("cannot write to the wire");
	}
}

static void send_later(struct et *et, const uint8_t *data, size_t len)
{
	struct link *link = &et->link;
	unsigned int slot = link->reply_end % REPLIES;

	if (!et->set.reply_delay_ms && link->reply_next == link->reply_end) {
		link_send_raw(et, data, len);
	} else if (link->reply_end - link->reply_next < REPLIES) {
		link->replies[slot].due_ns = sim_now() + et->set.reply_delay_ms * SIM_MS;
		link->replies[slot].len = len;
		memcpy(link->replies[slot].data, data, len);
		link->reply_end++;
	}
}

void link_send(struct et *et, uint8_t op, const void *payload, size_t len)
{
	static const uint8_t wrong_ops[] = { 0x3f, 0x7b, 0x90, 0x9b, 0xc2, 0xe0 };
	uint8_t frame[PAYLOAD_MAX + 9];
	unsigned int sum;
	size_t end = 0;

	/* The one captured handshake has a stray byte in front. */
	if (op == 0x00 && !et->set.handshake)
		frame[end++] = 0x00;
	if (fault_strikes(&et->faults, et->faults.wrong))
		op = wrong_ops[fault_random(&et->faults) % ARRAY_SIZE(wrong_ops)];

	frame[end++] = 0xaa;
	frame[end++] = op;
	sum = op;
	for (size_t i = 0; i < len; i++) {
		frame[end] = ((const uint8_t *)payload)[i];
		sum += frame[end++];
	}
	if (et->state.sum_on) {
		frame[end++] = sum >> 8;
		frame[end++] = sum;
	}
	for (int shift = 24; shift >= 0; shift -= 8)
		frame[end++] = TRAILER >> shift;

	send_later(et, frame, end);
	if (fault_strikes(&et->faults, et->faults.duplicate))
		send_later(et, frame, end);
}

static int64_t next_start(const struct link *link)
{
	int64_t arrived = link->ring[link->next % RING].arrived_ns;

	return arrived > link->free_ns ? arrived : link->free_ns;
}

static void run_until(struct et *et, int64_t time)
{
	struct link *link = &et->link;

	while (link->next != link->end && next_start(link) <= time) {
		struct frame *frame = &link->ring[link->next % RING];

		frame->started_ns = next_start(link);
		link->next++;
		system_run(et, frame);
	}
}

/* Frames that waited at @time, though the model may have run them since. */
static int64_t waiting_at(const struct link *link, int64_t time)
{
	unsigned int first = link->next;

	while (link->end - first < RING && link->ring[(first - 1) % RING].started_ns > time)
		first--;
	return link->end - first;
}

/*
 * Whether a frame that meets a full FIFO is the host's fault. With BUSY wired it
 * is not if the host could not have known: the model lowers the line later than
 * a display would, and one frame may begin just as the line falls.
 */
static bool host_overran(struct et *et, size_t size)
{
	struct link *link = &et->link;
	bool overran;

	if (et->set.busy_line < 0 || et->set.busy != BUSY_AUTO)
		return true;
	if (!link->busy_low || link->began_ns <= link->busy_ns)
		return false;
	overran = link->begun_while_busy > et->set.headroom;
	link->begun_while_busy += (int64_t)size;
	return overran;
}

static void accept_frame(struct et *et, int64_t time)
{
	struct link *link = &et->link;
	size_t len = link->len - 4, sum_size = et->state.sum_on ? 2 : 0;
	unsigned int sum = 0;
	struct frame *frame;
	int64_t waiting;

	if (len < 1 + sum_size || len > 1 + PAYLOAD_MAX + sum_size) {
		link_violation(et, link->suspect, &et->count.bad_frames,
			       "frame with %zu bytes between AA and the trailer", len);
		return;
	}
	len -= sum_size;
	for (size_t i = 0; sum_size && i < len; i++)
		sum += link->body[i];
	if (sum_size && sum != (unsigned int)(link->body[len] << 8 | link->body[len + 1])) {
		link_violation(et, link->suspect, &et->count.bad_checksums,
			       "command %02X has a wrong checksum", link->body[0]);
		return;
	}

	run_until(et, time);
	waiting = waiting_at(link, time);
	if (waiting >= et->set.fifo && (host_overran(et, link->len + 1) || waiting == RING)) {
		link_violation(et, link->suspect, &et->count.overflows,
			       "FIFO of %lld frames overflowed", (long long)et->set.fifo);
		return;
	}
	if (waiting >= et->count.fifo_peak)
		et->count.fifo_peak = waiting + 1;

	frame = &link->ring[link->end++ % RING];
	frame->arrived_ns = time;
	frame->suspect = link->suspect;
	frame->op = link->body[0];
	frame->len = len - 1;
	memcpy(frame->payload, link->body + 1, len - 1);
	run_until(et, time);
}

/* Between frames a host may send zeros, or a trailer to end what another left. */
static bool is_filler(uint8_t byte)
{
	return !byte || byte == 0xcc || byte == 0x33 || byte == 0xc3 || byte == 0x3c;
}

static void take_byte(struct et *et, uint8_t byte, int64_t start, int64_t end)
{
	struct link *link = &et->link;

	link->last_four = link->last_four << 8 | byte;
	link->mid_stream = link->last_four != TRAILER;

	if (link->in_frame && link->len == sizeof(link->body)) {
		link_violation(et, link->suspect, &et->count.bad_frames, "frame too long");
		link->in_frame = false;
		link->suspect = true;
	} else if (link->in_frame) {
		link->body[link->len++] = byte;
		if (!link->mid_stream) {
			link->in_frame = false;
			accept_frame(et, end);
		}
	} else if (byte == 0xaa && et->state.power) {
		link->in_frame = true;
		link->len = 0;
		link->began_ns = start;
	} else if (!is_filler(byte) && et->state.power) {
		link_violation(et, link->suspect, &et->count.bad_frames,
			       "byte %02X outside a frame", byte);
		link->suspect = true;
	}
	if (!link->mid_stream)
		link->suspect = false;
}

static void check_gap(struct et *et, const struct wire_burst *burst)
{
	struct link *link = &et->link;
	int64_t gap = (int64_t)burst->start_ns - link->last_ns;

	if (!link->in_frame || !burst->timed || gap < GAP_NS)
		return;

	link_violation(et, link->suspect, &et->count.gaps,
		       "%lld us of silence inside a frame", (long long)gap / 1000);
	run_until(et, link->last_ns + GAP_NS);
	link->end = link->next;
	link->in_frame = false;
	link->suspect = true;
}

/*
 * Even parity is space parity for a byte with an even number of ones. So the two
 * are no mismatch of the line; the display only rejects the other bytes.
 */
static bool host_sends_even_for_space(const struct et *et, const struct wire_burst *burst)
{
	return et->set.parity &&
	       (burst->line.parity == 'E' || et->set.host_parity == HOST_PARITY_EVEN);
}

static bool line_matches(const struct et *et, const struct wire_burst *burst)
{
	struct wire_burst as_space;

	if (!host_sends_even_for_space(et, burst))
		return wire_line_matches(et->wire, burst);

	as_space = *burst;
	as_space.line.parity = 'S';
	return wire_line_matches(et->wire, &as_space);
}

void link_receive(struct et *et, const struct wire_burst *burst)
{
	int64_t time = (int64_t)burst->start_ns, duration = (int64_t)burst->len * burst->char_ns;
	bool drops_odd = et->set.check_parity && host_sends_even_for_space(et, burst);
	bool damage = fault_damages(et->faults.rx);
	struct link *link = &et->link;

	if (burst->lost)
		sim_complain("the model fell behind the wire");
	if (!et->count.bytes)
		et->count.first_byte_ns = time;
	et->count.bytes += (int64_t)burst->len;
	et->count.wire_busy_ns += duration;
	et->count.last_byte_ns = time + duration;

	if (et->state.power && !line_matches(et, burst)) {
		link_violation(et, false, &et->count.line_errors,
			       "host sends at %u %u%c%u, display expects %lld 8%c1",
			       burst->line.baud, burst->line.data_bits, burst->line.parity,
			       burst->line.stop_bits, (long long)et->state.line_baud,
			       et->set.parity ? 'S' : 'N');
		link->suspect = true;
		return;
	}
	if (et->state.font_download) {
		et->count.font_bytes += (int64_t)burst->len;
		et->state.font_ns = time + duration;
		return;
	}

	check_gap(et, burst);
	for (size_t i = 0; i < burst->len; i++, time += burst->char_ns) {
		uint8_t bytes[2] = { burst->data[i] };
		size_t count = damage ? fault_apply(&et->faults, et->faults.rx, *bytes, bytes) : 1;

		for (size_t j = 0; j < count; j++) {
			if (drops_odd && __builtin_parity(bytes[j])) {
				et->count.parity_errors++;
				link->suspect = true;
				continue;
			}
			link->suspect |= damage;
			take_byte(et, bytes[j], time, time + burst->char_ns);
		}
		if (et->faults.cycle_after && !--et->faults.cycle_after)
			system_power(et, true);
	}
	link->last_ns = time;
}

/* Bytes that are no fault of the driver's, such as a console's. */
void link_inject(struct et *et, const char *text, size_t len)
{
	int64_t now = sim_now();

	for (size_t i = 0; i < len; i++) {
		et->link.suspect = true;
		take_byte(et, text[i], now, now);
	}
	et->link.last_ns = now;
}

void link_reset(struct et *et)
{
	struct link *link = &et->link;

	link->in_frame = false;
	link->suspect = link->mid_stream;
	link->end = link->next;
	link->reply_end = link->reply_next;
	link->free_ns = 0;
}

static void update_busy(struct et *et)
{
	struct link *link = &et->link;
	bool low = link->end - link->next >= et->set.fifo;

	if (et->set.busy != BUSY_AUTO)
		low = et->set.busy == BUSY_STUCK;
	if (low == link->busy_low)
		return;

	et_line_set(et->set.busy_line, !low);
	link->busy_low = low;
	link->busy_ns = sim_now();
	link->begun_while_busy = 0;
	et->count.busy_count += low;
}

/* Noise for about half of the line's time. */
static void babble(struct et *et, int64_t now)
{
	size_t len = et->state.line_baud / 11 * BABBLE_NS / (2000 * SIM_MS) + 1;
	uint8_t noise[512];

	for (size_t i = 0; i < len && i < sizeof(noise); i++)
		noise[i] = fault_random(&et->faults);
	link_send_raw(et, noise, len < sizeof(noise) ? len : sizeof(noise));
	et->faults.babble_ns = now + BABBLE_NS;
}

static void wake_by(int64_t *wake, int64_t time)
{
	if (!*wake || time < *wake)
		*wake = time;
}

/* Does what is due. Returns when to call again, or 0 if nothing is pending. */
int64_t link_service(struct et *et, int64_t now)
{
	struct link *link = &et->link;
	int64_t wake = 0;

	run_until(et, now);
	update_busy(et);
	if (link->next != link->end)
		wake_by(&wake, next_start(link));

	for (; link->reply_next != link->reply_end; link->reply_next++) {
		unsigned int slot = link->reply_next % REPLIES;

		if (link->replies[slot].due_ns > now) {
			wake_by(&wake, link->replies[slot].due_ns);
			break;
		}
		link_send_raw(et, link->replies[slot].data, link->replies[slot].len);
	}

	if (et->state.font_download && now >= et->state.font_ns + FONT_END_NS) {
		et->state.font_download = false;
		link_send_raw(et, "Saved\r\n", 7);
	} else if (et->state.font_download) {
		wake_by(&wake, et->state.font_ns + FONT_END_NS);
	}

	if (et->faults.babble) {
		if (now >= et->faults.babble_ns)
			babble(et, now);
		wake_by(&wake, et->faults.babble_ns);
	}
	return wake;
}
