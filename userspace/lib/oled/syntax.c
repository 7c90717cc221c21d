// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Loads a layout's YAML, whatever its keys mean. Two passes come first. One refuses
 * files that would keep libyaml busy for long. The other finds text that was meant
 * for the screen but that YAML takes for its own syntax, as in "text: &Save".
 */
#include <search.h>
#include <stdio.h>
#include <stdlib.h>

#include "syntax.h"

/* libyaml's time grows with the square of each. A full layout has 41,000 events. */
#define MAX_DEPTH	8
#define MAX_EVENTS	70000
#define MAX_ANCHORS	4096
#define MAX_DIRECTIVES	16
#define MAX_TAG_PREFIX	256

#define STANDARD_TAGS	"tag:yaml.org,2002:"
#define QUOTE_IT	"put the text in \"quotes\""

/* A mapping or list that has been begun and not ended */
struct level {
	bool is_mapping, in_braces;
	bool has_key;		/* the next node is a value */
	bool after_bare_text;	/* the last value was a text without quotes */
	char key[32];
};

struct survey {
	struct layout_error *error;
	void *aliases;		/* a tree of the names that are used as "*name" */
	struct level levels[MAX_DEPTH + 1];
	int depth, documents;

	/* libyaml counts characters, not bytes. */
	const char *cursor;
	size_t cursor_index;
};

static int syntax_error(const yaml_parser_t *yaml, struct layout_error *error)
{
	size_t line = yaml->problem_mark.line + 1;

	if (yaml->error == YAML_MEMORY_ERROR)
		return -ENOMEM;

	error->in_syntax = true;
	if (yaml->context && yaml->context_mark.line + 1 != line)
		return layout_fail(error, line, "%s, %s from line %zu", yaml->problem,
				   yaml->context, yaml->context_mark.line + 1);
	return layout_fail(error, line, "%s; text with any of :,{}[]#&*!|>%%@ needs quotes",
			   yaml->problem);
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(a, b);
}

static int note_alias(struct survey *survey, const char *name)
{
	char *copy;

	if (tfind(name, &survey->aliases, compare_names))
		return 0;
	copy = strdup(name);
	if (copy && tsearch(copy, &survey->aliases, compare_names))
		return 0;
	free(copy);
	return -ENOMEM;
}

struct token_counts {
	int depth, anchors, directives;
};

static int count_token(struct survey *survey, const yaml_token_t *token, struct token_counts *count)
{
	size_t line = token->start_mark.line + 1;

	switch (token->type) {
	case YAML_FLOW_SEQUENCE_START_TOKEN:
	case YAML_FLOW_MAPPING_START_TOKEN:
		if (++count->depth > MAX_DEPTH)
			return layout_fail(survey->error, line, "this is too deep for a layout");
		return 0;
	case YAML_FLOW_SEQUENCE_END_TOKEN:
	case YAML_FLOW_MAPPING_END_TOKEN:
		if (count->depth)
			count->depth--;
		return 0;
	case YAML_ANCHOR_TOKEN:
		if (++count->anchors > MAX_ANCHORS)
			return layout_fail(survey->error, line, "there may be at most %d anchors",
					   MAX_ANCHORS);
		return 0;
	case YAML_TAG_DIRECTIVE_TOKEN:
		if (++count->directives > MAX_DIRECTIVES ||
		    strlen((const char *)token->data.tag_directive.prefix) > MAX_TAG_PREFIX)
			return layout_fail(survey->error, line,
					   "there may be at most %d %%TAG lines, of %d bytes each",
					   MAX_DIRECTIVES, MAX_TAG_PREFIX);
		return 0;
	case YAML_ALIAS_TOKEN:
		return note_alias(survey, (const char *)token->data.alias.value);
	default:
		return 0;
	}
}

/* A mistake in the syntax is left to the next pass, which may find an earlier one. */
static int check_limits(yaml_parser_t *yaml, struct survey *survey)
{
	struct token_counts count = { };
	yaml_token_t token;
	int ret = 0;

	while (!ret && yaml_parser_scan(yaml, &token) && token.type != YAML_STREAM_END_TOKEN) {
		ret = count_token(survey, &token, &count);
		yaml_token_delete(&token);
	}
	return ret;
}

/* The source from @mark on, without leading blanks. Marks must be asked for in order. */
static const char *source_at(struct survey *survey, const yaml_mark_t *mark)
{
	for (; survey->cursor_index < mark->index && *survey->cursor; survey->cursor_index++)
		do
			survey->cursor++;
		while ((*survey->cursor & 0xc0) == 0x80);

	return survey->cursor + strspn(survey->cursor, " \t");
}

static bool is_standard_tag(const char *tag)
{
	static const char *const types[] = { "str", "int", "float", "bool", "null", "seq", "map" };

	if (strncmp(tag, STANDARD_TAGS, strlen(STANDARD_TAGS)) != 0)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (!strcmp(tag + strlen(STANDARD_TAGS), types[i]))
			return true;
	return false;
}

/* The keys whose values may be any text. In all others, a sign cannot be meant literally. */
static bool takes_any_text(const char *key)
{
	return oled_same_word(key, "text") || oled_same_word(key, "unit");
}

static int check_comment(struct survey *survey, const yaml_event_t *event, bool any_text)
{
	const char *rest = source_at(survey, &event->end_mark);
	size_t line = event->end_mark.line + 1;
	bool is_empty = !event->data.scalar.length;

	if (rest[0] != '#' || rest[1] == ' ' || rest[1] == '\t' || !(any_text || is_empty))
		return 0;
	if (any_text && (is_empty || (rest[1] >= '0' && rest[1] <= '9')))
		return layout_fail(survey->error, line,
				   "'#' begins a comment; " QUOTE_IT ", or a space after the '#'");
	if (rest[1] && rest[1] != '\n')
		layout_warn(survey->error, line,
			    "'#' begins a comment; if it is part of the value, put that in quotes");
	return 0;
}

