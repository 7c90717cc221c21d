// SPDX-License-Identifier: LGPL-2.1-or-later
/* Checks a layout's YAML and converts it; the format is in Documentation/oled.md. */
#include <stdio.h>

#include "syntax.h"

#define MAX_STYLES	256

struct parser {
	yaml_document_t document;
	struct layout_error *error;
	struct {
		char name[HMI_OLED_NAME_SIZE];
		int number;
	} styles[MAX_STYLES];
	size_t n_styles;
	int version;
};

#define fail(p, node, ...)	layout_fail((p)->error, (node)->start_mark.line + 1, __VA_ARGS__)

static yaml_node_t *node_at(struct parser *p, int id)
{
	return yaml_document_get_node(&p->document, id);
}

/* "key:" with nothing after it */
static bool is_blank(const yaml_node_t *node)
{
	return !node || (node->type == YAML_SCALAR_NODE && !node->data.scalar.length);
}

static int check_scalar(struct parser *p, const yaml_node_t *node, const char *what)
{
	if (node->type != YAML_SCALAR_NODE)
		return fail(p, node, "%s must be a single value", what);
	if (memchr(node->data.scalar.value, 0, node->data.scalar.length))
		return fail(p, node, "%s holds a zero character", what);
	return 0;
}

#define WORD_SIZE	64

/* Copies a value without the spaces around it, in lower case. */
static int get_word(struct parser *p, const yaml_node_t *node, const char *what,
		    char word[WORD_SIZE])
{
	char copy[4 * WORD_SIZE];
	const char *trimmed;
	size_t i;

	word[0] = '\0';
	if (check_scalar(p, node, what))
		return -EBADMSG;

	snprintf(copy, sizeof(copy), "%s", (const char *)node->data.scalar.value);
	trimmed = oled_trim(copy);
	if (node->data.scalar.length >= sizeof(copy) || strlen(trimmed) >= WORD_SIZE)
		return fail(p, node, "%s is too long", what);

	for (i = 0; trimmed[i]; i++)
		word[i] = trimmed[i] >= 'A' && trimmed[i] <= 'Z' ? trimmed[i] | 0x20 : trimmed[i];
	word[i] = '\0';
	return 0;
}

static int unknown_key(struct parser *p, const yaml_node_t *node, const char *key, const char *what,
		       const char *const *keys)
{
	char list[128];
	size_t len = 0;

	if (strchr(key, ':'))
		return fail(p, node, "'%s' needs a space after the colon", key);
	for (; *keys; keys++)
		len += snprintf(list + len, sizeof(list) - len, "%s%s", len ? ", " : "", *keys);
	return fail(p, node, "%s has no key '%s'; its keys are %s", what, key, list);
}

/* Sorts a mapping's values into @values, in the order of @keys. */
static int get_fields(struct parser *p, const yaml_node_t *node, const char *what,
		      const char *const *keys, const yaml_node_t **values)
{
	if (node->type != YAML_MAPPING_NODE)
		return fail(p, node, "%s must consist of 'key: value' pairs", what);

	for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
	     pair < node->data.mapping.pairs.top; pair++) {
		const yaml_node_t *key = node_at(p, pair->key);
		char word[WORD_SIZE];
		size_t i = 0;

		if (get_word(p, key, "a key", word))
			return -EBADMSG;
		while (keys[i] && strcmp(keys[i], word) != 0)
			i++;
		if (!keys[i])
			return unknown_key(p, key, word, what, keys);
		if (values[i])
			return fail(p, key, "'%s' is given twice; is a '-' missing?", word);
		values[i] = node_at(p, pair->value);
	}
	return 0;
}

/* Returns the number of entries. */
static int get_list(struct parser *p, const yaml_node_t *node, const char *what, int limit)
{
	if (is_blank(node))
		return 0;
	if (node->type != YAML_SEQUENCE_NODE)
		return fail(p, node, "%s must be a list, with a '-' before each entry", what);
	if (node->data.sequence.items.top - node->data.sequence.items.start > limit)
		return fail(p, node_at(p, node->data.sequence.items.start[limit]),
			    "there may be at most %d %s", limit, what);
	return node->data.sequence.items.top - node->data.sequence.items.start;
}

