// SPDX-License-Identifier: LGPL-2.1-or-later
/* The knob's public functions, over either backend. */
#include <poll.h>
#include <time.h>

#include "knob-internal.h"

_Static_assert((int)HMI_KNOB_PHASE_FINISHED == (int)CB480_PHASE_FINISHED,
	       "the public phases are the protocol's");

static const char *const counter_names[CB480_COUNTER_COUNT] = {
	[CB480_RX_FRAMES] = "rx_frames",
	[CB480_RX_REPEATS] = "rx_repeats",
	[CB480_RX_UNHEARD] = "rx_unheard",
	[CB480_RX_HELD] = "rx_held",
	[CB480_RX_CRC_ERRORS] = "rx_crc_errors",
	[CB480_RX_OUT_OF_RANGE] = "rx_out_of_range",
	[CB480_RX_DISCARDED_BYTES] = "rx_discarded_bytes",
	[CB480_TX_FRAMES] = "tx_frames",
	[CB480_TX_ERRORS] = "tx_errors",
};

int knob_find_name(const char *const *names, size_t count, const char *name)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(names[i], name))
			return (int)i;

	return -ENOENT;
}

const char *hmi_knob_event_name(enum hmi_knob_event event)
{
	static const char *const names[] = {
		"mode", "select", "level", "start", "exit", "overrun",
	};

	return (size_t)event < ARRAY_SIZE(names) ? names[event] : NULL;
}

const char *hmi_knob_phase_name(enum hmi_knob_phase phase)
{
	return (size_t)phase < CB480_PHASE_COUNT ? cb480_phase_names[phase] : NULL;
}

const char *hmi_knob_counter_name(size_t index)
{
	return index < CB480_COUNTER_COUNT ? counter_names[index] : NULL;
}

void hmi_knob_close(struct hmi_knob *knob)
{
	if (knob)
		knob->ops->close(knob);
}

int hmi_knob_listen(struct hmi_knob *knob)
{
	return knob->ops->listen(knob);
}

int hmi_knob_listen_deferred(struct hmi_knob *knob)
{
	knob->defers = true;
	return hmi_knob_listen(knob);
}

void hmi_knob_accept(struct hmi_knob *knob)
{
	if (knob->ops->accept)
		knob->ops->accept(knob);
}

int hmi_knob_get_fd(const struct hmi_knob *knob)
{
	return knob->ops->get_fd(knob);
}

static void decode(int scan, enum hmi_knob_event *event, int *value)
{
	*value = 0;

	if (scan == KNOB_SCAN_OVERRUN) {
		*event = HMI_KNOB_OVERRUN;
	} else if (scan == CB480_SCAN_EXIT) {
		*event = HMI_KNOB_EXIT;
	} else if (scan == CB480_SCAN_START) {
		*event = HMI_KNOB_START;
	} else if (scan >= CB480_SCAN_LEVEL(1)) {
		*event = HMI_KNOB_LEVEL;
		*value = scan - CB480_SCAN_LEVEL(0);
	} else if (scan >= CB480_SCAN_SELECT(0)) {
		*event = HMI_KNOB_SELECT;
		*value = scan - CB480_SCAN_SELECT(0);
	} else {
		*event = HMI_KNOB_MODE;
		*value = scan;
	}
}

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int hmi_knob_read(struct hmi_knob *knob, int timeout_ms, enum hmi_knob_event *event, int *value)
{
	struct pollfd ready = { .fd = hmi_knob_get_fd(knob), .events = POLLIN };
	int64_t deadline = now_ms() + timeout_ms;

	if (ready.fd < 0)
		return ready.fd;

	hmi_knob_accept(knob);
	for (;;) {
		int scan, ret = knob->ops->read(knob, &scan);
		int64_t left = timeout_ms < 0 ? -1 : deadline - now_ms();

		if (ret > 0)
			decode(scan, event, value);
		if (ret || (timeout_ms >= 0 && left <= 0))
			return ret;
		if (poll(&ready, 1, (int)left) < 0)
			return -errno;
	}
}

static bool is_job(enum hmi_knob_event event)
{
	return event == HMI_KNOB_START || event == HMI_KNOB_EXIT;
}

int hmi_knob_finish(struct hmi_knob *knob, enum hmi_knob_event job)
{
	if (!is_job(job))
		return -EINVAL;

	hmi_knob_accept(knob);
	return knob->ops->finish(knob, job == HMI_KNOB_START ? CB480_JOB_START : CB480_JOB_EXIT);
}

int hmi_knob_get_mode(const struct hmi_knob *knob)
{
	return knob->ops->get(knob, KNOB_MODE);
}

int hmi_knob_get_selection(const struct hmi_knob *knob)
{
	return knob->ops->get(knob, KNOB_SELECTION);
}

int hmi_knob_get_level(const struct hmi_knob *knob)
{
	return knob->ops->get(knob, KNOB_LEVEL);
}

int hmi_knob_get_phase(const struct hmi_knob *knob, enum hmi_knob_event job)
{
	if (!is_job(job))
		return -EINVAL;

	return knob->ops->get(knob, job == HMI_KNOB_START ? KNOB_START : KNOB_EXIT);
}

int hmi_knob_get_crc_variant(const struct hmi_knob *knob, const char **name)
{
	int variant = knob->ops->get(knob, KNOB_CRC);

	if (variant < 0)
		return variant;

	*name = cb480_crc_names[variant];
	return 0;
}

int hmi_knob_get_counter(const struct hmi_knob *knob, const char *name, uint64_t *count)
{
	int index = knob_find_name(counter_names, ARRAY_SIZE(counter_names), name);

	return index < 0 ? index : knob->ops->get_counter(knob, index, count);
}
