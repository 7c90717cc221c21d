// SPDX-License-Identifier: LGPL-2.1-or-later
/* Backlight, sound, the clock and the display's algorithms */
#include "et-private.h"

#define CLOCK_HIDE	0x00
#define CLOCK_READ	0x5a
#define CLOCK_SHOW	0xff

int hmi_et_backlight(struct hmi_et *et, unsigned int level)
{
	struct et_payload p = ET_PAYLOAD(et, level ? 0x5f : 0x5e);

	if (level)
		et_put_range(&p, 1, "the level", level, 0, HMI_ET_BACKLIGHT_MAX);
	return et_send(&p);
}

int hmi_et_backlight_timer(struct hmi_et *et, unsigned int on, unsigned int off,
			   unsigned int time)
{
	struct et_payload p = ET_PAYLOAD(et, 0x5e);

	et_put_key(&p);
	et_put_range(&p, 1, "the level", on, 0, HMI_ET_BACKLIGHT_MAX);
	et_put_range(&p, 1, "the level", off, 0, HMI_ET_BACKLIGHT_MAX);
	et_put_byte(&p, "the time", time);
	return et_send(&p);
}

int hmi_et_beep(struct hmi_et *et, unsigned int ms)
{
	struct et_payload p = ET_PAYLOAD(et, 0x79);

	et_in_range(&p, "the time in ms", ms, 1, 2550);
	et_put(&p, 1, (ms + 9) / 10);
	return et_send(&p);
}

int hmi_et_sound_play(struct hmi_et *et, unsigned int first, unsigned int count,
		      unsigned int times)
{
	struct et_payload p = ET_PAYLOAD(et, 0x30);

	et_put_byte(&p, "the track", first);
	et_put_byte(&p, "the count", count);
	et_put_byte(&p, "the number of times", times);
	return et_send(&p);
}

int hmi_et_sound_volume(struct hmi_et *et, unsigned int left, unsigned int right)
{
	struct et_payload p = ET_PAYLOAD(et, 0x32);

	et_put_byte(&p, "the volume", left);
	et_put_byte(&p, "the volume", right);
	et_put(&p, 1, 0);
	return et_send(&p);
}

int hmi_et_sound_stop(struct hmi_et *et)
{
	return hmi_et_send(et, 0x33, "\x55\xaa\x5a", 3, 0);
}

int hmi_et_video(struct hmi_et *et, unsigned int mode, unsigned int standard,
		 unsigned int channel)
{
	struct et_payload p = ET_PAYLOAD(et, 0x7a);

	et_put_byte(&p, "the mode", mode);
	et_put_byte(&p, "the standard", standard);
	et_put_byte(&p, "the channel", channel);
	return et_send(&p);
}

/* Fills in the weekday too. */
static bool is_date(struct tm *time)
{
	struct tm given = *time;

	if (time->tm_year < 100 || time->tm_year > 199)
		return false;
	/* The calendar repeats every 28 years, and these ones fit any time_t. */
	time->tm_year = 100 + (time->tm_year - 100) % 28;
	timegm(time);
	time->tm_year = given.tm_year;
	return time->tm_mon == given.tm_mon && time->tm_mday == given.tm_mday &&
	       time->tm_hour == given.tm_hour && time->tm_min == given.tm_min &&
	       time->tm_sec == given.tm_sec;
}

/* What is not BCD gives a number that no field of a date can have. */
static int from_bcd(u8 byte)
{
	return byte >> 4 > 9 || (byte & 15) > 9 ? 1000 : (byte >> 4) * 10 + (byte & 15);
}

int hmi_et_clock_get(struct hmi_et *et, struct tm *time)
{
	struct et_payload p = ET_PAYLOAD(et, 0x9b);
	const u8 *reply = p.command.reply.payload;
	int ret;

	et_put(&p, 1, CLOCK_READ);
	et_expect(&p, 0x9b, 0);
	ret = et_send(&p);
	if (ret)
		return ret;

	*time = (struct tm){
		.tm_year = 100 + from_bcd(reply[1]), .tm_mon = from_bcd(reply[2]) - 1,
		.tm_mday = from_bcd(reply[3]), .tm_hour = from_bcd(reply[5]),
		.tm_min = from_bcd(reply[6]), .tm_sec = from_bcd(reply[7]),
	};
	if (p.command.reply.len != 8 || reply[0] != CLOCK_READ || !is_date(time))
		return et_fail(et, -EPROTO, "the clock's reply is no date in BCD");
	return 0;
}

