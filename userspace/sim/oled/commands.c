// SPDX-License-Identifier: GPL-2.0-only
/* What a user or a test can do to the OLED's model. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "oled.h"

#define FAULT_NAMES	"lose-request|lose-reply|late|duplicate|wrong|lose-touch"

static struct {
	long items[OLED_ITEMS], n_items, hold_ms;
	uint32_t left, done;
	bool down;
} tapping;

static int parse_item(const char *text, long *item)
{
	return sim_parse_long(text, 0, OLED_ITEMS - 1, item);
}

static int parse_touchable(const char *text, long *item)
{
	if (parse_item(text, item))
		return -1;
	if (!oled_is_running() || !oled_is_touchable(*item))
		return sim_fail("item %ld cannot be touched now", *item);
	return 0;
}

static int finger(const char *text, bool down)
{
	long item;

	if (parse_touchable(text, &item))
		return -1;
	oled_finger(item, down);
	return 0;
}

static int press(int argc, char **argv)
{
	return finger(argv[0], true);
}

static int release(int argc, char **argv)
{
	return finger(argv[0], false);
}

/* The item under the finger of "touch", or -1 */
static int touched = -1;
static bool is_finger_down;

/* A finger holds the item that it landed on until it is lifted or slides off. */
static int touch(int argc, char **argv)
{
	long x, y;
	int item;

	if (sim_parse_long(argv[0], 0, OLED_WIDTH - 1, &x) ||
	    sim_parse_long(argv[1], 0, OLED_HEIGHT - 1, &y))
		return -1;

	item = oled_item_at(x, y);
	if (!is_finger_down && item >= 0) {
		touched = item;
		oled_finger(touched, true);
	} else if (touched >= 0 && item != touched) {
		oled_finger(touched, false);
		touched = -1;
	}
	is_finger_down = true;
	return 0;
}

static int lift(int argc, char **argv)
{
	if (touched >= 0)
		oled_finger(touched, false);
	touched = -1;
	is_finger_down = false;
	return 0;
}

/* The pauses vary, so that taps fall at every phase of a host's polling. */
static void move_finger(struct sim_timer *timer)
{
	int64_t hold = tapping.hold_ms * SIM_MS;

	tapping.down = !tapping.down;
	oled_finger(tapping.items[tapping.done % tapping.n_items], tapping.down);
	if (tapping.down) {
		sim_timer_start(timer, hold);
		return;
	}
	tapping.done++;
	if (--tapping.left)
		sim_timer_start(timer, hold + hold * sim_random(64) / 128);
}

static int start_tapping(long count, const char *hold, int n_items, char **items)
{
	static struct sim_timer timer = { .expired = move_finger };

	if (tapping.left)
		return sim_fail("the last tap has not ended");
	if (n_items > OLED_ITEMS)
		return sim_fail("more than %d items", OLED_ITEMS);
	if (sim_parse_long(hold, 1, 60000, &tapping.hold_ms))
		return -1;
	for (int i = 0; i < n_items; i++)
		if (parse_touchable(items[i], &tapping.items[i]))
			return -1;

	tapping.n_items = n_items;
	tapping.left = count;
	tapping.done = 0;
	move_finger(&timer);
	return 0;
}

static int tap(int argc, char **argv)
{
	return start_tapping(1, argv[1] ?: "100", 1, argv);
}

static int taps(int argc, char **argv)
{
	long count;

	return sim_parse_long(argv[0], 1, INT_MAX, &count) ?:
	       start_tapping(count, argv[1], argc - 2, argv + 2);
}

static int print_item(int argc, char **argv)
{
	const struct oled_item *item;
	long number;

	if (parse_item(argv[0], &number))
		return -1;
	item = &oled.state.items[number];
	sim_printf("%u %u %u %u %u\n", item->type, item->x, item->y, item->style, item->value);
	return 0;
}

static int print_text(int argc, char **argv)
{
	char text[2 * OLED_TEXT_BYTES];
	long number;

	if (parse_item(argv[0], &number))
		return -1;
	oled_item_text(&oled.state.items[number], text);
	sim_printf("%s\n", text);
	return 0;
}

static int print_graph(int argc, char **argv)
{
	long number;

	if (parse_item(argv[0], &number))
		return -1;
	for (unsigned int i = 0; i < oled.state.items[number].n_samples; i++)
		sim_printf("%s%u", i ? " " : "", oled.state.items[number].samples[i]);
	sim_printf("\n");
	return 0;
}

static int print_screen(int argc, char **argv)
{
	char text[2 * OLED_TEXT_BYTES];

	for (unsigned int i = 0; i < OLED_ITEMS && oled_is_running(); i++) {
		const struct oled_item *item = &oled.state.items[i];

		if (!item->type)
			continue;
		sim_printf("%u: %u %u %u %u ", i, item->type, item->x, item->y, item->style);
		oled_item_text(item, text);
		if (item->type == TEXT)
			sim_printf("%s\n", text);
		else
			sim_printf("%u\n", item->type == CLOCK ? 0 : item->value);
	}
	return 0;
}

