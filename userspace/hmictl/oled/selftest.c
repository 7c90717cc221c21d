// SPDX-License-Identifier: GPL-2.0-only
/* The OLED's steps of "hmictl selftest"; Documentation/oled.md lists the assumptions. */
#include <errno.h>
#include <linux/can.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "oled.h"
#include "selftest.h"
#include "winstar-can/proto/objects.h"

#define PATIENCE_MS	30000
#define ONE_BUTTON	"{type: button, x: 110, y: 16}"

typedef enum selftest_result (*trial)(struct selftest *test, struct hmi_oled *oled);

static int show(struct hmi_oled *oled, const char *items)
{
	struct hmi_oled_layout *layout;
	char text[512];
	int ret;

	snprintf(text, sizeof(text), "{version: 1, pages: [{items: [%s]}]}", items);
	ret = hmi_oled_layout_parse(text, strlen(text), "selftest", &layout, NULL, 0);
	if (ret)
		return ret;
	ret = hmi_oled_set_layout(oled, layout);
	hmi_oled_layout_free(layout);
	return ret ?: hmi_oled_sync(oled, OLED_WAIT_MS);
}

static enum selftest_result failed(struct selftest *test, struct hmi_oled *oled, int error)
{
	uint16_t index;
	uint8_t sub;
	uint32_t code = hmi_oled_get_abort(oled, &index, &sub);

	if (!code)
		return selftest_error(test, error, "cannot use the display");
	selftest_note(test, "%04x:%02x was refused: %s (0x%08x)", index, sub,
		      hmi_oled_abort_string(code), code);
	return SELFTEST_REFUTED;
}

/* Runs @run on a page of @items, and puts the owner's screen back. */
static enum selftest_result with_items(struct selftest *test, const char *items, trial run)
{
	struct hmi_oled_layout *saved = NULL;
	enum selftest_result result;
	struct hmi_oled *oled;
	int ret;

	ret = hmi_oled_open(test->device, &oled);
	if (ret)
		return selftest_error(test, ret, "cannot open the display");

	ret = hmi_oled_fetch(oled, OLED_WAIT_MS) ?: hmi_oled_get_layout(oled, &saved) ?:
	      show(oled, items);
	result = ret ? failed(test, oled, ret) : run(test, oled);

	if (saved && hmi_oled_set_layout(oled, saved))
		selftest_say(test, "The earlier screen could not be put back.");
	hmi_oled_layout_free(saved);
	hmi_oled_close(oled);
	return result;
}

#define STEP(name, items)						\
	static enum selftest_result name##_step(struct selftest *test)	\
	{								\
		return with_items(test, items, name);			\
	}

static enum selftest_result try_layout(struct selftest *test, struct hmi_oled *oled)
{
	char model[101] = "";

	if (hmi_oled_sdo_read(oled, WS_OBJ_MODEL, 0, model, sizeof(model) - 1, 0, 0) > 0)
		selftest_note(test, "model: %s", model);
	if (hmi_oled_sdo_read(oled, WS_OBJ_MODE, WS_MODE_SUB, model, 4, 0, 0) == -ENOENT)
		selftest_note(test, "2020 firmware: the mode is set by NMT");
	return selftest_ask(test, "Does it show only a half-full battery, top left, and 12345?");
}

static const char layout_items[] =
	"{type: battery, x: 0, y: 0, value: 50}, {type: number, x: 90, y: 20, value: 12345}";
STEP(try_layout, layout_items)

static enum selftest_result try_text(struct selftest *test, struct hmi_oled *oled)
{
	int ret = hmi_oled_set_text(oled, "0", "ABC 中文") ?: hmi_oled_sync(oled, OLED_WAIT_MS);

	return ret ? failed(test, oled, ret) :
		     selftest_ask(test, "Does it show 'ABC 中文' and nothing after that?");
}

STEP(try_text, "{type: text, x: 0, y: 20, style: 1, text: xxxxxxxxxxxx}")

