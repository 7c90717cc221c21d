// SPDX-License-Identifier: LGPL-2.1-or-later
/* Between UTF-8 and the encodings of the display's fonts */
#include <iconv.h>
#include <stdlib.h>
#include <sys/types.h>
#include <wchar.h>

#include "et-private.h"

#define NO_CONVERTER ((iconv_t)-1)	/* NOLINT(performance-no-int-to-ptr) */

static const char *const charsets[] = {
	[HMI_ET_LATIN1] = "Latin-1", [HMI_ET_GB2312] = "GB2312", [HMI_ET_GBK] = "GBK",
	[HMI_ET_BIG5] = "BIG5", [HMI_ET_SJIS] = "SHIFT_JIS", [HMI_ET_UNICODE] = "UCS-2",
};

/* Returns the size of the result, or -1 unless all of it converts exactly. */
static ssize_t convert(iconv_t converter, const void *from, size_t len, void *to, size_t size)
{
	char *in = (char *)from, *out = to;

	return iconv(converter, &in, &len, &out, &size) ? -1 : out - (char *)to;
}

/* musl reads the Chinese encodings but does not write them, so look for the code. */
static ssize_t search(iconv_t decoder, wchar_t wanted, u8 *code)
{
	for (unsigned int pair = 0x8140; pair <= 0xfefe; pair++) {
		wchar_t found;

		code[0] = pair >> 8;
		code[1] = pair;
		if (code[1] >= 0x40 && convert(decoder, code, 2, &found, sizeof(found)) > 0 &&
		    found == wanted)
			return 2;
	}
	return -1;
}

struct encoder {
	enum hmi_et_encoding encoding;
	iconv_t converter;	/* opened on need: a small system may have none */
	bool backwards;
};

/* Returns the length of the code, -1 if there is none, or -ENOSYS. */
static ssize_t encode_multibyte(struct encoder *e, wchar_t c, u8 *code)
{
	ssize_t len;

	if (e->converter == NO_CONVERTER)
		e->converter = iconv_open(charsets[e->encoding], "WCHAR_T");
	if (e->converter == NO_CONVERTER) {
		e->converter = iconv_open("WCHAR_T", charsets[e->encoding]);
		e->backwards = true;
	}
	if (e->converter == NO_CONVERTER)
		return -ENOSYS;

	len = e->backwards ? search(e->converter, c, code) :
			     convert(e->converter, &c, sizeof(c), code, 2);
	/* iconv's GBK has the euro sign at 80, which the display would take for half a pair. */
	return len == 2 || (len == 1 && e->encoding == HMI_ET_SJIS) ? len : -1;
}

static int encode_glyph(struct hmi_et *et, struct encoder *e, u32 c, struct et_glyph *glyph)
{
	ssize_t len = -1;

	if (c == '\n')
		return 0;
	if (c < 0x20 || (c >= 0x7f && c < 0xa0))
		return et_fail(et, -EILSEQ, "the text holds the control character U+%04X", c);

	if (e->encoding == HMI_ET_UNICODE) {
		*glyph = (struct et_glyph){ .code = { c >> 8, c } };
		len = c <= 0xffff ? 2 : -1;
	} else if (c < 0x80 || e->encoding == HMI_ET_LATIN1) {
		glyph->code[0] = c;
		len = c <= 0xff ? 1 : -1;
	} else {
		len = encode_multibyte(e, c, glyph->code);
	}

	if (len == -ENOSYS)
		return et_fail(et, -ENOSYS, "this system's iconv lacks %s", charsets[e->encoding]);
	if (len < 0)
		return et_fail(et, -EILSEQ, "a %s font has no character U+%04X",
			       charsets[e->encoding], c);
	glyph->len = len;
	return 0;
}

static ssize_t convert_once(const char *to_charset, const char *from_charset, const void *from,
			    size_t len, void *to, size_t size)
{
	iconv_t converter = iconv_open(to_charset, from_charset);
	ssize_t ret;

	if (converter == NO_CONVERTER)
		return -ENOSYS;
	errno = EILSEQ;
	ret = convert(converter, from, len, to, size);
	if (ret < 0)
		ret = errno == E2BIG ? -EOVERFLOW : -EILSEQ;
	iconv_close(converter);
	return ret;
}

int et_encode_text(struct hmi_et *et, enum hmi_et_encoding encoding, const char *text,
		   struct et_glyph **glyphs, size_t *count)
{
	struct encoder e = { encoding, NO_CONVERTER };
	size_t len = strlen(text);
	wchar_t *wide = calloc(len + 1, sizeof(*wide));
	ssize_t size = -ENOMEM;
	int ret;

	*glyphs = calloc(len + 1, sizeof(**glyphs));
	if (wide && *glyphs)
		size = convert_once("WCHAR_T", "UTF-8", text, len, wide, len * sizeof(*wide));
	ret = size == -EILSEQ ? et_fail(et, -EILSEQ, "the text is not UTF-8") : min(size, 0);
	*count = ret ? 0 : size / sizeof(*wide);

	for (size_t i = 0; i < *count && !ret; i++)
		ret = encode_glyph(et, &e, wide[i], &(*glyphs)[i]);

	if (e.converter != NO_CONVERTER)
		iconv_close(e.converter);
	free(wide);
	return ret;
}

int et_decode_gbk(struct hmi_et *et, const u8 *gbk, size_t len, char *text, size_t size)
{
	ssize_t ret = size ? convert_once("UTF-8", "GBK", gbk, len, text, size - 1) : -EOVERFLOW;

	if (ret == -ENOSYS)
		return et_fail(et, -ENOSYS, "this system's iconv lacks GBK");
	if (ret < 0)
		return ret == -EILSEQ ? et_fail(et, -EPROTO, "the reply is not GBK text") : ret;
	text[ret] = '\0';
	return 0;
}
