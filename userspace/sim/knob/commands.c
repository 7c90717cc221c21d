// SPDX-License-Identifier: GPL-2.0-only
/* What a user or a test can do to the knob's model. */
#include <stdlib.h>
#include <string.h>

#include "knob.h"
#include "look.h"

#define TOPICS		"mode|select|level|start|exit"
#define CRC_VARIANTS	"d1-le|d1-be|d3-le|d3-be|d4-le|d4-be"

/* Finds @word in "a|b|c". */
static int parse_word(const char *word, const char *choices, int *index)
{
	const char *choice = choices;

	for (*index = 0; ; ++*index) {
		size_t length = strcspn(choice, "|");

		if (length == strlen(word) && !strncmp(choice, word, length))
			return 0;
		if (!choice[length])
			return sim_fail("'%s' is not one of %s", word, choices);
		choice += length + 1;
	}
}

static int parse_direction(const char *word, struct knob_faults **faults)
{
	int index, ret = parse_word(word, "tx|rx", &index);

	*faults = index ? &knob_link.rx : &knob_link.tx;
	return ret;
}

static int need_power(void)
{
	return knob_menu.powered ? 0 : sim_fail("the knob is off");
}

static int turn(int argc, char **argv)
{
	long detents;

	if (need_power() || sim_parse_long(argv[0], -1000, 1000, &detents))
		return -1;
	knob_turn(detents);
	return 0;
}

static int press(int argc, char **argv)
{
	if (need_power())
		return -1;
	knob_press();
	return 0;
}

static int hold(int argc, char **argv)
{
	if (need_power())
		return -1;
	knob_hold();
	return 0;
}

static int choose(int argc, char **argv)
{
	bool level = knob_menu.mode == 3;
	long value;

	if (need_power())
		return -1;
	if (knob_menu.mode != 2 && !level)
		return sim_fail("there is nothing to choose in mode %d", knob_menu.mode);
	if (sim_parse_long(argv[0], level ? 1 : 0, level ? 3 : 5, &value))
		return -1;

	knob_turn(value - (level ? knob_menu.level : knob_menu.selection));
	knob_press();
	return 0;
}

static int power(int argc, char **argv)
{
	enum { OFF, ON, CYCLE };
	int action;

	if (parse_word(argv[0], "off|on|cycle", &action))
		return -1;
	if (action != ON)
		knob_power(false);
	if (action != OFF)
		knob_power(true);
	return 0;
}

static int unplug(int argc, char **argv)
{
	knob_power(false);
	return 0;
}

static int plug(int argc, char **argv)
{
	knob_power(true);
	return 0;
}

static long unanswered(void)
{
	long count = 0;

	for (int topic = 0; topic < KNOB_TOPICS; topic++)
		count += knob_is_saying(topic);
	return count;
}

static int get(int argc, char **argv)
{
	const struct {
		const char *name;
		long value;
	} values[] = {
		{ "powered", knob_menu.powered },
		{ "mode", knob_menu.mode },
		{ "selection", knob_menu.selection },
		{ "level", knob_menu.level },
		{ "busy", knob_menu.busy },
		{ "unanswered", unanswered() },
		{ "sent", knob_link.tx.frames },
		{ "received", knob_link.rx.frames },
		{ "noise", knob_link.noise },
		{ "finished", knob_menu.finished },
		{ "stray-finishes", knob_menu.stray_finishes },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		if (!argc) {
			sim_printf("%s %ld\n", values[i].name, values[i].value);
		} else if (!strcmp(argv[0], values[i].name)) {
			sim_printf("%ld\n", values[i].value);
			return 0;
		}
	}
	return argc ? sim_fail("there is no value '%s'", argv[0]) : 0;
}

static int set_crc(const char *name)
{
	static const unsigned int first_byte[] = { 0, 2, 3 };
	int index;

	if (parse_word(name, CRC_VARIANTS, &index))
		return -1;
	knob_link.crc_from = first_byte[index / 2];
	knob_link.crc_high_first = index % 2;
	return 0;
}

static int crc(int argc, char **argv)
{
	return set_crc(argv[0]);
}

static int reserved(int argc, char **argv)
{
	long value;

	if (sim_parse_long(argv[0], 0, 255, &value))
		return -1;
	knob_link.reserved = value;
	return 0;
}

static int choice_first(int argc, char **argv)
{
	return sim_parse_bool(argv[0], &knob_menu.choice_first);
}

static int keep_choices(int argc, char **argv)
{
	return sim_parse_bool(argv[0], &knob_menu.keep_choices);
}

static int cut(int argc, char **argv)
{
	struct knob_faults *faults;

	return parse_direction(argv[0], &faults) ?: sim_parse_bool(argv[1], &faults->cut);
}

static int drop(int argc, char **argv)
{
	struct knob_faults *faults;
	int topic;

	return parse_direction(argv[0], &faults) ?: parse_word(argv[1], TOPICS, &topic) ?:
	       sim_parse_long(argv[2], 0, 1000000, &faults->drop[topic]);
}

