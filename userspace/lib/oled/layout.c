// SPDX-License-Identifier: LGPL-2.1-or-later
/* Layouts, from a file and to and from the driver. */
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "config.h"
#include "fd.h"
#include "oled-private.h"

#if !HAVE_YAML
int layout_parse_yaml(const char *text, struct hmi_oled_layout *layout, struct layout_error *error)
{
	layout_fail(error, 0, "libhmi was built without libyaml");
	return -ENOSYS;
}

int hmi_oled_layout_format(const struct hmi_oled_layout *layout, char **text)
{
	return -ENOSYS;
}
#endif

/* One stray space before a key is an error in YAML, though its meaning is plain. */
static int parse_text(char *text, struct hmi_oled_layout *layout, struct layout_error *error)
{
	struct layout_error second = *error;
	char *aligned;
	int ret;

	ret = layout_parse_yaml(text, layout, error);
	if (ret != -EBADMSG)
		return ret;

	ret = layout_realign(text, &aligned, error);
	if (ret)
		return ret;
	memset(layout->notes, 0, layout->count * sizeof(*layout->notes));
	memset(layout, 0, layout->count * sizeof(*layout->pages) +
			  offsetof(struct hmi_oled_layout, pages));
	ret = layout_parse_yaml(aligned, layout, &second);
	free(aligned);

	if (!ret || (error->in_syntax && (!second.in_syntax || second.line > error->line)))
		*error = second;
	return ret;
}

static int explain(int ret, const char *name, const struct layout_error *error, char *text,
		   size_t size)
{
	const char *words = ret == -EBADMSG || ret == -ENOSYS ? error->text :
			    ret == -EFBIG ? "a layout may have at most 1 MiB" : strerror(-ret);

	if (!text)
		return ret;
	if (ret == -EBADMSG && error->line)
		snprintf(text, size, "%s:%zu: %s", name, error->line, words);
	else
		snprintf(text, size, "%s: %s", name, words);
	return ret;
}

static int keep_warnings(struct hmi_oled_layout *layout, const char *name,
			 const struct layout_error *error)
{
	for (size_t i = 0; i < error->n_warnings; i++) {
		if (asprintf(&layout->warnings[i], "%s:%zu: %s", name, error->warnings[i].line,
			     error->warnings[i].text) < 0) {
			layout->warnings[i] = NULL;
			return -ENOMEM;
		}
	}
	return 0;
}

const char *hmi_oled_layout_get_warning(const struct hmi_oled_layout *layout, size_t index)
{
	return index < LAYOUT_MAX_WARNINGS ? layout->warnings[index] : NULL;
}

int hmi_oled_layout_parse(const void *data, size_t size, const char *name,
			  struct hmi_oled_layout **result, char *error_text, size_t error_size)
{
	struct hmi_oled_layout *layout = NULL;
	struct layout_error error = { };
	char *text = NULL;
	int ret;

	ret = size > LAYOUT_MAX_BYTES ? -EFBIG : layout_decode(data, size, &text, &error);
	if (!ret) {
		layout = calloc(1, sizeof(*layout));
		ret = layout ? parse_text(text, layout, &error) : -ENOMEM;
	}
	free(text);

	if (!ret)
		ret = keep_warnings(layout, name ?: "", &error);
	if (ret) {
		hmi_oled_layout_free(layout);
		return explain(ret, name, &error, error_text, error_size);
	}
	*result = layout;
	return 0;
}

int hmi_oled_layout_read(const char *path, struct hmi_oled_layout **layout, char *error_text,
			 size_t error_size)
{
	static const struct layout_error none;
	char *data = malloc(LAYOUT_MAX_BYTES + 1);
	FILE *file = data && !fd_fill_standard() ? fopen(path, "re") : NULL;
	size_t size = file ? fread(data, 1, LAYOUT_MAX_BYTES + 1, file) : 0;
	int ret;

	if (!file || ferror(file))
		ret = explain(-errno, path, &none, error_text, error_size);
	else
		ret = hmi_oled_layout_parse(data, size, path, layout, error_text, error_size);

	if (file)
		fclose(file);
	free(data);
	return ret;
}