static int parse_object(char **argv, unsigned int *index, unsigned int *sub)
{
	long values[2];

	if (sim_parse_long(argv[0], 0, 0xffff, &values[0]) ||
	    sim_parse_long(argv[1], 0, 0xff, &values[1]))
		return -1;
	*index = values[0];
	*sub = values[1];
	return 0;
}

static int print_object(int argc, char **argv)
{
	uint8_t data[OLED_TEXT_BYTES];
	unsigned int index, sub;
	size_t size;

	if (parse_object(argv, &index, &sub))
		return -1;
	if (oled_object_read(index, sub, data, &size))
		return sim_fail("there is no such object");
	for (size_t i = 0; i < size; i++)
		sim_printf("%02x", data[i]);
	sim_printf("\n");
	return 0;
}

static int get(int argc, char **argv)
{
	const struct oled_state *state = &oled.state;
	const struct {
		const char *name;
		uint32_t value;
	} values[] = {
		{ "running", oled_is_running() }, { "mode", state->mode }, { "page", state->page },
		{ "background", state->background }, { "backlight", state->backlight },
		{ "beeps", oled.beeps }, { "cycles", state->cycles }, { "high", state->high },
		{ "low", state->low }, { "requests", oled.requests }, { "reads", oled.reads },
		{ "writes", oled.writes }, { "relayouts", oled.relayouts }, { "acks", oled.acks },
		{ "boot-loader", oled.boot_loader }, { "taps-left", tapping.left },
		{ "armed", oled.next.armed }, { "powered", oled.powered },
		{ "noise", oled.percent[LOSE_REQUEST] },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		if (!argc) {
			sim_printf("%s %u\n", values[i].name, values[i].value);
		} else if (!strcmp(argv[0], values[i].name)) {
			sim_printf("%u\n", values[i].value);
			return 0;
		}
	}
	return argc ? sim_fail("no value '%s'; try 'get'", argv[0]) : 0;
}

static int unplug(int argc, char **argv)
{
	oled_power(false, false);
	return 0;
}

static int plug(int argc, char **argv)
{
	if (!oled.powered)
		oled_power(true, true);
	return 0;
}

static int reboot(int argc, char **argv)
{
	if (argc && strcmp(argv[0], "unheard") != 0)
		return sim_fail("usage: reboot [unheard]");
	oled_power(true, !argc);
	return 0;
}

static bool choose_firmware(const char *name)
{
	if (strcmp(name, "2020") != 0 && strcmp(name, "later") != 0)
		return false;
	oled.old_firmware = name[0] == '2';
	return true;
}

static int firmware(int argc, char **argv)
{
	if (!choose_firmware(argv[0]))
		return sim_fail("the firmware is 2020 or later");
	return reboot(0, NULL);
}

static int set_name(int argc, char **argv)
{
	snprintf(oled.name, sizeof(oled.name), "%s", argc ? argv[0] : "");
	return 0;
}

static int parse_fault(const char *text, enum oled_fault *fault)
{
	const char *name = FAULT_NAMES;

	for (*fault = 0; *fault < OLED_FAULTS; (*fault)++) {
		size_t length = strcspn(name, "|");

		if (strlen(text) == length && !strncmp(text, name, length))
			return 0;
		name += length + 1;
	}
	return sim_fail("'%s' is not one of " FAULT_NAMES, text);
}

static int set_fault(int argc, char **argv)
{
	enum oled_fault fault;
	long percent;

	if (parse_fault(argv[0], &fault) || sim_parse_long(argv[1], 0, 100, &percent))
		return -1;
	oled.percent[fault] = percent;
	return 0;
}

static int set_next(int argc, char **argv)
{
	if (strcmp(argv[1], "read") != 0 && strcmp(argv[1], "write") != 0)
		return sim_fail("'%s' is neither read nor write", argv[1]);
	if (parse_fault(argv[0], &oled.next.fault) ||
	    parse_object(argv + 2, &oled.next.index, &oled.next.sub))
		return -1;
	oled.next.write = argv[1][0] == 'w';
	oled.next.armed = true;
	return 0;
}

static int refuse(int argc, char **argv)
{
	long code;

	if (sim_parse_long(argv[2], 0, 0x0fffffff, &code) ||
	    parse_object(argv, &oled.refuse.index, &oled.refuse.sub))
		return -1;
	oled.refuse.code = code;
	return 0;
}

static int parse_ms(const char *text, int64_t *time)
{
	long ms;

	if (sim_parse_long(text, 0, 60000, &ms))
		return -1;
	*time = ms * SIM_MS;
	return 0;
}

static int delay(int argc, char **argv)
{
	return parse_ms(argv[0], &oled.delay);
}

