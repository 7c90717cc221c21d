// SPDX-License-Identifier: GPL-2.0-only
/* What a user or a test can do to the Midas board's model. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcd.h"
#include "look.h"

static void print_unicode(unsigned int c)
{
	if (c < 0x80)
		sim_printf("%c", c);
	else if (c < 0x800)
		sim_printf("%c%c", 0xc0 | c >> 6, 0x80 | (c & 0x3f));
	else
		sim_printf("%c%c%c", 0xe0 | c >> 12, 0x80 | (c >> 6 & 0x3f), 0x80 | (c & 0x3f));
}

static uint8_t code_at(int x, int y)
{
	int address = hd44780_address_at(x, y);

	return address < 0 ? ' ' : hd44780.ddram[address];
}

static int text(int argc, char **argv)
{
	for (int y = 0; y < hd44780.rows; y++) {
		int end = hd44780.columns;

		while (end && code_at(end - 1, y) == ' ')
			end--;
		for (int x = 0; x < end; x++)
			print_unicode(lcd_rom_unicode(code_at(x, y)));
		sim_printf("\n");
	}
	return 0;
}

static int parse_cell(char **argv, long *x, long *y)
{
	return sim_parse_long(argv[0], 0, hd44780.columns - 1, x) ?:
	       sim_parse_long(argv[1], 0, hd44780.rows - 1, y);
}

static int code(int argc, char **argv)
{
	long x, y;

	if (parse_cell(argv, &x, &y))
		return -1;
	sim_printf("%d\n", code_at((int)x, (int)y));
	return 0;
}

static void print_hex(const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		sim_printf("%02x", bytes[i]);
	sim_printf("\n");
}

static int dots(int argc, char **argv)
{
	uint8_t rows[8];
	long x, y;

	if (parse_cell(argv, &x, &y))
		return -1;
	hd44780_dots_at((int)x, (int)y, rows);
	print_hex(rows, sizeof(rows));
	return 0;
}

static long decidegrees(void)
{
	char reply[sizeof(lcd_board.temperature) + 1] = "";

	memcpy(reply, lcd_board.temperature, sizeof(lcd_board.temperature));
	return lround(10 * strtod(reply, NULL));
}

static int show_state(int argc, char **argv)
{
	const struct {
		const char *name;
		long value;
	} state[] = {
		{ "powered", lcd_board.powered }, { "starts", lcd_board.starts },
		{ "backlight", lcd_board.backlight }, { "contrast", lcd_board.contrast },
		{ "display", hd44780.display }, { "cursor", hd44780.cursor },
		{ "blink", hd44780.blink }, { "lines", 1 + hd44780.two_lines },
		{ "large-font", hd44780.large_font }, { "oled", hd44780.oled },
		{ "address", hd44780.in_cgram ? -1 : (long)hd44780.counter },
		{ "inputs", lcd_board.inputs }, { "latch", lcd_board.latch },
		{ "packets", lcd_link.packets }, { "bytes", lcd_link.bytes },
		{ "cell-writes", hd44780.cell_writes }, { "glyph-writes", hd44780.glyph_writes },
		{ "clears", hd44780.clears }, { "requests", lcd_board.requests },
		{ "eeprom-writes", lcd_board.eeprom_writes }, { "outside", lcd_board.outside },
		{ "decidegrees", decidegrees() }, { "noise", lcd_link.faults.noise },
	};
	bool found = false;

	for (size_t i = 0; i < ARRAY_SIZE(state); i++) {
		if (argc && strcmp(argv[0], state[i].name))
			continue;
		sim_printf("%s%s%ld\n", argc ? "" : state[i].name, argc ? "" : " ", state[i].value);
		found = true;
	}
	return found ? 0 : sim_fail("'get' alone lists the names; '%s' is not one", argv[0]);
}

static int packets(int argc, char **argv)
{
	lcd_print_packets();
	return 0;
}

static int pins(int argc, char **argv)
{
	sim_printf("%s %s\n", lcd_board.pin_history[0], lcd_board.pin_history[1]);
	lcd_firmware_forget_pins();
	return 0;
}

static int input(int argc, char **argv)
{
	long line, level;

	if (sim_parse_long(argv[0], 1, 2, &line) || sim_parse_long(argv[1], 0, 1, &level))
		return -1;
	lcd_board.outside = level ? lcd_board.outside | line : lcd_board.outside & ~line;
	return 0;
}

/* Returns the number of bytes, or -1. */
static int parse_hex(const char *hex, uint8_t *bytes, size_t low, size_t high)
{
	size_t size = 0;
	int used;

	while (size < high && sscanf(hex, "%2hhx%n", &bytes[size], &used) == 1 && used == 2) {
		hex += 2;
		size++;
	}
	if (*hex || size < low) {
		sim_fail("give %zu to %zu bytes in hexadecimal", low, high);
		return -1;
	}
	return (int)size;
}