/* Returns the number, which is 0 if @node is absent. */
static int get_number(struct parser *p, const yaml_node_t *node, const char *what, int max,
		      const char *too_far)
{
	char word[WORD_SIZE];
	int number;

	if (!node)
		return 0;
	if (get_word(p, node, what, word))
		return -EBADMSG;

	number = oled_number_from_word(word + (word[0] == '-' || word[0] == '+'));
	if (number < 0)
		return fail(p, node, "%s must be a whole number from 0 to %d, not '%s'", what, max,
			    word);
	if (number > max || (number && word[0] == '-'))
		return fail(p, node, "%s %s is %s; it must be from 0 to %d", what, word, too_far,
			    max);
	return number;
}

/* Word processors and chat programs put these in place of " and '. */
static bool has_typographic_quotes(const char *word)
{
	static const char *const quotes[] = {
		"“", "”", "„", "‘", "’", "‚", "«", "»", "‹", "›", "´",
		"「", "」", "『", "』", "＂", "＇",
	};
	size_t len = strlen(word);

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++) {
		size_t size = strlen(quotes[i]);

		if (len >= size &&
		    (!strncmp(word, quotes[i], size) || !strcmp(word + len - size, quotes[i])))
			return true;
	}
	return false;
}

static int get_name(struct parser *p, const yaml_node_t *node, char name[HMI_OLED_NAME_SIZE])
{
	char word[WORD_SIZE];

	if (is_blank(node))
		return 0;
	if (get_word(p, node, "a name", word))
		return -EBADMSG;
	if (has_typographic_quotes(word))
		return fail(p, node, "%s has typographic quotes; leave them out, or use \"", word);
	if (!oled_is_name(word))
		return fail(p, node,
			    "'%s' is no name: use up to %d bytes of letters, digits, '-', '_' and '.', beginning with a letter",
			    word, HMI_OLED_NAME_SIZE - 1);
	memcpy(name, word, strlen(word) + 1);
	return 0;
}

static int get_type(struct parser *p, const yaml_node_t *node)
{
	char word[WORD_SIZE], list[160];
	size_t len = 0;
	int type;

	if (get_word(p, node, "type", word))
		return -EBADMSG;
	type = oled_type_from_word(word);
	if (type >= 0)
		return type;

	for (type = HMI_OLED_EMPTY + 1; type < WS_TYPES; type++)
		if (ws_type_get(type))
			len += snprintf(list + len, sizeof(list) - len, "%s%s", len ? ", " : "",
					ws_type_get(type)->name);
	return fail(p, node, "unknown type '%s'; the types are %s", word, list);
}

static int find_style(const struct parser *p, const char *name)
{
	for (size_t i = 0; i < p->n_styles; i++)
		if (!strcmp(p->styles[i].name, name))
			return p->styles[i].number;
	return -1;
}

static int get_style(struct parser *p, const yaml_node_t *node, unsigned int type)
{
	const struct ws_type *kind = ws_type_get(type);
	char word[WORD_SIZE];
	int style;

	if (!node)
		return 0;
	if (get_word(p, node, "style", word))
		return -EBADMSG;

	style = oled_number_from_word(word);
	if (style < 0)
		style = find_style(p, word);
	if (style < 0)
		style = oled_style_from_word(type, word);
	if (style >= 0 && style < kind->styles)
		return style;

	if (kind->styles == 1)
		return fail(p, node, "type %s has no style '%s'; it has only style 0", kind->name,
			    word);
	return fail(p, node, "type %s has no style '%s'; it has %s0 to %d", kind->name, word,
		    oled_style_word(type, 0) ? "small, medium and large, or " : "",
		    kind->styles - 1);
}

static int get_value(struct parser *p, const yaml_node_t *node, const struct ws_type *kind)
{
	char word[WORD_SIZE];

	if (!node)
		return 0;
	if (!kind->max_value)
		return fail(p, node, "type %s has no value", kind->name);
	if (get_word(p, node, "value", word))
		return -EBADMSG;
	if (kind->max_value == 1 && oled_switch_from_word(word) >= 0)
		return oled_switch_from_word(word);
	return get_number(p, node, "value", kind->max_value, "out of range");
}

/* Only quotes keep the spaces around a text. The result may lie in @copy. */
static const char *get_words(const yaml_node_t *node, char *copy, size_t size)
{
	const char *text = (const char *)node->data.scalar.value;

	if (node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && strlen(text) < size)
		return oled_trim(memcpy(copy, text, strlen(text) + 1));
	return text;
}

