// SPDX-License-Identifier: GPL-2.0-only
/* hmictl lcd follow: shows the end of a stream as it grows. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "lines.h"

#define ROMS		"a00|ascii"
#define LONG_LINES	"wrap|scroll|cut"
/* A line that scrolls rests for this many steps at each end. */
#define REST_STEPS	4

enum long_lines { WRAP, SCROLL, CUT };

struct follower {
	struct hmi_lcd *lcd;
	int long_lines;
	long step_ms;
	struct lines lines;
	bool moving;		/* a row scrolls */
	bool unread;		/* one has not yet shown its end */
};

/* What each row shows: a part of a line. */
struct rows {
	unsigned int columns, limit, count;
	struct {
		const char *text;
		size_t size;
	} row[LINES_KEPT];
};

/* The lines are valid UTF-8, so this cannot fail. */
static const char *after_cells(const char *text, unsigned int cells)
{
	return text + hmi_lcd_measure(text, cells);
}

/* Adds a row at the bottom, and returns the text that did not fit. */
static const char *add_row(struct rows *rows, const char *text)
{
	const char *rest = after_cells(text, rows->columns);

	if (rows->count == rows->limit)
		memmove(rows->row, rows->row + 1, --rows->count * sizeof(*rows->row));
	rows->row[rows->count].text = text;
	rows->row[rows->count++].size = rest - text;
	return rest;
}

static bool is_blank(const char *text)
{
	return !text[strspn(text, " ")];
}

/* Where a line starts on the screen, after it has scrolled for its age in steps. */
static const char *scrolled(struct follower *follower, const struct line *line,
			    unsigned int columns)
{
	unsigned int excess = 0, period, step;

	for (const char *rest = after_cells(line->text, columns); !is_blank(rest); excess++)
		rest = after_cells(rest, 1);
	if (!excess)
		return line->text;

	period = excess + 2 * REST_STEPS;
	follower->moving = true;
	follower->unread |= line->age < period;

	step = line->age % period;
	step = step < REST_STEPS ? 0 : step - REST_STEPS;
	return after_cells(line->text, step < excess ? step : excess);
}

static void lay_out(struct follower *follower, struct rows *rows)
{
	const struct lines *lines = &follower->lines;
	size_t first = lines->count > rows->limit ? lines->count - rows->limit : 0;

	follower->moving = false;
	follower->unread = false;
	for (size_t i = first; i < lines->count; i++) {
		const char *text = lines->line[i].text;

		if (follower->long_lines == SCROLL)
			text = scrolled(follower, &lines->line[i], rows->columns);
		do {
			text = add_row(rows, text);
		} while (follower->long_lines == WRAP && !is_blank(text));
	}
}

static int draw(struct follower *follower)
{
	char screen[LINES_KEPT * (LINE_BYTES + 1) + 1], *end = screen;
	struct rows rows = { };
	int ret;

	ret = hmi_lcd_get_size(follower->lcd, &rows.columns, &rows.limit);
	if (ret)
		return ret;
	if (!rows.limit || rows.limit > LINES_KEPT)
		return -ERANGE;

	lay_out(follower, &rows);
	for (unsigned int i = 0; i < rows.count; i++) {
		memcpy(end, rows.row[i].text, rows.row[i].size);
		end += rows.row[i].size;
		*end++ = '\n';
	}
	*end = '\0';

	ret = hmi_lcd_show(follower->lcd, screen);
	return ret < 0 ? ret : 0;
}

/* Returns how long it is until the next step, or -1 if nothing moves. */
static int time_to(const struct follower *follower, uint64_t step_at)
{
	uint64_t now = cli_now_ms();

	if (!follower->moving)
		return -1;
	return step_at > now ? (int)(step_at - now) : 0;
}

static void step(struct follower *follower)
{
	for (size_t i = 0; i < follower->lines.count; i++)
		follower->lines.line[i].age++;
}

/* Runs until the input has ended and every row has shown its end. */
static int follow_input(struct follower *follower, const char *name)
{
	/* The board's descriptor reports only its removal. */
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN }, { hmi_lcd_get_fd(follower->lcd), 0 } };
	uint64_t step_at = 0;
	char bytes[4096];
	int ret = 0;

	while (!ret && (fds[0].fd >= 0 || follower->unread)) {
		ret = cli_poll(fds, ARRAY_SIZE(fds), time_to(follower, step_at));
		if (ret < 0)
			break;

		if (time_to(follower, step_at) <= 0) {
			if (follower->moving)
				step(follower);
			step_at = cli_now_ms() + follower->step_ms;
		}
		if (fds[0].revents) {
			ssize_t got = read(STDIN_FILENO, bytes, sizeof(bytes));

			if (got < 0 && errno != EAGAIN && errno != EINTR)
				return cli_error(-errno, "cannot read the text");
			if (got > 0)
				lines_feed(&follower->lines, bytes, got);
			if (!got) {
				/* A zero byte ends a character that was cut short. */
				lines_feed(&follower->lines, "", 1);
				fds[0].fd = -1;
			}
		}
		ret = draw(follower);
	}

	if (cli_interrupted())
		return CLI_OK;
	ret = ret ?: hmi_lcd_sync(follower->lcd);
	return ret ? cli_error(ret, "cannot draw on %s", name) : CLI_OK;
}

static int follow(struct cli *cli)
{
	struct follower follower = { .step_ms = 300 };
	struct hmi_device *device;
	int ret, rom;

	ret = cli_parse_choice("--rom", cli_option(cli, "rom") ?: "a00", ROMS, &rom) ?:
	      cli_parse_choice("--long", cli_option(cli, "long") ?: "wrap", LONG_LINES,
			       &follower.long_lines) ?:
	      cli_option_int(cli, "step", 20, 10000, &follower.step_ms) ?:
	      cli_device(cli, HMI_KIND_LCD, &device);
	if (ret)
		return ret;

	ret = hmi_lcd_open(device, &follower.lcd) ?: hmi_lcd_set_rom(follower.lcd, rom);
	if (ret)
		ret = cli_error(ret, "cannot open %s", hmi_device_get_name(device));
	else
		ret = follow_input(&follower, hmi_device_get_name(device));
	hmi_lcd_close(follower.lcd);
	return ret;
}

static const struct cli_option options[] = {
	{ "long", LONG_LINES, "what becomes of a line that is wider than the display (wrap)" },
	{ "step", "MS", "how long a scrolling line takes to move by one cell (300)" },
	{ "rom", ROMS, "the display's character ROM; ascii suits any (a00)" },
	{ }
};

static const struct cli_command follow_commands[] = {
	{
		.name = "follow", .summary = "show the lines of stdin as they come",
		.help =
		"Older lines scroll up. Colours, other escape sequences and control characters are dropped, and bytes that are not UTF-8 appear as question marks. After a carriage return, new text replaces the line.\n"
		"At the end of the input, a line that scrolls is shown to its end once.",
		.options = options, .run = follow,
	},
};

CLI_COMMANDS("lcd", follow_commands)