static int check_value(struct survey *survey, const yaml_event_t *event, bool any_text)
{
	const char *anchor = (const char *)event->data.scalar.anchor;
	const char *tag = (const char *)event->data.scalar.tag;
	yaml_scalar_style_t style = event->data.scalar.style;
	bool is_bare = style == YAML_PLAIN_SCALAR_STYLE, is_empty = !event->data.scalar.length;
	bool may_lose = is_bare && (any_text || is_empty);
	size_t line = event->start_mark.line + 1;

	if (tag && !is_standard_tag(tag) && (may_lose || any_text))
		return layout_fail(survey->error, line, "'!' begins a YAML tag; " QUOTE_IT);
	if (anchor && may_lose && !tfind(anchor, &survey->aliases, compare_names))
		return layout_fail(survey->error, line, "'&' begins a YAML anchor; " QUOTE_IT);
	if (is_empty && (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE))
		return layout_fail(survey->error, line, "'%c' begins a YAML block; " QUOTE_IT,
				   style == YAML_LITERAL_SCALAR_STYLE ? '|' : '>');
	return is_bare ? check_comment(survey, event, any_text) : 0;
}

static int check_key(struct survey *survey, const yaml_event_t *event, struct level *level)
{
	snprintf(level->key, sizeof(level->key), "%s", (const char *)event->data.scalar.value);
	oled_trim(level->key);

	/* A colon inside the key lacks its space, which the caller explains. */
	if (level->in_braces && level->after_bare_text && !strchr(level->key, ':') &&
	    *source_at(survey, &event->end_mark) != ':')
		return layout_fail(survey->error, event->start_mark.line + 1,
				   "the comma before '%s' ends the text; " QUOTE_IT, level->key);
	return 0;
}

/* @event begins a node: a single value, an alias, a list or a mapping. */
static int check_node(struct survey *survey, const yaml_event_t *event)
{
	struct level *level = &survey->levels[survey->depth];
	bool is_scalar = event->type == YAML_SCALAR_EVENT, any_text;

	if (survey->documents > 1 && (!is_scalar || event->data.scalar.length))
		return layout_fail(survey->error, event->start_mark.line + 1,
				   "a file may hold only one layout");
	if (!level->is_mapping)
		return 0;

	level->has_key = !level->has_key;
	if (level->has_key) {
		level->key[0] = '\0';
		return is_scalar ? check_key(survey, event, level) : 0;
	}

	any_text = takes_any_text(level->key);
	level->after_bare_text = any_text && is_scalar && event->data.scalar.length &&
				 event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
	if (is_scalar)
		return check_value(survey, event, any_text);
	if (any_text && event->type != YAML_ALIAS_EVENT)
		return layout_fail(survey->error, event->start_mark.line + 1,
				   "%s must be a single value; " QUOTE_IT, level->key);
	return 0;
}

static int check_event(struct survey *survey, const yaml_event_t *event)
{
	bool is_mapping = event->type == YAML_MAPPING_START_EVENT;
	int ret;

	switch (event->type) {
	case YAML_DOCUMENT_START_EVENT:
		survey->documents++;
		return 0;
	case YAML_SCALAR_EVENT:
	case YAML_ALIAS_EVENT:
		return check_node(survey, event);
	case YAML_SEQUENCE_START_EVENT:
	case YAML_MAPPING_START_EVENT:
		ret = check_node(survey, event);
		if (ret)
			return ret;
		if (survey->depth == MAX_DEPTH)
			return layout_fail(survey->error, event->start_mark.line + 1,
					   "this is too deep for a layout");
		survey->levels[++survey->depth] = (struct level){
			.is_mapping = is_mapping,
			.in_braces = is_mapping &&
				     event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE,
		};
		return 0;
	case YAML_SEQUENCE_END_EVENT:
	case YAML_MAPPING_END_EVENT:
		survey->depth--;
		return 0;
	default:
		return 0;
	}
}

static int check_events(yaml_parser_t *yaml, struct survey *survey)
{
	bool ended = false;
	int ret = 0;

	for (int events = 0; !ret && !ended; events++) {
		yaml_event_t event;

		if (!yaml_parser_parse(yaml, &event))
			return syntax_error(yaml, survey->error);
		if (events > MAX_EVENTS)
			ret = layout_fail(survey->error, event.start_mark.line + 1,
					  "this is too long for a layout");
		else
			ret = check_event(survey, &event);
		ended = event.type == YAML_STREAM_END_EVENT;
		yaml_event_delete(&event);
	}
	return ret;
}

int layout_load_yaml(const char *text, yaml_document_t *document, struct layout_error *error)
{
	struct survey survey = { .error = error, .cursor = text };
	enum { LIMITS, EVENTS, LOAD };
	int ret = 0;

	for (int pass = LIMITS; pass <= LOAD && !ret; pass++) {
		yaml_parser_t yaml;

		if (!yaml_parser_initialize(&yaml)) {
			ret = -ENOMEM;
			break;
		}
		yaml_parser_set_input_string(&yaml, (const unsigned char *)text, strlen(text));
		if (pass == LIMITS)
			ret = check_limits(&yaml, &survey);
		else if (pass == EVENTS)
			ret = check_events(&yaml, &survey);
		else if (!yaml_parser_load(&yaml, document))
			ret = syntax_error(&yaml, error);
		yaml_parser_delete(&yaml);
	}

	tdestroy(survey.aliases, free);
	return ret;
}
