/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_OLED_PRIVATE_H
#define LIBHMI_OLED_PRIVATE_H

#include <stdbool.h>

#include <hmi/oled.h>
#include <linux/hmi/oled.h>

#include "winstar-can/proto/objects.h"

#define LAYOUT_VERSION		2	/* the newest; it adds quantities */
#define LAYOUT_MAX_BYTES	(1024 * 1024UL)
#define LAYOUT_MAX_WARNINGS	8
#define TEXT_UTF8_SIZE		(3 * HMI_OLED_TEXT_UNITS + 1)

struct hmi_oled {
	int fd;
	uint32_t abort_code;
	uint16_t abort_index;
	uint8_t abort_sub;
	bool has_sequence;	/* whether @sequence is that of a touch */
	uint32_t sequence;
	bool has_touch;		/* whether @touch has been read but not yet returned */
	struct hmi_oled_touch touch;
};

struct hmi_oled_layout {
	unsigned int count, shown;
	struct hmi_oled_page pages[HMI_OLED_PAGES];
	char *warnings[LAYOUT_MAX_WARNINGS];
	struct hmi_oled_notes notes[HMI_OLED_PAGES];
};

/* What is wrong with a layout file. */
struct layout_error {
	size_t line;		/* from 1, or 0 for the whole file */
	bool in_syntax;
	char text[256];

	/* What may be wrong. Only the first few are kept. */
	struct {
		size_t line;
		char text[160];
	} warnings[LAYOUT_MAX_WARNINGS];
	size_t n_warnings;
};

/* oled.c */
int oled_ioctl(struct hmi_oled *oled, unsigned long request, void *arg);
int oled_read_page(struct hmi_oled *oled, unsigned int number, struct hmi_oled_page *page);
/* Returns the number of the page that the first @len bytes of @name stand for. */
int oled_find_page(struct hmi_oled *oled, const char *name, size_t len);

/* layout.c */
/* The oldest version of the file format that can hold @layout. */
int layout_version(const struct hmi_oled_layout *layout);
/* Reads each page that the driver holds into the place of its number; returns a bit for each. */
int64_t oled_read_pages(struct hmi_oled *oled, struct hmi_oled_layout *layout);

/* keep.c */
/* Carries the state of @old, whose pages are those with a bit in @held, over to @layout. */
void layout_keep(struct hmi_oled_layout *layout, const struct hmi_oled_layout *old, uint32_t held);

/* quantity.c; quantities are counted in millionths */
#define QUANTITY_WORD_SIZE	24

static inline bool oled_has_quantity(const struct hmi_oled_note *note)
{
	return note->flags & HMI_OLED_NOTE_QUANTITY;
}

/* Reads a decimal number: 0, -EINVAL, or -ERANGE if it is too large or too fine. */
int oled_quantity_from_word(const char *word, int64_t *value);
/* Writes @value exactly, and with at least @decimals. */
void oled_quantity_to_word(int64_t value, unsigned int decimals, char word[QUANTITY_WORD_SIZE]);
int64_t oled_quantity_round(int64_t value, unsigned int decimals);
/* Whether the display's own number can show the quantity. */
bool oled_quantity_fits_number(const struct hmi_oled_note *note);
/* The type that layouts give the item: a text that shows a quantity is a number. */
unsigned int oled_item_type(const struct hmi_oled_slot *item, const struct hmi_oled_note *note);
/* Makes @item show the quantity, and returns the HMI_OLED_FIELD_* that does so. */
unsigned int oled_quantity_show(const struct hmi_oled_note *note, struct hmi_oled_slot *item);
/* Brings a note from the driver in line with a value that was set without it. */
void oled_quantity_follow(struct hmi_oled_note *note, const struct hmi_oled_slot *item);

/* text.c */
/* Returns the length of the character that begins the terminated @text, or 0 if it is invalid. */
size_t oled_utf8_get(const char *text, uint32_t *code);
/* Returns the number of units that @text needs, or -EILSEQ; stores what fits, padded with 0. */
long oled_text_encode(const char *text, uint16_t units[HMI_OLED_TEXT_UNITS]);
/* Converts up to the first 0, into at most 3 * @count + 1 bytes. False if it had to use U+FFFD. */
bool oled_text_decode(const uint16_t *units, size_t count, char *text);
/* The length of the space or tab, of any kind, that begins @text, or 0. */
size_t oled_space_length(const char *text);
char *oled_trim(char *text);

/* words.c; each returns a number, or -1 */
int oled_number_from_word(const char *word);
int oled_switch_from_word(const char *word);
int oled_type_from_word(const char *word);
int oled_style_from_word(unsigned int type, const char *word);
/* NULL if the style has only a number. */
const char *oled_style_word(unsigned int type, unsigned int style);
bool oled_same_word(const char *a, const char *b);
bool oled_is_name(const char *name);

/* source.c; the results are for free() */
__attribute__((__format__(printf, 3, 4)))
int layout_fail(struct layout_error *error, size_t line, const char *format, ...);
__attribute__((__format__(printf, 3, 4)))
void layout_warn(struct layout_error *error, size_t line, const char *format, ...);
int layout_decode(const uint8_t *data, size_t size, char **text, struct layout_error *error);
int layout_realign(char *text, char **aligned, struct layout_error *error);

/* gbk.c; @text is valid UTF-8 */
void layout_check_gbk(const char *text, struct layout_error *error);

/* parse.c */
int layout_parse_yaml(const char *text, struct hmi_oled_layout *layout, struct layout_error *error);

#endif
