// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Quantities, such as -3.5 °C, on a display that knows only whole numbers from 0 up.
 *
 * A bar or graph shows a quantity as a share of its range. A number shows it as it
 * is if it can, and is otherwise sent to the display as a text.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "oled-private.h"

#define ONE		((int64_t)HMI_OLED_QUANTITY_ONE)
#define FULL_BAR	100
#define MINUS_SIGN	"\u2212"

static int64_t clamp(int64_t value, int64_t low, int64_t high)
{
	return value < low ? low : min(value, high);
}

int oled_quantity_from_word(const char *word, int64_t *value)
{
	static const char digits[] = "0123456789";
	int64_t sum = 0, weight = ONE;
	size_t whole, decimals = 0;
	bool negative = true;

	if (!strncmp(word, MINUS_SIGN, strlen(MINUS_SIGN)))
		word += strlen(MINUS_SIGN);
	else if (*word == '-' || *word == '+')
		negative = *word++ == '-';
	else
		negative = false;

	whole = strspn(word, digits);
	if (word[whole] == '.')
		decimals = strspn(word + whole + 1, digits);
	if (!(whole + decimals) || word[whole + (word[whole] == '.') + decimals])
		return -EINVAL;

	for (size_t i = 0; i < whole && sum <= HMI_OLED_QUANTITY_LIMIT; i++)
		sum = 10 * sum + (word[i] - '0') * ONE;
	for (size_t i = 0; i < decimals; i++) {
		int digit = word[whole + 1 + i] - '0';

		weight /= 10;
		if (digit && !weight)
			return -ERANGE;
		sum += digit * weight;
	}
	if (sum > HMI_OLED_QUANTITY_LIMIT)
		return -ERANGE;

	*value = negative ? -sum : sum;
	return 0;
}

void oled_quantity_to_word(int64_t value, unsigned int decimals, char word[QUANTITY_WORD_SIZE])
{
	int64_t size = value < 0 ? -value : value;
	int len = snprintf(word, QUANTITY_WORD_SIZE, "%s%" PRId64 ".%06" PRId64,
			   value < 0 ? "-" : "", size / ONE, size % ONE);

	for (unsigned int shown = HMI_OLED_QUANTITY_DECIMALS;
	     shown > decimals && word[len - 1] == '0'; shown--)
		len--;
	word[len - (word[len - 1] == '.')] = '\0';
}

/* Halves go away from zero. */
int64_t oled_quantity_round(int64_t value, unsigned int decimals)
{
	int64_t step = ONE;

	while (decimals--)
		step /= 10;
	return (value + (value < 0 ? -step : step) / 2) / step * step;
}

bool oled_quantity_fits_number(const struct hmi_oled_note *note)
{
	return note->min >= 0 && note->max <= UINT16_MAX * ONE && !note->decimals && !note->unit[0];
}

unsigned int oled_item_type(const struct hmi_oled_slot *item, const struct hmi_oled_note *note)
{
	if (item->type == HMI_OLED_TEXT && oled_has_quantity(note))
		return HMI_OLED_NUMBER;
	return item->type;
}

/* Dashes stand for a value that nobody has given yet, since any number would be a lie. */
static void show_as_text(const struct hmi_oled_note *note, struct hmi_oled_slot *item)
{
	char word[QUANTITY_WORD_SIZE] = "--", text[QUANTITY_WORD_SIZE + HMI_OLED_UNIT_SIZE];

	if (note->flags & HMI_OLED_NOTE_VALUE)
		oled_quantity_to_word(oled_quantity_round(note->value, note->decimals),
				      note->decimals, word);
	snprintf(text, sizeof(text), "%s%s%s", word, note->unit[0] ? " " : "", note->unit);
	oled_text_encode(text, item->text);
}

unsigned int oled_quantity_show(const struct hmi_oled_note *note, struct hmi_oled_slot *item)
{
	int64_t span = note->max - note->min;

	if (item->type == HMI_OLED_TEXT) {
		show_as_text(note, item);
		return HMI_OLED_FIELD_TEXT;
	}

	if (item->type == HMI_OLED_NUMBER)
		item->value = clamp(oled_quantity_round(note->value, 0) / ONE, 0, UINT16_MAX);
	else
		item->value = ((note->value - note->min) * FULL_BAR + span / 2) / span;
	return HMI_OLED_FIELD_VALUE;
}

void oled_quantity_follow(struct hmi_oled_note *note, const struct hmi_oled_slot *item)
{
	int64_t value;

	if (!oled_has_quantity(note) || note->flags & HMI_OLED_NOTE_VALUE ||
	    item->type == HMI_OLED_TEXT)
		return;

	if (item->type == HMI_OLED_NUMBER)
		value = item->value * ONE;
	else
		value = note->min + (note->max - note->min) * item->value / FULL_BAR;

	note->value = clamp(value, note->min, note->max);
	note->flags |= HMI_OLED_NOTE_VALUE;
}
