// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Building and finding ET-HMI frames */

#include "frame.h"

/* How sure it is that some bytes before a trailer are a frame, least first */
enum et_match {
	ET_MATCH_NONE,
	ET_MATCH_BAD_SUM,
	ET_MATCH_UNKNOWN,
	ET_MATCH_REPLY,
	ET_MATCH_REPORT,
	ET_MATCH_SIZED_REPLY,
};

static u16 et_frame_sum(const u8 *bytes, size_t len)
{
	u16 sum = 0;

	while (len--)
		sum += *bytes++;

	return sum;
}

static bool et_is_trailer(const u8 *bytes)
{
	return bytes[0] == 0xcc && !memcmp(bytes, ET_FRAME_TRAILER, ET_FRAME_TRAILER_LEN);
}

int et_frame_build(u8 *out, u8 op, const u8 *payload, size_t len, bool sum)
{
	size_t end = 2 + len, i;

	if (len > ET_FRAME_PAYLOAD_MAX)
		return -EMSGSIZE;

	out[0] = ET_FRAME_START;
	out[1] = op;
	if (len)
		memcpy(out + 2, payload, len);
	if (sum) {
		u16 total = et_frame_sum(out + 1, len + 1);

		out[end++] = total >> 8;
		out[end++] = total & 0xff;
	}
	for (i = 0; i < ET_FRAME_TRAILER_LEN; i++)
		out[end + i] = ET_FRAME_TRAILER[i];

	for (i = 1; i < end; i++)
		if (et_is_trailer(out + i))
			return -EILSEQ;

	return (int)end + ET_FRAME_TRAILER_LEN;
}

static const u8 *et_find_ok(const u8 *payload, size_t len)
{
	size_t i;

	for (i = 0; i + 1 < len; i++)
		if (payload[i] == 'O' && payload[i + 1] == 'K')
			return payload + i;

	return NULL;
}

static int et_report_len(u8 op)
{
	switch (op) {
	case ET_REPORT_KEYPAD:
		return 1;
	case ET_REPORT_KEY_UP:
	case ET_REPORT_KEY_DOWN:
		return 2;
	case ET_REPORT_TOUCH_UP:
	case ET_REPORT_TOUCH_DOWN:
		return 4;
	default:
		return 0;
	}
}

static int et_parser_overhead(const struct et_parser *p)
{
	return ET_FRAME_OVERHEAD + (p->sum ? ET_FRAME_SUM_LEN : 0);
}

static bool et_parser_expects(const struct et_parser *p, u8 op)
{
	return p->expecting && op == p->expect_op;
}

/* Judge the bytes from @start to the trailer that ends at p->scanned. */
static enum et_match et_parser_match(const struct et_parser *p, int start)
{
	int len = p->scanned - start - et_parser_overhead(p);
	const u8 *frame = p->buf + start;
	enum et_match match;

	if (len < 0 || len > ET_FRAME_PAYLOAD_MAX || frame[0] != ET_FRAME_START)
		return ET_MATCH_NONE;

	if (et_parser_expects(p, frame[1]) && p->expect_len && len == p->expect_len)
		match = ET_MATCH_SIZED_REPLY;
	else if (et_report_len(frame[1]))
		match = len == et_report_len(frame[1]) ? ET_MATCH_REPORT : ET_MATCH_NONE;
	else if (frame[1] == ET_REPORT_HANDSHAKE)
		match = et_find_ok(frame + 2, len) ? ET_MATCH_REPLY : ET_MATCH_NONE;
	else if (et_parser_expects(p, frame[1]))
		match = p->expect_len ? ET_MATCH_NONE : ET_MATCH_REPLY;
	else
		match = ET_MATCH_UNKNOWN;

	if (match != ET_MATCH_NONE && p->sum &&
	    et_frame_sum(frame + 1, len + 1) != (frame[2 + len] << 8 | frame[3 + len]))
		return ET_MATCH_BAD_SUM;

	return match;
}

/* Whether a reply of known length begins before @limit and is still arriving. */
static bool et_parser_in_reply(const struct et_parser *p, int limit)
{
	int i;

	if (!p->expecting || !p->expect_len)
		return false;

	for (i = max(p->len + 1 - p->expect_len - et_parser_overhead(p), 0); i < limit; i++)
		if (p->buf[i] == ET_FRAME_START && p->buf[i + 1] == p->expect_op)
			return true;

	return false;
}

static void et_parser_drop(struct et_parser *p, int count)
{
	p->len -= count;
	p->scanned = max(p->scanned - count, 0);
	memmove(p->buf, p->buf + count, p->len);
}