static int temperature(int argc, char **argv)
{
	char *end, reply[16];
	double degrees = strtod(argv[0], &end);

	if (*end || end == argv[0] || !(degrees >= -55 && degrees <= 125))
		return sim_fail("the sensor measures from -55 to 125 degrees");
	snprintf(reply, sizeof(reply), degrees < 99.95 ? "%+05.1f" : "%+.0f.", degrees);
	memcpy(lcd_board.temperature, reply, sizeof(lcd_board.temperature));
	return 0;
}

static int temperature_reply(int argc, char **argv)
{
	uint8_t reply[sizeof(lcd_board.temperature)];

	if (parse_hex(argv[0], reply, sizeof(reply), sizeof(reply)) < 0)
		return -1;
	memcpy(lcd_board.temperature, reply, sizeof(reply));
	return 0;
}

static int eeprom(int argc, char **argv)
{
	long address;

	if (!argc) {
		print_hex(lcd_board.eeprom, sizeof(lcd_board.eeprom));
		return 0;
	}
	if (sim_parse_long(argv[0], 0, 255, &address))
		return -1;
	if (argc == 1)
		sim_printf("%d\n", lcd_board.eeprom[address]);
	else if (parse_hex(argv[1], lcd_board.eeprom + address, 1, 256 - address) < 0)
		return -1;
	return 0;
}

static bool fit_glass(const char *size)
{
	char *end;
	long columns = strtol(size, &end, 10);
	long rows = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
	bool split = !strcmp(end, "-split");

	if ((*end && !split) || columns < 1 || columns > 40 || rows < 1 || rows > 4 ||
	    columns * rows > 80)
		return false;
	hd44780.columns = (int)columns;
	hd44780.rows = (int)rows;
	hd44780.split = split;
	return true;
}

static int glass(int argc, char **argv)
{
	return fit_glass(argv[0]) ? 0 : sim_fail("one HD44780 cannot drive '%s'", argv[0]);
}

static int plug_in(int argc, char **argv)
{
	int ret = lcd_plug();

	return ret ? sim_fail("cannot plug it in: %s", strerror(-ret)) : 0;
}

static int unplug(int argc, char **argv)
{
	lcd_unplug();
	return 0;
}

static const struct fault {
	const char *name;
	long *value, max;
	const char *help;
} faults[] = {
	{ "deaf", &lcd_link.faults.deaf, 1, "take packets and ignore them" },
	{ "hang", &lcd_link.faults.hang, 1, "take no packet after the next" },
	{ "mute", &lcd_link.faults.mute, 1, "send no replies" },
	{ "babble", &lcd_link.faults.babble, 1, "send random bytes" },
	{ "trickle", &lcd_link.faults.trickle, 1, "send replies a byte at a time" },
	{ "lose", &lcd_link.faults.lose, 1000, "lose the next N replies" },
	{ "repeat", &lcd_link.faults.repeat, 1000, "send the next N replies twice" },
	{ "garble", &lcd_link.faults.garble, 1000, "flip a bit in the next N replies" },
	{ "withhold", &lcd_link.faults.withhold, 100, "keep replies until N more requests come" },
	{ "delay", &lcd_link.faults.delay_ms, 60000, "reply N ms late" },
	{ "noise", &lcd_link.faults.noise, 100, "drop, add or flip a byte in N% of packets" },
	{ "cut", &lcd_link.faults.cut, 1000, "lose power at the Nth packet from now" },
	{ "worn", &lcd_board.worn, 255, "EEPROM byte N keeps its value" },
};