const struct hmi_oled_page *hmi_oled_layout_get_page(const struct hmi_oled_layout *layout,
						     const char *page)
{
	int number = page ? oled_number_from_word(page) : (int)layout->shown;

	if (!page || number >= 0)
		return number < (int)layout->count ? &layout->pages[number] : NULL;
	for (unsigned int i = 0; i < layout->count; i++)
		if (*page && !strcasecmp(layout->pages[i].name, page))
			return &layout->pages[i];
	return NULL;
}

void hmi_oled_layout_free(struct hmi_oled_layout *layout)
{
	for (size_t i = 0; layout && i < LAYOUT_MAX_WARNINGS; i++)
		free(layout->warnings[i]);
	free(layout);
}

static bool has_quantities(const struct hmi_oled_notes *notes)
{
	for (int slot = 0; slot < HMI_OLED_ITEMS; slot++)
		if (oled_has_quantity(&notes->items[slot]))
			return true;
	return false;
}

int layout_version(const struct hmi_oled_layout *layout)
{
	for (unsigned int i = 0; i < layout->count; i++)
		if (has_quantities(&layout->notes[i]))
			return 2;
	return 1;
}

int hmi_oled_set_layout(struct hmi_oled *oled, const struct hmi_oled_layout *layout)
{
	struct hmi_oled_noted_pages arg = {
		.pages.pages = (uintptr_t)layout->pages,
		.pages.count = layout->count,
		.pages.page = layout->shown,
		.notes = (uintptr_t)layout->notes,
	};
	int ret = oled_ioctl(oled, HMI_OLED_SET_NOTED_PAGES, &arg);

	/* The driver of release 1.0 keeps no notes. */
	if (ret != -ENOTTY)
		return ret;
	if (layout_version(layout) > 1)
		return -EOPNOTSUPP;
	return oled_ioctl(oled, HMI_OLED_SET_PAGES, &arg.pages);
}

static int read_noted_page(struct hmi_oled *oled, unsigned int number, struct hmi_oled_page *page,
			   struct hmi_oled_notes *notes)
{
	struct hmi_oled_noted_pages arg = {
		.pages = { .pages = (uintptr_t)page, .count = 1, .page = number },
		.notes = (uintptr_t)notes,
	};
	int ret = oled_ioctl(oled, HMI_OLED_GET_NOTED_PAGE, &arg);

	if (ret == -ENOTTY)
		return oled_read_page(oled, number, page);
	for (int slot = 0; !ret && slot < HMI_OLED_ITEMS; slot++)
		oled_quantity_follow(&notes->items[slot], &page->items[slot]);
	return ret;
}

int64_t oled_read_pages(struct hmi_oled *oled, struct hmi_oled_layout *layout)
{
	struct hmi_oled_status status = { };
	int ret = oled_ioctl(oled, HMI_OLED_GET_STATUS, &status);

	for (unsigned int i = 0; i < HMI_OLED_PAGES && !ret; i++)
		if (status.pages & BIT(i))
			ret = read_noted_page(oled, i, &layout->pages[i], &layout->notes[i]);
	if (ret)
		return ret;

	layout->shown = status.page;
	return status.pages;
}

/* Moves the pages that have a bit in @held to the front. */
static void close_gaps(struct hmi_oled_layout *layout, uint32_t held)
{
	unsigned int shown = layout->shown;

	layout->shown = 0;
	for (unsigned int i = 0; i < HMI_OLED_PAGES; i++) {
		if (!(held & BIT(i)))
			continue;
		if (i == shown)
			layout->shown = layout->count;
		if (i != layout->count) {
			layout->pages[layout->count] = layout->pages[i];
			layout->notes[layout->count] = layout->notes[i];
		}
		layout->count++;
	}
}

int hmi_oled_get_layout(struct hmi_oled *oled, struct hmi_oled_layout **result)
{
	struct hmi_oled_layout *layout = calloc(1, sizeof(*layout));
	int64_t held;

	if (!layout)
		return -ENOMEM;

	held = oled_read_pages(oled, layout);
	if (held <= 0) {
		free(layout);
		return held ? (int)held : -ENODATA;
	}

	close_gaps(layout, held);
	*result = layout;
	return 0;
}