static int lateness(int argc, char **argv)
{
	return parse_ms(argv[0], &oled.lateness);
}

static int mute(int argc, char **argv)
{
	return sim_parse_bool(argv[0], &oled.mute_heartbeat);
}

static int follow(int argc, char **argv)
{
	return sim_parse_bool(argv[0], &oled.touch_follows);
}

static int channel(int argc, char **argv)
{
	if (strcmp(argv[0], "canfestival") != 0 && strcmp(argv[0], "standard") != 0)
		return sim_fail("the channel is canfestival or standard");
	oled.standard_channel = argv[0][0] == 's';
	return 0;
}

static int ignore_start(int argc, char **argv)
{
	return sim_parse_bool(argv[0], &oled.ignore_start);
}

static int babble(int argc, char **argv)
{
	bool on;

	if (sim_parse_bool(argv[0], &on))
		return -1;
	oled_babble(on);
	return 0;
}

static int heal(int argc, char **argv)
{
	memset(oled.percent, 0, sizeof(oled.percent));
	oled.next.armed = false;
	oled.refuse.code = 0;
	oled.delay = 0;
	oled.lateness = 700 * SIM_MS;
	oled.mute_heartbeat = false;
	oled.touch_follows = true;
	oled.standard_channel = false;
	oled.ignore_start = false;
	oled_babble(false);
	return 0;
}

static int strict(int argc, char **argv)
{
	bool on;

	if (sim_parse_bool(argv[0], &on))
		return -1;
	oled.disturbed = !on;
	return 0;
}

static int write_look(int argc, char **argv)
{
	struct oled_look look;

	oled_get_look(&look);
	sim_write(&look, sizeof(look));
	return 0;
}

static cairo_surface_t *draw(void)
{
	struct oled_look look;

	oled_get_look(&look);
	return oled_draw(&look);
}

static const struct sim_command commands[] = {
	{ "tap", "ITEM [MS]", "touch an item, for 100 ms by default; returns at once", tap },
	{ "taps", "COUNT MS ITEM...", "tap the items in turn, COUNT times in all", taps },
	{ "press", "ITEM", "put a finger on an item", press },
	{ "release", "ITEM", "lift it", release },
	{ "touch", "X Y", "put a finger on the glass, or move it", touch },
	{ "lift", "", "lift that finger", lift },
	{ "item", "ITEM", "print type, x, y, style and value", print_item },
	{ "text", "ITEM", "print an item's text", print_text },
	{ "graph", "ITEM", "print a graph's samples", print_graph },
	{ "screen", "", "print each item that is shown", print_screen },
	{ "object", "INDEX SUB", "print an object's bytes", print_object },
	{ "look", "", "what can be seen, in the form of look.h", write_look },
	{ "get", "[NAME]", "print the state and counters, or one of them", get },
	{ "unplug", "", "pull the cable, which carries the supply too", unplug },
	{ "plug", "", "put it back", plug },
	{ "reboot", "[unheard]", "restart; the boot-up frame can be lost", reboot },
	{ "firmware", "2020|later", "restart with that firmware", firmware },
	{ "name", "[TEXT]", "change object 0x1008, the model name", set_name },
	{ "follow", "on|off", "whether a toggle's sub 8 follows a write to sub 7", follow },
	{ "channel", "canfestival|standard", "whose rules object 0x1280 follows", channel },
	{ "ignore-start", "on|off", "do not obey the NMT start command", ignore_start },
	{ "fault", FAULT_NAMES " PERCENT", "inject a fault at random", set_fault },
	{ "next", "FAULT read|write INDEX SUB", "inject it into the next such request", set_next },
	{ "refuse", "INDEX SUB CODE", "abort each access to an object", refuse },
	{ "delay", "MS", "take this long for each reply", delay },
	{ "lateness", "MS", "how late a late reply is; 700 by default", lateness },
	{ "mute", "on|off", "send no heartbeat", mute },
	{ "babble", "on|off", "send random frames", babble },
	{ "heal", "", "end all faults", heal },
	{ "strict", "on|off", "complain about the order of requests; a fault turns it off",
	  strict },
	{ }
};

static void start(void)
{
	long node_id = sim_option_long("node", 0x7b);

	if (node_id < 1 || node_id > 127)
		sim_die("node=%ld is not from 1 to 127", node_id);
	if (!choose_firmware(sim_option("firmware", "later")))
		sim_die("the firmware is 2020 or later");

	oled.node_id = node_id;
	snprintf(oled.name, sizeof(oled.name), "WLEP02566400DGAAASA00");
	heal(0, NULL);
	oled_bus_open(sim_option("interface", "canbus"));
	oled_power(true, true);
	oled.disturbed = false;
}

static const struct sim_model model = {
	.name = "oled",
	.start = start,
	.commands = commands,
	.draw = draw,
};

SIM_MODEL(model);
