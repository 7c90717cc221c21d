// SPDX-License-Identifier: GPL-2.0-only
/* Fingers, and the reports that the display sends by itself. */
#include "oled.h"

#define MAX_REPORTS	16
#define ACK_LIMIT	(100 * SIM_MS)

/* The first one is awaiting its acknowledgment. */
static struct {
	unsigned int item, value;
} reports[MAX_REPORTS];
static unsigned int first_report, n_reports;

static void report_done(struct sim_timer *timer);
static struct sim_timer ack_timer = { .expired = report_done };

static void send_report(void)
{
	uint8_t frame[8] = { 0x2b, reports[first_report].item, 0x20, 8,
			     reports[first_report].value };

	if (!oled_strikes(LOSE_TOUCH))
		oled_send(oled.state.client_request & 0x7ff, frame, sizeof(frame));
	sim_timer_start(&ack_timer, ACK_LIMIT);
}

static void report_done(struct sim_timer *timer)
{
	sim_timer_stop(timer);
	first_report = (first_report + 1) % MAX_REPORTS;
	if (--n_reports)
		send_report();
}

void oled_touch_reply(const uint8_t *reply)
{
	if (!n_reports || reply[0] != 0x60 || reply[3] != 8 ||
	    oled_get_le(reply + 1, 2) != 0x2000 + reports[first_report].item)
		return;
	oled.acks++;
	report_done(&ack_timer);
}

void oled_touch_reset(void)
{
	n_reports = 0;
	sim_timer_stop(&ack_timer);
}

/*
 * CanFestival never looks at bit 31 of an identifier. Asked to write to node 1, it
 * uses the channel whose sub-index 3 is 1, and fails if there is none.
 */
static bool channel_is_open(void)
{
	if (oled.standard_channel)
		return !(oled.state.client_request >> 31);
	return oled.state.client_node == 1;
}

static void report_by_sdo(unsigned int item)
{
	unsigned int slot = (first_report + n_reports) % MAX_REPORTS;

	if (!channel_is_open() || n_reports == MAX_REPORTS)
		return;
	reports[slot].item = item;
	reports[slot].value = oled.state.items[item].touch;
	if (!n_reports++)
		send_report();
}

static void report_by_pdo(unsigned int item)
{
	unsigned int group = item / 4, count = group == 2 ? 2 : 4;
	uint8_t frame[8];

	for (unsigned int i = 0; i < count; i++)
		oled_put_le(frame + 2 * i, 2, oled.state.items[4 * group + i].touch);
	if (!oled_strikes(LOSE_TOUCH))
		oled_send(0x180 + 0x100 * group + oled.node_id, frame, 2 * count);
}

bool oled_is_touchable(unsigned int item)
{
	uint32_t type = oled.state.items[item].type;

	return type == BUTTON || type == TOGGLE || type == CHECK_BOX || type == GROUP_BUTTON;
}

void oled_finger(unsigned int number, bool down)
{
	struct oled_item *item = &oled.state.items[number];

	if (!oled_is_running() || !oled_is_touchable(number))
		return;

	if (item->type == BUTTON) {
		item->touch = down;
	} else if (down) {
		item->value = !item->value;
		item->touch = item->value;
	} else {
		return;
	}

	if (oled.old_firmware)
		report_by_pdo(number);
	else
		report_by_sdo(number);
}
