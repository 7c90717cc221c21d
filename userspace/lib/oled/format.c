// SPDX-License-Identifier: LGPL-2.1-or-later
/* Writes a layout as YAML, one item a line. */
#include <stdio.h>
#include <stdlib.h>

#include <yaml.h>

#include "oled-private.h"

struct writer {
	yaml_emitter_t yaml;
	yaml_event_t event;
	bool failed;
};

/* @made is the result of initializing w->event. */
static void emit(struct writer *w, int made)
{
	if (made && w->failed)
		yaml_event_delete(&w->event);
	else if (!made || !yaml_emitter_emit(&w->yaml, &w->event))
		w->failed = true;
}

static void put_scalar(struct writer *w, const char *text, yaml_scalar_style_t style)
{
	emit(w, yaml_scalar_event_initialize(&w->event, NULL, NULL, (yaml_char_t *)text, -1, 1, 1,
					     style));
}

static void put_word(struct writer *w, const char *key, const char *word)
{
	put_scalar(w, key, YAML_ANY_SCALAR_STYLE);
	put_scalar(w, word, YAML_ANY_SCALAR_STYLE);
}

static void put_number(struct writer *w, const char *key, int number)
{
	char word[16];

	snprintf(word, sizeof(word), "%d", number);
	put_word(w, key, word);
}

static void begin_mapping(struct writer *w, yaml_mapping_style_t style)
{
	emit(w, yaml_mapping_start_event_initialize(&w->event, NULL, NULL, 1, style));
}

static void end_mapping(struct writer *w)
{
	emit(w, yaml_mapping_end_event_initialize(&w->event));
}

static void begin_list(struct writer *w, const char *key)
{
	put_scalar(w, key, YAML_ANY_SCALAR_STYLE);
	emit(w, yaml_sequence_start_event_initialize(&w->event, NULL, NULL, 1,
						     YAML_BLOCK_SEQUENCE_STYLE));
}

static void end_list(struct writer *w)
{
	emit(w, yaml_sequence_end_event_initialize(&w->event));
}

static void put_text(struct writer *w, const char *key, const char *text)
{
	put_scalar(w, key, YAML_ANY_SCALAR_STYLE);
	put_scalar(w, text, YAML_DOUBLE_QUOTED_SCALAR_STYLE);
}

static void put_decimal(struct writer *w, const char *key, int64_t value)
{
	char word[QUANTITY_WORD_SIZE];

	oled_quantity_to_word(value, 0, word);
	put_word(w, key, word);
}

static void put_quantity(struct writer *w, const struct hmi_oled_note *note)
{
	put_decimal(w, "min", note->min);
	put_decimal(w, "max", note->max);
	if (note->decimals)
		put_number(w, "decimals", note->decimals);
	if (note->unit[0])
		put_text(w, "unit", note->unit);
	if (note->flags & HMI_OLED_NOTE_VALUE)
		put_decimal(w, "value", note->value);
}

/* Whether the text is other than what the item's other keys would give it. */
static bool has_own_text(const struct hmi_oled_slot *item, const struct hmi_oled_note *note)
{
	struct hmi_oled_slot implied = { .type = item->type };

	if (oled_has_quantity(note))
		oled_quantity_show(note, &implied);
	return memcmp(implied.text, item->text, sizeof(item->text)) != 0;
}

/* @slot is -1 if the item follows the one before it. */
static void put_item(struct writer *w, const struct hmi_oled_slot *item,
		     const struct hmi_oled_note *note, int slot)
{
	const struct ws_type *type = ws_type_get(oled_item_type(item, note));
	char text[TEXT_UTF8_SIZE];

	begin_mapping(w, YAML_FLOW_MAPPING_STYLE);
	if (slot >= 0)
		put_number(w, "slot", slot);
	if (oled_is_name(item->name))
		put_word(w, "name", item->name);
	if (type)
		put_word(w, "type", type->name);
	else
		put_number(w, "type", item->type);
	put_number(w, "x", item->x);
	put_number(w, "y", item->y);

	if (oled_style_word(item->type, item->style))
		put_word(w, "style", oled_style_word(item->type, item->style));
	else if (item->style)
		put_number(w, "style", item->style);
	if (oled_has_quantity(note))
		put_quantity(w, note);
	else if (type && type->max_value)
		put_number(w, "value", item->value);
	if (has_own_text(item, note)) {
		oled_text_decode(item->text, HMI_OLED_TEXT_UNITS, text);
		put_text(w, "text", text);
	}
	end_mapping(w);
}

static void put_page(struct writer *w, const struct hmi_oled_page *page,
		     const struct hmi_oled_notes *notes)
{
	begin_mapping(w, YAML_BLOCK_MAPPING_STYLE);
	if (oled_is_name(page->name))
		put_word(w, "page", page->name);
	put_number(w, "background", page->background);

	begin_list(w, "items");
	for (int i = 0; i < HMI_OLED_ITEMS; i++)
		if (page->items[i].type)
			put_item(w, &page->items[i], &notes->items[i],
				 !i || page->items[i - 1].type ? -1 : i);
	end_list(w);
	end_mapping(w);
}

static void put_layout(struct writer *w, const struct hmi_oled_layout *layout)
{
	emit(w, yaml_stream_start_event_initialize(&w->event, YAML_UTF8_ENCODING));
	emit(w, yaml_document_start_event_initialize(&w->event, NULL, NULL, NULL, 1));
	begin_mapping(w, YAML_BLOCK_MAPPING_STYLE);

	put_number(w, "version", layout_version(layout));
	if (layout->shown && oled_is_name(layout->pages[layout->shown].name))
		put_word(w, "show", layout->pages[layout->shown].name);
	else if (layout->shown)
		put_number(w, "show", layout->shown);

	begin_list(w, "pages");
	for (unsigned int i = 0; i < layout->count; i++)
		put_page(w, &layout->pages[i], &layout->notes[i]);
	end_list(w);

	end_mapping(w);
	emit(w, yaml_document_end_event_initialize(&w->event, 1));
	emit(w, yaml_stream_end_event_initialize(&w->event));
}

int hmi_oled_layout_format(const struct hmi_oled_layout *layout, char **result)
{
	struct writer w = { };
	char *text = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		return -ENOMEM;

	if (yaml_emitter_initialize(&w.yaml)) {
		yaml_emitter_set_output_file(&w.yaml, out);
		yaml_emitter_set_unicode(&w.yaml, 1);
		yaml_emitter_set_width(&w.yaml, -1);
		put_layout(&w, layout);
		yaml_emitter_delete(&w.yaml);
	} else {
		w.failed = true;
	}

	if (fclose(out) || w.failed) {
		free(text);
		return -ENOMEM;
	}
	*result = text;
	return 0;
}
