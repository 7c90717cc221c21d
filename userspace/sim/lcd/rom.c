// SPDX-License-Identifier: GPL-2.0-only
/* Character ROM A00. The katakana and a few rare signs are drawn as a box. */
#include <string.h>

#include "lcd.h"

/* Five columns from the left, a byte each; bit 0 is the top dot. */
static const uint64_t shapes[256] = {
	['!'] =
	0x00004f0000, 0x0007000700, 0x147f147f14, 0x242a7f2a12, 0x2313086462, 0x3649552250,
	0x0005030000, 0x001c224100, 0x0041221c00, 0x14083e0814, 0x08083e0808, 0x0050300000,
	0x0808080808, 0x0060600000, 0x2010080402,
	['0'] =
	0x3e5149453e, 0x00427f4000, 0x4261514946, 0x2141454b31, 0x1814127f10, 0x2745454539,
	0x3c4a494930, 0x0171090503, 0x3649494936, 0x064949291e, 0x0036360000, 0x0056360000,
	0x0814224100, 0x1414141414, 0x0041221408, 0x0201510906, 0x324979413e,
	['A'] =
	0x7e1111117e, 0x7f49494936, 0x3e41414122, 0x7f4141221c, 0x7f49494941, 0x7f09090901,
	0x3e4149497a, 0x7f0808087f, 0x00417f4100, 0x2040413f01, 0x7f08142241, 0x7f40404040,
	0x7f020c027f, 0x7f0408107f, 0x3e4141413e, 0x7f09090906, 0x3e4151215e, 0x7f09192946,
	0x4649494931, 0x01017f0101, 0x3f4040403f, 0x1f2040201f, 0x3f4038403f, 0x6314081463,
	0x0708700807, 0x6151494543, 0x007f414100, 0x15167c1615, 0x0041417f00, 0x0402010204,
	0x4040404040, 0x0001020400,
	['a'] =
	0x2054545478, 0x7f48444438, 0x3844444420, 0x384444487f, 0x3854545418, 0x087e090102,
	0x0c5252523e, 0x7f08040478, 0x00447d4000, 0x2040443d00, 0x7f10284400, 0x00417f4000,
	0x7c04180478, 0x7c08040478, 0x3844444438, 0x7c14141408, 0x081414187c, 0x7c08040408,
	0x4854545420, 0x043f444020, 0x3c4040207c, 0x1c2040201c, 0x3c4030403c, 0x4428102844,
	0x0c5050503c, 0x4464544c44, 0x0008364100, 0x00007f0000, 0x0041360800, 0x08082a1c08,
	0x081c2a0808,
	[0xa5] = 0x0018180000,
	[0xdf] =
	0x0705070000, 0x3844483044, 0x2055545578, 0xf854545428, 0x2854544420, 0xfc2020103c,
	0x38444c5424, 0xf048444438,
	[0xe8] = 0x20403c0404,
	[0xec] = 0x18247e2410,
	[0xee] =
	0x7c09050578, 0x3845444538,
	[0xf2] =
	0x3c4a4a4a3c, 0x3028102818, 0x5864046458, 0x3c4140217c, 0x6355494141, 0x443c047c44,
	[0xfd] = 0x1010541010,
	[0xff] = 0xffffffffff,
};

/* Codes 0xe0 to 0xff; ? where Unicode has no one character */
static const uint16_t signs[32] = u"αäβεμσρ?√???¢?ñö??θ∞ΩüΣπ??千万円÷ █";

/* Custom characters come out as circled digits. */
unsigned int lcd_rom_unicode(uint8_t code)
{
	if (code < 16)
		return code % 8 ? u'①' + code % 8 - 1 : u'⓪';
	if (code >= 0xe0)
		return signs[code - 0xe0];
	if (code == 0xdf)
		return u'°';
	if (code > 0xa0)
		return u'｡' + code - 0xa1;
	if (code == '\\')
		return u'¥';
	if (code == 0x7e || code == 0x7f)
		return code == 0x7e ? u'→' : u'←';
	return code < ' ' || code >= 0x80 ? ' ' : code;
}

void lcd_rom_dots(uint8_t code, uint8_t rows[8])
{
	uint64_t shape = shapes[code];

	if (!shape && lcd_rom_unicode(code) != ' ')
		shape = 0x7f4141417f;

	memset(rows, 0, 8);
	for (int row = 0; row < 8; row++)
		for (int column = 0; column < 5; column++)
			rows[row] |= (shape >> (8 * column + row) & 1) << column;
}
