// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "fd.h"
#include "line.h"

#if HAVE_GPIOD

#include <gpiod.h>

#define CONSUMER "libhmi"

struct line {
	struct gpiod_chip *chip;
	unsigned int offset;
	int fd;
#if HAVE_GPIOD_V2
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *edges;
#else
	struct gpiod_line *request;
#endif
};

#if HAVE_GPIOD_V2

static bool chip_is(struct gpiod_chip *chip, const char *name)
{
	struct gpiod_chip_info *info = gpiod_chip_get_info(chip);
	bool match;

	if (!info)
		return false;
	match = !strcmp(name, gpiod_chip_info_get_name(info)) ||
		!strcmp(name, gpiod_chip_info_get_label(info));
	gpiod_chip_info_free(info);
	return match;
}

static int chip_find_line(struct gpiod_chip *chip, const char *name)
{
	return gpiod_chip_get_line_offset_from_name(chip, name);
}

static int request(struct line *line, enum line_mode mode, bool edges)
{
	struct gpiod_request_config *consumer = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	int ret = -ENOMEM;

	if (!line->edges)
		line->edges = gpiod_edge_event_buffer_new(1);
	if (!consumer || !settings || !config || !line->edges)
		goto out;

	gpiod_request_config_set_consumer(consumer, CONSUMER);
	gpiod_line_settings_set_direction(settings, mode == LINE_INPUT ?
					  GPIOD_LINE_DIRECTION_INPUT : GPIOD_LINE_DIRECTION_OUTPUT);
	if (mode == LINE_OUTPUT_HIGH)
		gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_ACTIVE);
	if (edges)
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	if (gpiod_line_config_add_line_settings(config, &line->offset, 1, settings))
		goto out;

	line->request = gpiod_chip_request_lines(line->chip, consumer, config);
	ret = line->request ? 0 : -errno;
	if (!ret && edges)
		line->fd = gpiod_line_request_get_fd(line->request);
out:
	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);
	gpiod_request_config_free(consumer);
	return ret;
}

static void release(struct line *line)
{
	if (line->request)
		gpiod_line_request_release(line->request);
	gpiod_edge_event_buffer_free(line->edges);
}

static int read_edge(struct line *line)
{
	return gpiod_line_request_read_edge_events(line->request, line->edges, 1);
}

static int read_level(struct line *line)
{
	return gpiod_line_request_get_value(line->request, line->offset);
}

static int write_level(struct line *line, bool high)
{
	return gpiod_line_request_set_value(line->request, line->offset,
					    high ? GPIOD_LINE_VALUE_ACTIVE :
						   GPIOD_LINE_VALUE_INACTIVE);
}

#else /* libgpiod 1.6 */

static bool chip_is(struct gpiod_chip *chip, const char *name)
{
	return !strcmp(name, gpiod_chip_name(chip)) || !strcmp(name, gpiod_chip_label(chip));
}

static int chip_find_line(struct gpiod_chip *chip, const char *name)
{
	struct gpiod_line *found = gpiod_chip_find_line(chip, name);

	return found ? (int)gpiod_line_offset(found) : -1;
}

static int request(struct line *line, enum line_mode mode, bool edges)
{
	struct gpiod_line *wanted = gpiod_chip_get_line(line->chip, line->offset);
	int ret;

	if (!wanted)
		return -errno;

	if (edges)
		ret = gpiod_line_request_both_edges_events(wanted, CONSUMER);
	else if (mode == LINE_INPUT)
		ret = gpiod_line_request_input(wanted, CONSUMER);
	else
		ret = gpiod_line_request_output(wanted, CONSUMER, mode == LINE_OUTPUT_HIGH);
	if (ret)
		return -errno;

	line->request = wanted;
	if (edges)
		line->fd = gpiod_line_event_get_fd(wanted);
	return 0;
}

static void release(struct line *line)
{
	if (line->request)
		gpiod_line_release(line->request);
}

static int read_edge(struct line *line)
{
	struct gpiod_line_event event;

	return gpiod_line_event_read(line->request, &event);
}

static int read_level(struct line *line)
{
	return gpiod_line_get_value(line->request);
}

static int write_level(struct line *line, bool high)
{
	return gpiod_line_set_value(line->request, high);
}

#endif

/* Opens the chip called @name, or with @by_line the one that has a line of that name. */
static int find_chip(struct line *line, const char *name, bool by_line)
{
	int ret = -ENOENT;
	glob_t chips;

	if (!by_line && name[0] == '/') {
		line->chip = gpiod_chip_open(name);
		return line->chip ? 0 : -errno;
	}

	if (glob("/dev/gpiochip*", 0, NULL, &chips))
		return -ENOENT;
	for (size_t i = 0; i < chips.gl_pathc && !line->chip; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(chips.gl_pathv[i]);
		int offset;

		if (!chip) {
			/* It may be the one: "permission denied" says more than "not found". */
			ret = -errno;
			continue;
		}
		offset = by_line ? chip_find_line(chip, name) : -1;
		if (offset >= 0)
			line->offset = offset;
		if (by_line ? offset >= 0 : chip_is(chip, name))
			line->chip = chip;
		else
			gpiod_chip_close(chip);
	}
	globfree(&chips);
	return line->chip ? 0 : ret;
}

static int find_line(struct line *line, const char *spec)
{
	const char *colon = strrchr(spec, ':');
	unsigned long offset;
	char *chip;
	int ret;

	if (!colon || !colon[1] || colon[1 + strspn(colon + 1, "0123456789")])
		return find_chip(line, spec, true);

	offset = strtoul(colon + 1, NULL, 10);
	if (offset > INT_MAX)
		return -ENOENT;
	line->offset = offset;

	chip = strndup(spec, colon - spec);
	if (!chip)
		return -ENOMEM;
	ret = find_chip(line, chip, false);
	free(chip);
	return ret;
}

int line_open(const char *spec, enum line_mode mode, struct line **result)
{
	struct line *line = calloc(1, sizeof(*line));
	int ret;

	if (!line)
		return -ENOMEM;
	line->fd = -1;

	ret = fd_fill_standard() ?: find_line(line, spec);
	if (!ret) {
		ret = request(line, mode, mode == LINE_INPUT);
		if (ret && mode == LINE_INPUT)
			ret = request(line, mode, false);
	}
	if (ret) {
		line_close(line);
		/* EINVAL is libgpiod's word for an offset past the chip's last line. */
		return ret == -EINVAL ? -ENOENT : ret;
	}
	*result = line;
	return 0;
}

void line_close(struct line *line)
{
	if (!line)
		return;
	release(line);
	if (line->chip)
		gpiod_chip_close(line->chip);
	free(line);
}

int line_get(struct line *line)
{
	struct pollfd edge = { .fd = line->fd, .events = POLLIN };
	int level;

	/* Bounded, so that a line that never stops changing cannot hold the caller. */
	for (int i = 0; i < 64 && poll(&edge, 1, 0) > 0; i++)
		if (read_edge(line) < 0)
			return -errno;

	level = read_level(line);
	return level < 0 ? -errno : level;
}

int line_set(struct line *line, int level)
{
	return write_level(line, level) ? -errno : 0;
}

int line_get_fd(struct line *line)
{
	return line->fd;
}

#else /* !HAVE_GPIOD */

int line_open(const char *spec, enum line_mode mode, struct line **line)
{
	return -ENOSYS;
}

void line_close(struct line *line)
{
}

int line_get(struct line *line)
{
	return -ENOSYS;
}

int line_set(struct line *line, int level)
{
	return -ENOSYS;
}

int line_get_fd(struct line *line)
{
	return -1;
}

#endif