/* A reply of known length that ends with the newest byte, whatever it holds. */
static bool et_parser_skip_to_reply(struct et_parser *p)
{
	int start = p->len - p->expect_len - et_parser_overhead(p);
	u16 scanned = p->scanned;

	if (!p->expecting || !p->expect_len || start < 0 ||
	    !et_is_trailer(p->buf + p->len - ET_FRAME_TRAILER_LEN))
		return false;

	p->scanned = p->len;
	if (et_parser_match(p, start) == ET_MATCH_SIZED_REPLY)
		return true;

	p->scanned = scanned;
	return false;
}

/* Act on the trailer that ends at p->scanned. Returns false if it is too early to tell. */
static bool et_parser_trailer(struct et_parser *p)
{
	enum et_match best = ET_MATCH_NONE;
	int i, start = 0;

	for (i = 0; i < p->scanned; i++) {
		enum et_match match = et_parser_match(p, i);

		/* Of two replies or two reports, the first is one that has lost its end. */
		if (match > best ||
		    (match == best && (match == ET_MATCH_REPLY || match == ET_MATCH_REPORT))) {
			best = match;
			start = i;
		}
	}

	if (best != ET_MATCH_SIZED_REPLY &&
	    et_parser_in_reply(p, best == ET_MATCH_REPORT ? start : p->scanned - 1))
		return false;

	if (best >= ET_MATCH_UNKNOWN) {
		struct et_frame frame = {
			.op = p->buf[start + 1],
			.len = p->scanned - start - et_parser_overhead(p),
			.payload = p->buf + start + 2,
		};

		if (et_parser_expects(p, frame.op))
			p->expecting = false;
		p->frames++;
		p->skipped += start;
		p->deliver(p->context, &frame);
	} else {
		p->bad_frames++;
		p->bad_sums += best == ET_MATCH_BAD_SUM;
		p->skipped += p->scanned;
	}

	et_parser_drop(p, p->scanned);
	return true;
}

static void et_parser_scan(struct et_parser *p)
{
	if (et_parser_skip_to_reply(p)) {
		et_parser_trailer(p);
		return;
	}

	for (;;) {
		if (p->scanned >= ET_FRAME_TRAILER_LEN &&
		    et_is_trailer(p->buf + p->scanned - ET_FRAME_TRAILER_LEN) &&
		    !et_parser_trailer(p))
			return;
		if (p->scanned == p->len)
			return;
		p->scanned++;
	}
}

void et_parser_init(struct et_parser *p, bool sum, et_frame_fn *deliver, void *context)
{
	memset(p, 0, sizeof(*p));
	p->sum = sum;
	p->deliver = deliver;
	p->context = context;
}

void et_parser_feed(struct et_parser *p, const u8 *data, size_t len)
{
	for (; len; len--, data++) {
		if (p->len == sizeof(p->buf)) {
			p->skipped++;
			et_parser_drop(p, 1);
		}
		p->buf[p->len++] = *data;
		et_parser_scan(p);
	}
}

void et_parser_expect(struct et_parser *p, u8 op, u8 len)
{
	p->expecting = true;
	p->expect_op = op;
	p->expect_len = len;
}

void et_parser_cancel(struct et_parser *p)
{
	p->expecting = false;
	et_parser_scan(p);
}

/*
 * Related displays answer "OK_V", a version, three bytes of configuration and a
 * picture number of one or two bytes. Some put the text in quotes, and some send
 * the digits of the version as binary numbers.
 */
int et_handshake_parse(struct et_handshake *hs, const u8 *payload, size_t len)
{
	const u8 *text = et_find_ok(payload, len);
	size_t pos, digits = 3, i;

	memset(hs, 0, sizeof(*hs));
	if (!text)
		return -EBADMSG;

	pos = text - payload + 4;
	if (pos > len || text[2] != '_' || text[3] != 'V')
		return 0;

	if (text > payload && (text[-1] == '"' || text[-1] == '\'')) {
		for (digits = 0; pos + digits < len && payload[pos + digits] != text[-1];)
			digits++;
		pos++;
	}
	digits = min(digits, (size_t)(payload + len - text - 4));

	for (i = 0; i < digits && i < sizeof(hs->version) - 1; i++) {
		u8 c = text[4 + i];

		if (c < 10)
			c += '0';
		else if (c != '.' && (c < '0' || c > '9') && ((c | 32) < 'a' || (c | 32) > 'z'))
			c = '?';
		hs->version[i] = (char)c;
	}

	pos += digits;
	if (pos + 3 > len)
		return 0;

	hs->has_config = true;
	hs->panel = payload[pos++];
	hs->baud_code = payload[pos++];
	hs->para1 = payload[pos++];
	for (i = 0; i < 2 && pos < len; i++)
		hs->picture = hs->picture << 8 | payload[pos++];

	return 0;
}