static int get_text(struct parser *p, const yaml_node_t *node, struct hmi_oled_slot *item)
{
	char copy[4 * TEXT_UTF8_SIZE];
	long units;

	if (!node || (is_blank(node) && !ws_type_get(item->type)->takes_text))
		return 0;
	if (!ws_type_get(item->type)->takes_text)
		return fail(p, node, "type %s has no text", ws_type_get(item->type)->name);
	if (check_scalar(p, node, "text"))
		return -EBADMSG;

	units = oled_text_encode(get_words(node, copy, sizeof(copy)), item->text);
	if (units < 0)
		return fail(p, node, "text is not valid Unicode");
	if (units > HMI_OLED_TEXT_UNITS)
		return fail(p, node, "text has %ld UTF-16 units; at most %d fit", units,
			    HMI_OLED_TEXT_UNITS);
	return 0;
}

/* Stores a result of the functions above, or returns it if it is an error. */
#define STORE(field, result) ({ int stored = (result); (field) = stored; stored < 0 ? stored : 0; })

static const char *const item_keys[] = {
	"type", "x", "y", "name", "style", "value", "text", "slot", "min", "max", "decimals", "unit",
	NULL
};

enum { TYPE, X, Y, NAME, STYLE, VALUE, TEXT, SLOT, LOWEST, HIGHEST, DECIMALS, UNIT, ITEM_KEYS };

/* Leaves *@value alone if @node is absent. */
static int get_decimal(struct parser *p, const yaml_node_t *node, const char *what, __s64 *value)
{
	char word[WORD_SIZE];
	int64_t number;
	int ret;

	if (!node)
		return 0;
	if (get_word(p, node, what, word))
		return -EBADMSG;

	ret = oled_quantity_from_word(word, &number);
	if (ret == -ERANGE)
		return fail(p, node, "%s %s is beyond 1000000000 or has more than %d decimals",
			    what, word, HMI_OLED_QUANTITY_DECIMALS);
	if (ret)
		return fail(p, node, "%s must be a plain number such as -3.5, not '%s'", what,
			    word);
	*value = number;
	return 0;
}

static int get_unit(struct parser *p, const yaml_node_t *node, struct hmi_oled_note *note)
{
	uint16_t units[HMI_OLED_TEXT_UNITS];
	char copy[4 * HMI_OLED_UNIT_SIZE];
	const char *unit;

	if (!node)
		return 0;
	if (check_scalar(p, node, "unit"))
		return -EBADMSG;

	unit = get_words(node, copy, sizeof(copy));
	if (oled_text_encode(unit, units) < 0)
		return fail(p, node, "unit is not valid Unicode");
	if (strlen(unit) >= sizeof(note->unit))
		return fail(p, node, "unit has %zu bytes; at most %zu fit", strlen(unit),
			    sizeof(note->unit) - 1);
	memcpy(note->unit, unit, strlen(unit));
	return 0;
}

/* @first is the first of the keys that make the item a quantity. */
static int get_range(struct parser *p, const yaml_node_t *first, const yaml_node_t **values,
		     const struct ws_type *kind, struct hmi_oled_note *note)
{
	char low[QUANTITY_WORD_SIZE], high[QUANTITY_WORD_SIZE];

	note->max = (int64_t)kind->max_value * HMI_OLED_QUANTITY_ONE;
	if (get_decimal(p, values[LOWEST], "min", &note->min) ||
	    get_decimal(p, values[HIGHEST], "max", &note->max))
		return -EBADMSG;

	note->value = note->min;
	if (get_decimal(p, values[VALUE], "value", &note->value))
		return -EBADMSG;

	oled_quantity_to_word(note->min, 0, low);
	oled_quantity_to_word(note->max, 0, high);
	if (note->min >= note->max)
		return fail(p, values[HIGHEST] ?: first, "min %s must be less than max %s",
			    low, high);
	if (values[VALUE] && (note->value < note->min || note->value > note->max))
		return fail(p, values[VALUE], "value is out of range; it must be from %s to %s",
			    low, high);
	return 0;
}

