// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI's frames. Documentation/et-commands.md has their layouts. */
#include <string.h>

#include "decode.h"
#include "et-hmi/proto/frame.h"

/*
 * In a layout, b is a byte, w a 16-bit number, c a colour, p a point and r a rectangle.
 * After a star the last letter repeats, and those are only counted.
 */
struct command {
	const char *name, *layout;
};

static const struct command commands[256] = {
	[0x00] = { "handshake" },
	[0x30] = { "play a sound", "bbb" }, [0x32] = { "volume", "bb" },
	[0x33] = { "stop the sound" },
	[0x40] = { "colours", "cc" }, [0x41] = { "text spacing", "bb" },
	[0x42] = { "pick the background", "p" }, [0x43] = { "pick the colour", "p" },
	[0x44] = { "cursor", "bpbb" }, [0x45] = { "text box", "r" },
	[0x50] = { "background dots", "p*" }, [0x51] = { "dots", "p*" }, [0x52] = { "clear" },
	[0x53] = { "text", "p" }, [0x54] = { "text", "p" }, [0x55] = { "text", "p" },
	[0x6e] = { "text", "p" }, [0x6f] = { "text", "p" }, [0x98] = { "text", "p" },
	[0x56] = { "line", "p*" }, [0x5d] = { "background line", "p*" },
	[0x57] = { "circle", "bp" },
	[0x59] = { "outline", "r*" }, [0x69] = { "background outline", "r*" },
	[0x5a] = { "background fill", "r*" }, [0x5b] = { "fill", "r*" },
	[0x5c] = { "invert", "r*" },
	[0x5e] = { "backlight off, or its timer" }, [0x5f] = { "backlight", "b" },
	[0x60] = { "move", "r" }, [0x61] = { "move", "r" }, [0x62] = { "move", "r" },
	[0x63] = { "move", "r" }, [0x64] = { "flood", "pc" },
	[0x70] = { "show a picture", "b" }, [0x7b] = { "show a picture and tell its CRC", "b" },
	[0x71] = { "copy from a picture", "brp" }, [0x9c] = { "copy from a picture", "brp" },
	[0x9d] = { "copy from a picture", "brp" }, [0x9e] = { "copy and turn" },
	[0x72] = { "write to memory" }, [0x74] = { "column", "p" }, [0x75] = { "bars", "p" },
	[0x76] = { "graph" }, [0x78] = { "path", "p" }, [0x79] = { "beep", "b" },
	[0x7a] = { "video", "bbb" },
	[0x90] = { "write the database" }, [0x91] = { "read the database" },
	[0x97] = { "icons", "p" }, [0x99] = { "icon", "pw" }, [0x9a] = { "animation", "b" },
	[0x9b] = { "clock" }, [0xb0] = { "compute" },
	[0xc0] = { "write the scratch buffer", "w" }, [0xc1] = { "use the scratch buffer", "b" },
	[0xc2] = { "read the scratch buffer", "ww" }, [0xd0] = { "refresh" },
	[0xe0] = { "try settings" }, [0xe2] = { "store the screen", "b" },
	[0xe3] = { "store settings" }, [0xe4] = { "calibrate" }, [0xe5] = { "store key codes" },
	[0xe7] = { "set the clock" }, [0xf2] = { "download a font" },
};

static const struct command reports[256] = {
	[ET_REPORT_KEYPAD] = { "keypad", "b" },
	[ET_REPORT_TOUCH_UP] = { "touch up", "p" }, [ET_REPORT_TOUCH_DOWN] = { "touch down", "p" },
	[ET_REPORT_KEY_UP] = { "key up", "w" }, [ET_REPORT_KEY_DOWN] = { "key down", "w" },
};

static size_t field_size(char letter)
{
	switch (letter) {
	case 'b':
		return 1;
	case 'p':
		return 4;
	case 'r':
		return 8;
	default:
		return 2;
	}
}

static unsigned int word(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static void describe_fields(FILE *to, const char *layout, const uint8_t *at, size_t len)
{
	for (; layout && *layout && len >= field_size(*layout); layout++) {
		if (*layout == 'b')
			fprintf(to, " %u", *at);
		else if (*layout == 'w')
			fprintf(to, " %u", word(at));
		else if (*layout == 'c')
			fprintf(to, " 0x%04x", word(at));
		else
			fprintf(to, " %u,%u", word(at), word(at + 2));
		if (*layout == 'r')
			fprintf(to, "-%u,%u", word(at + 4), word(at + 6));

		at += field_size(*layout);
		len -= field_size(*layout);
		if (layout[1] != '*')
			continue;
		if (len >= field_size(*layout))
			fprintf(to, " and %zu more", len / field_size(*layout));
		return;
	}
}

static size_t ends_frame(const uint8_t *bytes, size_t len)
{
	const uint8_t *start;

	if (len < ET_FRAME_OVERHEAD ||
	    memcmp(bytes + len - ET_FRAME_TRAILER_LEN, ET_FRAME_TRAILER, ET_FRAME_TRAILER_LEN) != 0)
		return 0;
	start = memchr(bytes, ET_FRAME_START, len - ET_FRAME_OVERHEAD + 1);
	return start ? (size_t)(bytes + len - start) : 0;
}

static void describe(FILE *to, bool sent, const uint8_t *bytes, size_t len)
{
	const struct command *command;

	if (ends_frame(bytes, len) != len) {
		fputs("data", to);
		return;
	}
	len -= ET_FRAME_OVERHEAD;

	command = sent ? &commands[bytes[1]] : &reports[bytes[1]];
	if (command->name) {
		fputs(command->name, to);
		describe_fields(to, command->layout, bytes + 2, len);
	} else if (bytes[1] == ET_REPORT_HANDSHAKE) {
		fputs(memmem(bytes + 2, len, "OK", 2) ? "handshake: OK" : "handshake without OK",
		      to);
	} else if (commands[bytes[1]].name) {
		fprintf(to, "reply to: %s", commands[bytes[1]].name);
	} else {
		fprintf(to, "unknown opcode 0x%02x", bytes[1]);
	}
}

const struct decoder decode_et = { ends_frame, describe };