static int loss(int argc, char **argv)
{
	struct knob_faults *faults;

	return parse_direction(argv[0], &faults) ?: sim_parse_long(argv[1], 0, 100, &faults->loss);
}

static int noise(int argc, char **argv)
{
	return sim_parse_long(argv[0], 0, 100, &knob_link.noise);
}

static int copies(int argc, char **argv)
{
	return sim_parse_long(argv[0], 1, 1000, &knob_link.copies);
}

static int delay(int argc, char **argv)
{
	return sim_parse_long(argv[0], 0, 60000, &knob_link.delay_ms);
}

static int babble(int argc, char **argv)
{
	bool on;

	if (sim_parse_bool(argv[0], &on))
		return -1;
	knob_babble(on);
	return 0;
}

static int heal(int argc, char **argv)
{
	knob_link.tx = (struct knob_faults) { .frames = knob_link.tx.frames };
	knob_link.rx = (struct knob_faults) { .frames = knob_link.rx.frames };
	knob_link.noise = 0;
	knob_link.copies = 1;
	knob_link.delay_ms = 0;
	knob_babble(false);
	return 0;
}

static int frame(int argc, char **argv)
{
	long function, value;

	if (sim_parse_long(argv[0], 0, 255, &function) || sim_parse_long(argv[1], 0, 255, &value))
		return -1;
	knob_send_frame(function, value);
	return 0;
}

static int with_bytes(const char *hex, void (*use)(const uint8_t *bytes, size_t count))
{
	size_t digits = strlen(hex);
	uint8_t bytes[512];

	if (digits % 2 || digits > 2 * sizeof(bytes) ||
	    strspn(hex, "0123456789abcdefABCDEF") != digits)
		return sim_fail("give up to %zu pairs of hexadecimal digits", sizeof(bytes));

	for (size_t i = 0; i < digits / 2; i++) {
		const char pair[] = { hex[2 * i], hex[2 * i + 1], 0 };

		bytes[i] = strtoul(pair, NULL, 16);
	}
	use(bytes, digits / 2);
	return 0;
}

static int send_hex(int argc, char **argv)
{
	return with_bytes(argv[0], knob_send_bytes);
}

static int hear_hex(int argc, char **argv)
{
	return with_bytes(argv[0], knob_take_bytes);
}

static struct knob_look get_look(void)
{
	const struct knob_menu *menu = &knob_menu;

	return (struct knob_look){ menu->powered, menu->mode, menu->selection, menu->level,
				   menu->busy, (int32_t)menu->hue };
}

static int write_look(int argc, char **argv)
{
	struct knob_look look = get_look();

	sim_write(&look, sizeof(look));
	return 0;
}

static cairo_surface_t *draw(void)
{
	struct knob_look look = get_look();

	return knob_draw(&look);
}

static const struct sim_command commands[] = {
	{ "turn", "DETENTS", "turn the ring; negative is to the left", turn },
	{ "press", "", "a short press: go on", press },
	{ "hold", "", "a long press: go back", hold },
	{ "choose", "N", "turn to a selection (0-5) or a level (1-3), and press", choose },
	{ "look", "", "what can be seen, in the form of look.h", write_look },
	{ "get", "[NAME]", "print the state, or one value of it", get },
	{ "power", "off|on|cycle", "switch the supply", power },
	{ "unplug", "", "pull the cable, which carries the supply too", unplug },
	{ "plug", "", "put it back", plug },
	{ "crc", CRC_VARIANTS, "which bytes the CRC covers, and its byte order", crc },
	{ "reserved", "BYTE", "send this as D6, and expect it back", reserved },
	{ "choice-first", "on|off", "send a choice before the next mode", choice_first },
	{ "keep-choices", "on|off", "go on repeating a choice after a long press", keep_choices },
	{ "cut", "tx|rx on|off", "break the knob's TX or RX wire", cut },
	{ "drop", "tx|rx " TOPICS " COUNT", "lose the next frames of a kind", drop },
	{ "loss", "tx|rx PERCENT", "lose frames at random", loss },
	{ "noise", "PERCENT", "drop, add or flip a byte in frames from the knob", noise },
	{ "copies", "COUNT", "send each frame this often", copies },
	{ "delay", "MS", "act late on replies", delay },
	{ "babble", "on|off", "fill the line with random bytes", babble },
	{ "heal", "", "end all faults", heal },
	{ "frame", "FUNCTION VALUE", "send any frame once, with a good CRC", frame },
	{ "send", "HEX", "send any bytes", send_hex },
	{ "hear", "HEX", "receive any bytes, such as a boot log", hear_hex },
	{ }
};

static void start(void)
{
	const char *variant = sim_option("crc", "d1-le");
	const char *path = sim_option("wire", NULL);

	if (!path)
		sim_die("say where the knob is: wire=TTY, wire=/dev/wire-NAME or wire=pty:LINK");
	if (set_crc(variant))
		sim_die("crc=%s is not one of " CRC_VARIANTS, variant);

	knob_link_open(path);
	knob_power(sim_option_long("power", 1));
}

static const struct sim_model model = {
	.name = "knob",
	.start = start,
	.commands = commands,
	.draw = draw,
};

SIM_MODEL(model);
