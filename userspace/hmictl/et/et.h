/* SPDX-License-Identifier: GPL-2.0-only */
/* What the "hmictl et" commands share. */
#ifndef HMICTL_ET_H
#define HMICTL_ET_H

#include "cli.h"

/* What et_run() does around a command */
#define ET_DRAWS	0x1		/* holds the screen, and keeps the result on it */
#define ET_PAINTS	(0x2 | ET_DRAWS)	/* and first sets --color and --background */
#define ET_WRITES	0x4		/* insists on --allow-writes */
#define ET_NO_SYNC	0x8		/* does not wait for the display afterwards */

struct et_job {
	struct cli *cli;
	struct hmi_et *et;
	unsigned int persist;	/* HMI_ET_PERSIST with --allow-writes */
	/*
	 * The arguments, by their names in the command's usage: a choice "a|b" is
	 * its index, a COLOR is RGB565, text is 0, and all else is a number.
	 */
	unsigned int *n;
	uint16_t *words;	/* the same in 16 bits */
	size_t count;
	uint16_t color, background;
	struct cli_progress progress;
};

/* @action returns 0, an error of libhmi's, or an exit code after saying why. */
int et_run(struct cli *cli, unsigned int how, int (*action)(struct et_job *job));

/* Makes the run function of a command from its action. */
#define ET_ACTION(action, how)				\
	static int run_##action(struct cli *cli)	\
	{						\
		return et_run(cli, how, action);	\
	}

/* The part of a struct cli_command that all have. @shared is one of the tables below. */
#define ET_COMMAND(action, shared) .run = run_##action, .flags = CLI_TTY, .more_options = (shared)

/* Each table has the options of the one before it, except the last. */
extern const struct cli_option et_link_options[], et_draw_options[], et_paint_options[];
extern const struct cli_option et_write_options[];

#define ET_COLOR_OPTION		{ "color", "COLOR", "a name, #RRGGBB or 0xRGB565 (white)" }

/* arguments.c: those that return a number return an exit code */
int et_parse_arguments(struct et_job *job);
int et_parse_color(const char *what, const char *text, uint16_t *color);
/* @count numbers with @separator between them. Leaves @values alone without the option. */
int et_option_numbers(const struct et_job *job, const char *name, char separator,
		      unsigned int *values, size_t count);
#define et_option(job, name, value) et_option_numbers(job, name, 0, value, 1)
/* The index of an option's value among its choices, or 0 if it was not given. */
int et_option_choice(const struct et_job *job, const char *name);
/* Bytes in hexadecimal, from argument @first on. */
int et_parse_hex(const struct et_job *job, int first, uint8_t *bytes, size_t size, size_t *len);
/* A whole file, or standard input for "-". The caller frees *@data. */
int et_read_file(const char *path, size_t limit, void **data, size_t *size);
int et_load_screen(const struct et_job *job, const char *path, const uint16_t **pixels);
/* The result lasts until the next call. */
const char *et_hex(const uint8_t *bytes, size_t len);
void et_print_words(const struct et_job *job, const char *key, const uint16_t *words, size_t count);

static inline struct hmi_et_point et_point(const unsigned int *n)
{
	return (struct hmi_et_point){ n[0], n[1] };
}

static inline struct hmi_et_rect et_rect(const unsigned int *n)
{
	return (struct hmi_et_rect){ n[0], n[1], n[2], n[3] };
}

#endif