static enum selftest_result try_fonts(struct selftest *test, struct hmi_oled *oled)
{
	return selftest_ask(test, "In both rows, do the characters grow from left to right?");
}

static const char font_items[] =
	"{type: text, x: 0, y: 0, text: A}, {type: number, x: 0, y: 32},\n"
	"{type: text, x: 80, y: 0, style: 1, text: A}, {type: number, x: 80, y: 32, style: 1},\n"
	"{type: text, x: 160, y: 0, style: 2, text: A}, {type: number, x: 160, y: 32, style: 2}";
STEP(try_fonts, font_items)

/* Returns the value of the next touch, or -1. */
static int next_touch(struct hmi_oled *oled)
{
	struct hmi_oled_item *item;
	int value;

	if (cli_wait(hmi_oled_get_fd(oled), PATIENCE_MS) <= 0 ||
	    hmi_oled_read_touch(oled, 0, &item) <= 0)
		return -1;
	value = hmi_oled_item_get_value(item);
	hmi_oled_item_free(item);
	return value;
}

static enum selftest_result try_button(struct selftest *test, struct hmi_oled *oled)
{
	int ret = hmi_oled_listen(oled, 1);

	if (ret)
		return failed(test, oled, ret);
	selftest_say(test, "Hold the button for a second, then let go.");
	if (next_touch(oled) != 1)
		selftest_note(test, "no press was seen");
	else if (next_touch(oled) != 0)
		selftest_note(test, "no release was seen");
	else
		return SELFTEST_CONFIRMED;
	return selftest_ask(test, "Did you leave it untouched?") == SELFTEST_REFUTED ?
	       SELFTEST_REFUTED : SELFTEST_UNKNOWN;
}

STEP(try_button, ONE_BUTTON)

static enum selftest_result try_toggle(struct selftest *test, struct hmi_oled *oled)
{
	for (int value = 1; value >= 0; value--) {
		uint8_t data[4] = { };
		int ret;

		ret = hmi_oled_set_value(oled, "0", value) ?: hmi_oled_sync(oled, OLED_WAIT_MS) ?:
		      hmi_oled_sdo_read(oled, WS_OBJ_ITEM, WS_ITEM_TOUCH, data, sizeof(data), 0, 0);
		if (ret < 0)
			return failed(test, oled, ret);
		selftest_note(test, "after writing %d to sub 7, sub 8 is %u", value, data[0]);
		if (data[0] != value)
			return SELFTEST_REFUTED;
	}
	return SELFTEST_CONFIRMED;
}

STEP(try_toggle, "{type: toggle, x: 110, y: 16}")

