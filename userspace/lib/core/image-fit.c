// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Scaling by area: a new pixel is the mean of the old ones that it covers.
 * Reductions do not alias, and whole-number enlargements stay sharp. It is all
 * integer arithmetic, so every machine gets the same pixels, which matters for
 * a picture that is stored in a display and again in a firmware file.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "image-private.h"

/* Along one axis: @from_size pixels at @from become @to_size pixels at @to. */
struct span {
	size_t from, from_size, to, to_size;
};

static struct span centre(size_t from_all, size_t from_size, size_t to_all, size_t to_size)
{
	return (struct span){ (from_all - from_size) / 2, from_size,
			      (to_all - to_size) / 2, to_size };
}

static size_t smaller(size_t a, size_t b)
{
	return a < b ? a : b;
}

/* @size * @mul / @div, but between 1 and @limit. */
static size_t scaled(uint64_t size, uint64_t mul, uint64_t div, size_t limit)
{
	return smaller((size * mul + div / 2) / div ?: 1, limit);
}

/* Plans one axis; the "other" sizes are those across it. */
static struct span plan(enum hmi_fit fit, size_t from, size_t to, size_t other_from,
			size_t other_to)
{
	switch (fit) {
	case HMI_FIT_CONTAIN:
		return centre(from, from, to, scaled(from, other_to, other_from, to));
	case HMI_FIT_COVER:
		return centre(from, scaled(to, other_from, other_to, from), to, to);
	case HMI_FIT_CENTER:
		return centre(from, smaller(from, to), to, smaller(from, to));
	default:
		return centre(from, from, to, to);
	}
}

/*
 * In units of which an old pixel has to_size and a new one from_size: how much
 * of new pixel @to old pixel @from covers. Sides are below 2^16, so this fits.
 */
static uint32_t overlap(const struct span *span, size_t from, size_t to)
{
	size_t start = from * span->to_size, end = start + span->to_size;
	size_t low = to * span->from_size, high = low + span->from_size;

	return start < high ? smaller(end, high) - (start > low ? start : low) : 0;
}

static size_t first_covered(const struct span *span, size_t to)
{
	return to * span->from_size / span->to_size;
}

static void add_row(const uint32_t *row, const struct span *across, uint64_t weight,
		    uint64_t (*sums)[3])
{
	for (size_t to = 0; to < across->to_size; to++) {
		uint32_t red = 0, green = 0, blue = 0, part;

		for (size_t x = first_covered(across, to); (part = overlap(across, x, to)); x++) {
			red += part * (row[x] >> 16 & 0xff);
			green += part * (row[x] >> 8 & 0xff);
			blue += part * (row[x] & 0xff);
		}
		sums[to][0] += weight * red;
		sums[to][1] += weight * green;
		sums[to][2] += weight * blue;
	}
}

static int resample(const struct hmi_image *from, struct hmi_image *to,
		    const struct span *across, const struct span *down)
{
	const uint32_t *source = from->pixels + down->from * from->width + across->from;
	uint32_t *row = to->pixels + down->to * to->width + across->to;
	uint64_t area = (uint64_t)across->from_size * down->from_size;
	uint64_t (*sums)[3];

	if (across->from_size == across->to_size && down->from_size == down->to_size) {
		for (size_t y = 0; y < down->to_size; y++, row += to->width)
			memcpy(row, source + y * from->width, across->to_size * sizeof(*row));
		return 0;
	}

	if (!area)
		return -EINVAL;

	sums = malloc(across->to_size * sizeof(*sums));
	if (!sums)
		return -ENOMEM;
	for (size_t y = 0; y < down->to_size; y++, row += to->width) {
		uint32_t part;

		memset(sums, 0, across->to_size * sizeof(*sums));
		for (size_t i = first_covered(down, y); (part = overlap(down, i, y)); i++)
			add_row(source + i * from->width, across, part, sums);
		for (size_t x = 0; x < across->to_size; x++)
			row[x] = image_rgb((sums[x][0] + area / 2) / area,
					   (sums[x][1] + area / 2) / area,
					   (sums[x][2] + area / 2) / area);
	}
	free(sums);
	return 0;
}

int hmi_image_fit(const struct hmi_image *image, unsigned int width, unsigned int height,
		  enum hmi_fit fit, struct hmi_image **result)
{
	struct hmi_image *fitted;
	struct span across, down;
	int ret;

	if ((unsigned int)fit > HMI_FIT_CENTER)
		return -EINVAL;
	ret = hmi_image_new(width, height, &fitted);
	if (ret)
		return ret;

	across = plan(fit, image->width, width, image->height, height);
	down = plan(fit, image->height, height, image->width, width);
	ret = resample(image, fitted, &across, &down);
	if (ret)
		hmi_image_free(fitted);
	else
		*result = fitted;
	return ret;
}