int hmi_et_clock_set(struct hmi_et *et, const struct tm *time, unsigned int flags)
{
	struct et_payload p = ET_PAYLOAD(et, 0xe7);
	struct tm t = *time;

	if (!is_date(&t))
		return et_fail(et, -ERANGE, "that is no date from 2000 to 2099");

	const int fields[] = {
		t.tm_year - 100, t.tm_mon + 1, t.tm_mday, t.tm_hour, t.tm_min, t.tm_sec,
	};

	et_put_key(&p);
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		et_put(&p, 1, fields[i] / 10 << 4 | fields[i] % 10);
	et_persist(&p, 0);
	return et_check_persist(et, flags, 0) ?: et_send(&p);
}

int hmi_et_clock_show(struct hmi_et *et, struct hmi_et_point at, unsigned int font, uint16_t color,
		      int with_date)
{
	struct et_payload p = ET_PAYLOAD(et, 0x9b);

	et_put(&p, 1, CLOCK_SHOW);
	et_put(&p, 1, !!with_date);
	et_put_byte(&p, "the font", font);
	et_put(&p, 2, color);
	et_put_point(&p, at);
	return et_send(&p);
}

int hmi_et_clock_hide(struct hmi_et *et)
{
	return hmi_et_send(et, 0x9b, &(u8){ CLOCK_HIDE }, 1, 0);
}

/* The reply repeats the sub-code, and then has @len bytes; any number, if that is 0. */
static int compute(struct et_payload *p, size_t len)
{
	const struct et_hmi_frame *reply = &p->command.reply;
	int ret;

	et_expect(p, 0xb0, len ? 1 + len : 0);
	ret = et_send(p);
	if (!ret && (!reply->len || reply->payload[0] != p->command.request.payload[0]))
		return et_fail(p->et, -EPROTO, "the reply is for another algorithm");
	return ret;
}

int hmi_et_divide(struct hmi_et *et, uint16_t a, uint16_t b, uint16_t c, uint16_t d,
		  uint32_t *quotient, uint16_t *remainder)
{
	struct et_payload p = ET_PAYLOAD(et, 0xb0);
	int ret;

	et_put(&p, 1, 0x02);
	et_put_words(&p, (const u16[]){ a, b, c }, 3);
	et_put_range(&p, 2, "the divisor", d, 1, 0xffff);
	ret = compute(&p, 6);
	if (ret)
		return ret;
	*quotient = et_get_number(p.command.reply.payload + 1, 4);
	*remainder = et_get_number(p.command.reply.payload + 5, 2);
	return 0;
}

int hmi_et_sort(struct hmi_et *et, uint16_t *numbers, size_t count)
{
	struct et_payload p = ET_PAYLOAD(et, 0xb0);
	int ret;

	et_put(&p, 1, 0x03);
	et_in_range(&p, "the count", count, 1, (HMI_ET_PAYLOAD_MAX - 1) / 2);
	et_put_words(&p, numbers, count);
	ret = compute(&p, 2 * count);
	for (size_t i = 0; i < count && !ret; i++)
		numbers[i] = et_get_number(p.command.reply.payload + 1 + 2 * i, 2);
	return ret;
}

int hmi_et_pinyin(struct hmi_et *et, const char *syllable, int all_gbk, char *text, size_t size)
{
	struct et_payload p = ET_PAYLOAD(et, 0xb0);
	const struct et_hmi_frame *reply = &p.command.reply;

	if (!*syllable ||
	    syllable[strspn(syllable, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")])
		return et_fail(et, -EINVAL, "a syllable has only the letters a to z");
	et_put(&p, 1, all_gbk ? 0x04 : 0x01);
	et_put_bytes(&p, syllable, strlen(syllable));
	return compute(&p, 0) ?: et_decode_gbk(et, reply->payload + 1, reply->len - 1, text, size);
}
