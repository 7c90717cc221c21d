/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_OLED_PRIVATE_H
#define LIBHMI_OLED_PRIVATE_H

#include <stdbool.h>

#include <hmi/oled.h>
#include <linux/hmi/oled.h>

#include "winstar-can/proto/objects.h"

#define LAYOUT_VERSION		1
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