static int open_sniffer(struct selftest *test)
{
	struct sockaddr_can address = { .can_family = AF_CAN };
	char interface[IF_NAMESIZE + 1];
	int fd, ret = hmi_device_read_attr(test->device, "interface", interface, sizeof(interface));

	if (ret < 0)
		return ret;
	address.can_ifindex = if_nametoindex(interface);
	fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
	if (fd < 0)
		return -errno;
	if (!bind(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	ret = -errno;
	close(fd);
	return ret;
}

static enum selftest_result try_channel(struct selftest *test, struct hmi_oled *oled)
{
	int fd = open_sniffer(test), reports = 0;
	enum selftest_result touched;
	struct can_frame frame;

	if (fd < 0)
		return selftest_error(test, fd, "cannot listen on the bus");

	touched = selftest_ask(test, "Tap the button a few times. Have you done so?");
	while (read(fd, &frame, sizeof(frame)) == sizeof(frame))
		reports += frame.can_id == WS_COB_SDO_REQUEST + 1 &&
			   frame.data[3] == WS_ITEM_TOUCH && frame.data[2] == WS_OBJ_ITEM >> 8;
	close(fd);

	selftest_note(test, "%d touch reports went to node 1", reports);
	if (reports)
		return SELFTEST_REFUTED;
	return touched == SELFTEST_CONFIRMED ? SELFTEST_CONFIRMED : SELFTEST_UNKNOWN;
}

STEP(try_channel, ONE_BUTTON)

static int add_samples(struct hmi_oled *oled, unsigned int value, int count)
{
	int ret = 0;

	while (count-- && !ret)
		ret = hmi_oled_set_value(oled, "0", value);
	return ret;
}

static enum selftest_result try_graph(struct selftest *test, struct hmi_oled *oled)
{
	int ret = add_samples(oled, 50, 10) ?: hmi_oled_sync(oled, OLED_WAIT_MS) ?:
		  show(oled, "{type: graph, x: 0, y: 0}") ?: add_samples(oled, 10, 8) ?:
		  add_samples(oled, 90, 8) ?: hmi_oled_sync(oled, OLED_WAIT_MS);

	return ret ? failed(test, oled, ret) :
		     selftest_ask(test,
				  "Does the graph show one low level, then one high level, and none between?");
}

STEP(try_graph, "{type: graph, x: 0, y: 0}")

static enum selftest_result try_clock(struct selftest *test, struct hmi_oled *oled)
{
	time_t now = time(NULL);
	char words[32];
	int ret = hmi_oled_set_clock(oled, now) ?: hmi_oled_sync(oled, OLED_WAIT_MS);

	strftime(words, sizeof(words), "%H:%M", localtime(&now));
	return ret ? failed(test, oled, ret) :
	       selftest_ask(test, "Does it show the time %s?", words);
}

STEP(try_clock, "{type: clock, x: 90, y: 20}")

static enum selftest_result try_buzzer(struct selftest *test, struct hmi_oled *oled)
{
	int ret = hmi_oled_beep(oled, 3, 10, 10) ?: hmi_oled_sync(oled, OLED_WAIT_MS);

	return ret ? failed(test, oled, ret) : selftest_ask(test, "Did it beep three times?");
}

STEP(try_buzzer, "")

static enum selftest_result try_stored_page(struct selftest *test, struct hmi_oled *oled)
{
	int ret = hmi_oled_show_page(oled, "1");

	if (ret == -ENOENT) {
		selftest_note(test, "the display has no second page");
		return SELFTEST_UNKNOWN;
	}
	ret = ret ?: hmi_oled_sync(oled, OLED_WAIT_MS);
	return ret ? failed(test, oled, ret) :
		     selftest_ask(test, "Does it show the second of its own pages?");
}

STEP(try_stored_page, "")

static enum selftest_result try_restart(struct selftest *test, struct hmi_oled *oled)
{
	return selftest_ask(test, "Switch the display off and on. Is 777 back within 15 s?");
}

STEP(try_restart, "{type: number, x: 100, y: 20, value: 777}")

static const struct selftest_step oled_steps[] = {
	{ "layout", "Items written in pre-operational mode show in operational mode.",
	  try_layout_step },
	{ "text", "Text is little-endian UTF-16 and ends at a zero.", try_text_step },
	{ "fonts", "Styles 0 to 2 of text and numbers are small, medium and large.",
	  try_fonts_step },
	{ "button", "A button's sub 8 is 1 while it is touched.", try_button_step },
	{ "toggle", "A toggle's sub 8 follows a write to its sub 7.", try_toggle_step },
	{ "channel", "Closing object 0x1280 and naming another server stops reports to node 1.",
	  try_channel_step },
	{ "graph", "A graph advances at each new value; writing its type clears it.",
	  try_graph_step },
	{ "clock", "The clock takes eight binary bytes in sub 9.", try_clock_step },
	{ "buzzer", "Each change of the buzzer's Active sounds its pattern once.",
	  try_buzzer_step },
	{ "stored-page", "Object 0x2103 loads a page from flash.", try_stored_page_step },
	{ "restart", "A restart shows as a boot-up frame or in object 0x2104.", try_restart_step },
};

SELFTEST_STEPS(HMI_KIND_OLED, oled_steps)