/* Reads the value of an item, with the quantity that it may stand for. */
static int get_quantity(struct parser *p, const yaml_node_t **values, struct hmi_oled_slot *item,
			struct hmi_oled_note *note)
{
	const struct ws_type *kind = ws_type_get(item->type);
	int key = LOWEST;

	while (key <= UNIT && !values[key])
		key++;
	if (key > UNIT)
		return STORE(item->value, get_value(p, values[VALUE], kind));

	if (p->version < 2)
		return fail(p, values[key], "'%s' needs 'version: 2' at the top of the file",
			    item_keys[key]);
	if (kind->max_value <= 1)
		return fail(p, values[key], "type %s has no '%s'; numbers, bars and graphs do",
			    kind->name, item_keys[key]);
	if (get_range(p, values[key], values, kind, note) || get_unit(p, values[UNIT], note) ||
	    STORE(note->decimals, get_number(p, values[DECIMALS], "decimals",
					     HMI_OLED_QUANTITY_DECIMALS, "out of range")))
		return -EBADMSG;

	if (item->type == HMI_OLED_NUMBER && !oled_quantity_fits_number(note))
		item->type = HMI_OLED_TEXT;
	if (item->type == HMI_OLED_TEXT && values[VALUE] && values[TEXT])
		return fail(p, values[TEXT], "this number shows its value or a text, not both");

	note->flags = HMI_OLED_NOTE_QUANTITY;
	if (item->type != HMI_OLED_TEXT || values[VALUE])
		note->flags |= HMI_OLED_NOTE_VALUE;
	oled_quantity_show(note, item);
	return 0;
}

/* *@slot is where the item goes unless it says otherwise, and then where the next one goes. */
static int parse_item(struct parser *p, const yaml_node_t *node, struct hmi_oled_page *page,
		      struct hmi_oled_notes *notes, int *slot)
{
	const yaml_node_t *values[ITEM_KEYS] = { };
	struct hmi_oled_slot item = { };
	struct hmi_oled_note note = { };

	if (get_fields(p, node, "an item", item_keys, values))
		return -EBADMSG;
	if (values[TYPE] && STORE(item.type, get_type(p, values[TYPE])))
		return -EBADMSG;
	for (int i = TYPE; i <= Y; i++)
		if (!values[i])
			return fail(p, node, "this item lacks '%s'", item_keys[i]);

	if (get_name(p, values[NAME], item.name) ||
	    STORE(item.x, get_number(p, values[X], "x", HMI_OLED_WIDTH - 1, "off the screen")) ||
	    STORE(item.y, get_number(p, values[Y], "y", HMI_OLED_HEIGHT - 1, "off the screen")) ||
	    STORE(item.style, get_style(p, values[STYLE], item.type)) ||
	    get_quantity(p, values, &item, &note) || get_text(p, values[TEXT], &item))
		return -EBADMSG;

	for (int i = 0; item.name[0] && i < HMI_OLED_ITEMS; i++)
		if (!strcmp(page->items[i].name, item.name))
			return fail(p, values[NAME], "this page has two items '%s'", item.name);

	if (values[SLOT] &&
	    STORE(*slot, get_number(p, values[SLOT], "slot", HMI_OLED_ITEMS - 1, "out of range")))
		return -EBADMSG;
	if (*slot == HMI_OLED_ITEMS)
		return fail(p, node, "there is no slot after %d", HMI_OLED_ITEMS - 1);
	if (page->items[*slot].type)
		return fail(p, values[SLOT] ?: node, "slot %d is taken", *slot);
	notes->items[*slot] = note;
	page->items[(*slot)++] = item;
	return 0;
}

static int find_page(const struct hmi_oled_layout *layout, const char *name)
{
	for (unsigned int i = 0; *name && i < layout->count; i++)
		if (!strcmp(layout->pages[i].name, name))
			return i;
	return -1;
}

