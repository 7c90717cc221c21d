// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The effects of each ET-HMI opcode */

#include "effects.h"

#define ET_EFFECT_ANY	(ET_EFFECT_PIXELS | ET_EFFECT_PALETTE | ET_EFFECT_BACKLIGHT | ET_EFFECT_RAW)

unsigned int et_command_effects(u8 op, const u8 *payload, size_t len)
{
	switch (op) {
	case 0x00:		/* handshake */
	case 0x30:		/* sound */
	case 0x32 ... 0x33:
	case 0x41:		/* text spacing */
	case 0x45:		/* text box */
	case 0x79:		/* buzzer */
	case 0x91:		/* read the database */
	case 0xb0:		/* algorithms */
	case 0xc0:		/* scratch buffer */
	case 0xc2:
		return 0;
	case 0x40:
	case 0x42 ... 0x43:
		return ET_EFFECT_PALETTE;
	case 0x5e ... 0x5f:
		return ET_EFFECT_BACKLIGHT;
	case 0x9b:		/* 5A reads the clock; the others draw it */
		return len == 1 && payload[0] == 0x5a ? 0 : ET_EFFECT_PIXELS;
	case 0x44:		/* cursor */
	case 0x50 ... 0x57:	/* dots, text, lines, arcs */
	case 0x59 ... 0x5d:	/* rectangles */
	case 0x60 ... 0x63:	/* area moves */
	case 0x69:
	case 0x6e ... 0x72:	/* text, pictures, video memory */
	case 0x75 ... 0x76:	/* curves */
	case 0x78:
	case 0x7b:
	case 0x97:		/* icons */
	case 0x99:
	case 0x9c ... 0x9e:
	case 0xd0:
		return ET_EFFECT_PIXELS;
	case 0x64:		/* these carry colours, which may stay in the palette */
	case 0x74:
	case 0x98:
		return ET_EFFECT_PIXELS | ET_EFFECT_PALETTE;
	case 0xc1:		/* sub-code 0x10 runs whatever frames the scratch buffer holds */
		if (len && payload[0] >= 0x01 && payload[0] <= 0x08)
			return ET_EFFECT_PIXELS | ET_EFFECT_PALETTE;
		return ET_EFFECT_ANY;
	case 0x90:		/* write the database */
	case 0xe2:		/* store the screen */
	case 0xe5:		/* keypad codes */
	case 0xe7:		/* set the clock */
		return ET_EFFECT_PERSIST;
	case 0xe3:		/* stored configuration */
	case 0xe4:		/* touch calibration */
	case 0xf2:		/* font download */
		return ET_EFFECT_ANY | ET_EFFECT_PERSIST;
	default:
		return ET_EFFECT_ANY;
	}
}