static int start_fault(int argc, char **argv)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		if (!argc) {
			sim_printf("%-9s %s\n", faults[i].name, faults[i].help);
		} else if (!strcmp(argv[0], faults[i].name)) {
			if (sim_parse_long(argc > 1 ? argv[1] : "1", 0, faults[i].max,
					   faults[i].value))
				return -1;
			lcd_faults_changed();
			return 0;
		}
	}
	return argc ? sim_fail("'fault' alone lists the faults; '%s' is not one", argv[0]) : 0;
}

static int heal(int argc, char **argv)
{
	lcd_link.faults = (struct lcd_faults){};
	lcd_board.worn = -1;
	lcd_faults_changed();
	return 0;
}

static int stall(int argc, char **argv)
{
	bool in = !strcmp(argv[0], "in");
	int ret;

	if (!in && strcmp(argv[0], "out"))
		return sim_fail("the endpoints are in and out");
	ret = lcd_stall(in);
	return ret ? sim_fail("cannot halt the endpoint: %s", strerror(-ret)) : 0;
}

static int scramble(int argc, char **argv)
{
	hd44780_scramble();
	return 0;
}

static int send_bytes(int argc, char **argv)
{
	uint8_t packet[64];
	int size = parse_hex(argv[0], packet, 1, sizeof(packet));

	if (size < 0)
		return -1;
	lcd_send(packet, size);
	return 0;
}

static struct lcd_look get_look(void)
{
	struct lcd_look look = { hd44780.columns, hd44780.rows, hd44780.oled,
				 lcd_board.powered && lcd_board.backlight, lcd_board.contrast };

	for (int cell = 0; lcd_board.powered && cell < look.columns * look.rows; cell++)
		hd44780_dots_at(cell % look.columns, cell / look.columns, look.dots[cell]);
	return look;
}

static int write_look(int argc, char **argv)
{
	struct lcd_look look = get_look();

	sim_write(&look, sizeof(look));
	return 0;
}

static cairo_surface_t *draw(void)
{
	struct lcd_look look = get_look();

	return lcd_draw(&look);
}

static const struct sim_command commands[] = {
	{ "text", "", "what the glass shows; custom characters are circled digits", text },
	{ "code", "X Y", "the character code in a cell", code },
	{ "dots", "X Y", "the eight rows of dots in a cell", dots },
	{ "look", "", "what can be seen, in the form of look.h", write_look },
	{ "get", "[NAME]", "print the state, or one value of it", show_state },
	{ "packets", "", "the first 256 packets received since the last time", packets },
	{ "pins", "", "what IO1 and IO2 have driven since the last time: z, 0 or 1", pins },
	{ "input", "1|2 0|1", "drive IO1 or IO2 from outside", input },
	{ "temperature", "DEGREES", "warm or cool the sensor", temperature },
	{ "temperature-reply", "HEX", "answer with these five bytes instead", temperature_reply },
	{ "eeprom", "[ADDRESS] [HEX]", "print all of it or one byte, or store bytes", eeprom },
	{ "glass", "COLUMNSxROWS", "fit another display, such as 20x4 or 16x1-split", glass },
	{ "unplug", "", "pull the USB cable, which is also the supply", unplug },
	{ "plug", "", "put it back", plug_in },
	{ "fault", "[NAME] [N]", "list the faults, or start one; N is 1 by default", start_fault },
	{ "heal", "", "end them all", heal },
	{ "stall", "in|out", "halt an endpoint", stall },
	{ "scramble", "", "upset the display's memory and modes", scramble },
	{ "send", "HEX", "send bytes that nobody asked for", send_bytes },
	{ }
};

static void start(void)
{
	const char *size = sim_option("glass", "16x2");
	int ret;

	if (!fit_glass(size))
		sim_die("one HD44780 cannot drive glass=%s", size);

	memset(lcd_board.eeprom, 0xff, sizeof(lcd_board.eeprom));
	memcpy(lcd_board.temperature, "+23.5", sizeof(lcd_board.temperature));
	lcd_board.worn = -1;
	lcd_link.port = sim_option_long("port", 0);
	lcd_link.product = sim_option_long("product", 0xf9c3);

	ret = sim_option_long("plugged", 1) ? lcd_plug() : 0;
	if (ret)
		sim_die("cannot plug into port %ld, with hmi-test-usb and dummy_hcd: %s",
			lcd_link.port, strerror(-ret));
}

static const struct sim_model model = {
	.name = "lcd",
	.start = start,
	.commands = commands,
	.draw = draw,
};

SIM_MODEL(model);
