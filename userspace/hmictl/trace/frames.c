// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "decode.h"
#include "frames.h"

/* The bytes of one frame follow each other faster than this, even at 1200 baud. */
#define FRAME_GAP_S	0.25

static const struct decoder *decoder_of(enum hmi_kind kind)
{
	switch (kind) {
	case HMI_KIND_ET:
		return &decode_et;
	case HMI_KIND_KNOB:
		return &decode_knob;
	case HMI_KIND_LCD:
		return &decode_lcd;
	case HMI_KIND_OLED:
		return &decode_oled;
	default:
		return NULL;
	}
}

void trace_format(const struct trace_entry *entry, char line[TRACE_LINE_SIZE])
{
	static const char signs[] = { [TRACE_OUT] = '>', [TRACE_IN] = '<', [TRACE_STATE] = '=' };
	int len = sprintf(line, "%.6f %.95s %c %.500s", entry->time, entry->device,
			  signs[entry->direction], entry->words);

	for (size_t i = 0; i < entry->len; i++)
		len += sprintf(line + len, "%s%02x", i ? " " : " [", entry->bytes[i]);
	if (entry->len)
		sprintf(line + len, "]");
}

static void deliver(struct frames *frames, struct trace_entry entry)
{
	entry.device = frames->device;
	frames->deliver(frames->context, &entry);
}

static void deliver_frame(struct frames *frames, double time, enum trace_direction direction,
			  const uint8_t *bytes, size_t len)
{
	const struct decoder *decoder = decoder_of(frames->kind);
	char words[500] = "bytes";
	FILE *to = decoder ? fmemopen(words, sizeof(words) - 1, "w") : NULL;

	if (to) {
		decoder->describe(to, direction == TRACE_OUT, bytes, len);
		fclose(to);
	}
	deliver(frames, (struct trace_entry){
		.time = time, .direction = direction, .words = words, .bytes = bytes, .len = len,
	});
}

static void deliver_noise(struct frames *frames, size_t len)
{
	if (len)
		deliver(frames, (struct trace_entry){
			.time = frames->time, .direction = TRACE_IN, .words = "no frame",
			.bytes = frames->held, .len = len,
		});
}

void frames_flush(struct frames *frames, double now)
{
	if (now - frames->time < FRAME_GAP_S && frames->len < sizeof(frames->held))
		return;
	deliver_noise(frames, frames->len);
	frames->len = 0;
}

void frames_add_bytes(struct frames *frames, double time, enum trace_direction direction,
		      const uint8_t *bytes, size_t len)
{
	const struct decoder *decoder = decoder_of(frames->kind);

	if (!len)
		return;
	if (direction == TRACE_OUT || !decoder || !decoder->ends_frame) {
		deliver_frame(frames, time, direction, bytes, len);
		return;
	}

	for (size_t i = 0; i < len; i++) {
		size_t size;

		frames_flush(frames, time);
		frames->held[frames->len++] = bytes[i];
		frames->time = time;

		size = decoder->ends_frame(frames->held, frames->len);
		if (!size)
			continue;
		deliver_noise(frames, frames->len - size);
		deliver_frame(frames, time, direction, frames->held + frames->len - size, size);
		frames->len = 0;
	}
}

void frames_add_state(struct frames *frames, double time, const char *words)
{
	deliver(frames, (struct trace_entry){
		.time = time, .direction = TRACE_STATE, .words = words,
	});
}