static int parse_page(struct parser *p, const yaml_node_t *node, struct hmi_oled_layout *layout)
{
	static const char *const keys[] = { "page", "background", "items", NULL };
	enum { PAGE, BACKGROUND, ITEMS, KEYS };
	struct hmi_oled_notes *notes = &layout->notes[layout->count];
	struct hmi_oled_page *page = &layout->pages[layout->count++];
	const yaml_node_t *values[KEYS] = { };
	int count, slot = 0;

	if (get_fields(p, node, "a page", keys, values) || get_name(p, values[PAGE], page->name) ||
	    STORE(page->background,
		  get_number(p, values[BACKGROUND], "background", UINT8_MAX, "out of range")))
		return -EBADMSG;
	if (values[PAGE] && page->name[0] && &layout->pages[find_page(layout, page->name)] != page)
		return fail(p, values[PAGE], "there are two pages '%s'", page->name);

	count = get_list(p, values[ITEMS], "items", HMI_OLED_ITEMS);
	for (int i = 0; i < count; i++)
		if (parse_item(p, node_at(p, values[ITEMS]->data.sequence.items.start[i]), page,
			       notes, &slot))
			return -EBADMSG;
	return count < 0 ? count : 0;
}

static int parse_styles(struct parser *p, const yaml_node_t *node)
{
	if (is_blank(node))
		return 0;
	if (node->type != YAML_MAPPING_NODE)
		return fail(p, node, "styles must consist of 'name: number' pairs");

	for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
	     pair < node->data.mapping.pairs.top; pair++, p->n_styles++) {
		const yaml_node_t *key = node_at(p, pair->key);

		if (p->n_styles == MAX_STYLES)
			return fail(p, key, "there may be at most %d styles", MAX_STYLES);
		if (is_blank(key))
			return fail(p, key, "a style needs a name");
		if (get_name(p, key, p->styles[p->n_styles].name) ||
		    STORE(p->styles[p->n_styles].number,
			  get_number(p, node_at(p, pair->value), "style", UINT8_MAX,
				     "out of range")))
			return -EBADMSG;
		if (find_style(p, p->styles[p->n_styles].name) >= 0)
			return fail(p, key, "there are two styles '%s'",
				    p->styles[p->n_styles].name);
	}
	return 0;
}

static int parse_show(struct parser *p, const yaml_node_t *node, struct hmi_oled_layout *layout)
{
	char word[WORD_SIZE];
	int page;

	if (!node)
		return 0;
	if (get_word(p, node, "show", word))
		return -EBADMSG;

	page = oled_is_name(word) ? find_page(layout, word) : oled_number_from_word(word);
	if (page < 0 || page >= (int)layout->count)
		return fail(p, node, "there is no page '%s' to show", word);
	layout->shown = page;
	return 0;
}

static int parse_layout(struct parser *p, struct hmi_oled_layout *layout)
{
	static const char *const keys[] = { "version", "show", "styles", "pages", NULL };
	enum { VERSION, SHOW, STYLES, PAGES, KEYS };
	const yaml_node_t *root = yaml_document_get_root_node(&p->document);
	const yaml_node_t *values[KEYS] = { };
	char word[WORD_SIZE];
	int count, ret;

	if (is_blank(root))
		return layout_fail(p->error, 1, "the file is empty");

	/* A later version explains an unknown key. */
	ret = get_fields(p, root, "a layout", keys, values);
	if (values[VERSION] && get_word(p, values[VERSION], "version", word))
		return -EBADMSG;
	p->version = values[VERSION] ? oled_number_from_word(word) : 1;
	if (p->version < 1 || p->version > LAYOUT_VERSION)
		return fail(p, values[VERSION],
			    "this libhmi reads layouts of versions 1 to %d, not '%s'",
			    LAYOUT_VERSION, word);
	if (ret)
		return ret;
	if (!values[VERSION])
		return fail(p, root, "a layout needs the line 'version: 1', or 2 for quantities");
	if (parse_styles(p, values[STYLES]))
		return -EBADMSG;

	count = get_list(p, values[PAGES], "pages", HMI_OLED_PAGES);
	if (count <= 0)
		return count ?: fail(p, values[PAGES] ?: root, "a layout needs a list of pages");
	for (int i = 0; i < count; i++)
		if (parse_page(p, node_at(p, values[PAGES]->data.sequence.items.start[i]), layout))
			return -EBADMSG;
	return parse_show(p, values[SHOW], layout);
}

int layout_parse_yaml(const char *text, struct hmi_oled_layout *layout, struct layout_error *error)
{
	struct parser p = { .error = error };
	int ret;

	ret = layout_load_yaml(text, &p.document, error);
	if (ret)
		return ret;
	ret = parse_layout(&p, layout);
	yaml_document_delete(&p.document);
	return ret;
}
