// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "link.h"

#define SETTLED		2

/* @pinned_crc is a variant, or CB480_UNKNOWN to learn it. */
void cb480_link_init(struct cb480_link *link, int pinned_crc)
{
	memset(link, 0, sizeof(*link));
	cb480_cycle_init(&link->cycle);

	link->variants = CB480_CRC_ANY;
	link->tx_crc = CB480_CRC_COUNT - 1;
	if (pinned_crc != CB480_UNKNOWN) {
		link->variants = BIT(pinned_crc);
		link->agreeing = SETTLED;
	}
}

/* Return: the variant in use, or CB480_UNKNOWN while several are possible. */
int cb480_link_crc(const struct cb480_link *link)
{
	if (link->variants & (link->variants - 1))
		return CB480_UNKNOWN;

	return __builtin_ctz(link->variants);
}

/* Return: whether to accept a frame that is good under @variants. */
static bool learn(struct cb480_link *link, unsigned int variants)
{
	if (!(link->variants & variants)) {
		if (link->agreeing == SETTLED)
			return false;

		if (!(link->rivals & variants)) {
			link->rivals = variants;
			link->rival_frames = 0;
		}
		link->rivals &= variants;
		if (++link->rival_frames < CB480_CRC_RIVAL_FRAMES)
			return false;

		link->variants = link->rivals;
	}

	link->variants &= variants;
	if (link->agreeing < SETTLED)
		link->agreeing++;

	return true;
}

/* While several variants are possible, each gets its turn. */
static void encode_reply(struct cb480_link *link, u8 function, u8 value, u8 *wire)
{
	struct cb480_frame frame = { CB480_FN_REPLY(function), value, link->reserved };

	do {
		link->tx_crc = (link->tx_crc + 1) % CB480_CRC_COUNT;
	} while (!(link->variants & BIT(link->tx_crc)));

	cb480_frame_encode(&frame, link->tx_crc, wire);
}

static void accept_frame(struct cb480_link *link, const struct cb480_frame *frame,
			 unsigned int hears, struct cb480_result *result)
{
	enum cb480_job job = frame->function == CB480_FN_EXIT ? CB480_JOB_EXIT : CB480_JOB_START;

	link->counters[CB480_RX_FRAMES]++;
	link->reserved = frame->reserved;
	link->online = true;
	link->unanswered = 0;
	cb480_cycle_step(&link->cycle, frame, hears & CB480_HEARS(job), &result->step);

	switch (result->step.verdict) {
	case CB480_UNHEARD:
		link->counters[CB480_RX_UNHEARD]++;
		break;
	case CB480_HELD:
		link->counters[CB480_RX_HELD]++;
		break;
	case CB480_REPEAT:
		link->counters[CB480_RX_REPEATS]++;
		fallthrough;
	case CB480_NEW:
		encode_reply(link, frame->function, result->step.answer, result->reply);
		result->has_reply = true;
		break;
	}
}

/* Damaged bytes go one at a time, since the next frame may begin among them. */
static void slide(struct cb480_link *link)
{
	memmove(link->window, link->window + 1, --link->fill);
	link->counters[CB480_RX_DISCARDED_BYTES]++;
}

/**
 * cb480_link_receive() - take in a byte from the knob
 * @link: the state
 * @byte: the byte
 * @hears: CB480_HEARS() bits
 * @result: filled in if the byte ended a frame, good or bad
 *
 * Return: whether @result was filled in.
 */
bool cb480_link_receive(struct cb480_link *link, u8 byte, unsigned int hears,
			struct cb480_result *result)
{
	struct cb480_frame frame;
	unsigned int variants;

	link->window[link->fill++] = byte;
	if (link->fill < CB480_FRAME_LEN)
		return false;

	if (!cb480_frame_decode(link->window, &frame, &variants)) {
		slide(link);
		return false;
	}

	*result = (struct cb480_result) { .foreign_crc = CB480_UNKNOWN };

	if (!cb480_frame_in_range(&frame) && (variants & link->variants)) {
		link->counters[CB480_RX_OUT_OF_RANGE]++;
		link->fill = 0;
	} else if (cb480_frame_in_range(&frame) && variants && learn(link, variants)) {
		accept_frame(link, &frame, hears, result);
		link->fill = 0;
	} else {
		link->counters[CB480_RX_CRC_ERRORS]++;
		if (variants)
			result->foreign_crc = __builtin_ctz(variants);
		slide(link);
	}

	return true;
}

/**
 * cb480_link_next_finish() - build the next ST=2 frame
 * @link: the state
 * @wire: receives the frame
 *
 * Call this after cb480_cycle_finish(), and every CB480_RESEND_MS from then on.
 *
 * Return: true if there is a frame to send; false once the calls can stop.
 */
bool cb480_link_next_finish(struct cb480_link *link, u8 *wire)
{
	/* A knob that has no such job rightly ignores a guess. */
	bool guess = link->cycle.blind_tries;
	int job = cb480_cycle_next_finish(&link->cycle);

	if (job < 0)
		return false;

	if (link->unanswered == CB480_LOST_AFTER)
		link->online = false;
	else if (!guess)
		link->unanswered++;

	encode_reply(link, CB480_FN_START + job, CB480_ST_FINISHED, wire);
	return true;
}
