/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What hmictl's commands are written against. A command is a row in a table;
 * its --help, its part of the man page and its completion all come from there.
 */
#ifndef HMICTL_CLI_H
#define HMICTL_CLI_H

#include <poll.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <hmi.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#endif
#ifndef __printf
#define __printf(a, b)	__attribute__((__format__(printf, a, b)))
#endif

/* Exit codes. A function below that returns one has printed why, unless it is CLI_OK. */
enum {
	CLI_OK = 0,
	CLI_FAILED = 1,
	CLI_USAGE = 2,		/* a bad command line */
	CLI_NO_DEVICE = 3,	/* none, several, or gone */
	CLI_NO_REPLY = 4,
	CLI_DENIED = 5,
	CLI_BAD_INPUT = 6,	/* a file or text that cannot be used */
	CLI_UNSUPPORTED = 7,	/* by this device or this build */
	CLI_BUSY = 8,
	CLI_INTERRUPTED = 130,
};

struct cli_option {
	const char *name;	/* without the dashes */
	const char *arg;	/* "DIR", or "a|b" to have it checked; NULL for a flag */
	const char *help;
};

struct cli;

#define CLI_MANY	(-1)	/* for max_args */

#define CLI_TTY		0x1	/* takes --tty, --baud and --parity */

struct cli_command {
	const char *name;	/* one word, or two for a further level: "eeprom read" */
	const char *args;	/* "ID IMAGE", "[on|off]", "FRAME..." */
	const char *summary;	/* one line, lower case, no full stop */
	const char *help;	/* optional sentences; "\n" starts a line, the rest is wrapped */
	int min_args, max_args;
	unsigned int flags;
	const struct cli_option *options;	/* ends with { } */
	const struct cli_option *more_options;	/* the same, for a table that commands share */
	int (*run)(struct cli *cli);		/* returns an exit code */
};

/* One parsed command line. Options may stand anywhere in it. */
struct cli {
	const struct cli_command *command;
	int argc;		/* the arguments after the command's name */
	char **argv;
	bool json;
	bool quiet;
	const char *device;	/* --device, or NULL */
	const char *tty;	/* --tty, or NULL */
	unsigned int baud;	/* --baud, or 0 */
	int parity;		/* --parity as an enum hmi_parity, or -1 */

	/* private */
	const char *path;
	struct cli_given *given;
	int n_given;
	struct hmi_device *found;
};

void cli_register(const char *group, const struct cli_command *commands, size_t count);

/* Adds an array of commands to @group ("et", or "" for the top). Any number of files may. */
#define CLI_COMMANDS(group, table)						\
	static void __attribute__((__constructor__)) register_##table(void)	\
	{									\
		cli_register(group, table,					\
			     sizeof(table) / sizeof(struct cli_command));	\
	}

int cli_main(int argc, char **argv);

/* Options and arguments */

bool cli_flag(const struct cli *cli, const char *name);
/* The last value given, or NULL. */
const char *cli_option(const struct cli *cli, const char *name);
/* For an option that may be repeated; NULL past the last. */
const char *cli_option_at(const struct cli *cli, const char *name, int index);
/* Leaves *value alone if the option was not given. Returns an exit code. */
int cli_option_int(const struct cli *cli, const char *name, long min, long max, long *value);
/* Decimal or 0x hexadecimal; @what names it in the error. Returns an exit code. */
int cli_parse_int(const char *what, const char *text, long min, long max, long *value);
/* The index of @text in "a|b|c", in any case. Returns an exit code. */
int cli_parse_choice(const char *what, const char *text, const char *choices, int *index);

/* Errors. All print "hmictl: ..." with control characters made harmless. */

/* Returns @code. */
__printf(2, 3) int cli_fail(int code, const char *fmt, ...);
/* Appends the words for @error, a negative errno, and returns the exit code that fits it. */
__printf(2, 3) int cli_error(int error, const char *fmt, ...);
__printf(1, 2) void cli_warn(const char *fmt, ...);

/* Devices and files */

/* The device that --device names, or the only one of @kind. Do not free it. */
int cli_device(struct cli *cli, enum hmi_kind kind, struct hmi_device **device);
/* The same for a name given as an argument. */
int cli_device_named(struct cli *cli, enum hmi_kind kind, const char *name,
		     struct hmi_device **device);
/* Whether it is a knob that has sent nothing yet, and so may be at rest or missing. */
bool cli_is_unheard(const struct hmi_device *device);
/* Explains an error from hmi_tty_open() on --tty, and returns the exit code. */
int cli_tty_error(const struct cli *cli, int error);

#define CLI_FIT_OPTION \
	{ "fit", "contain|cover|stretch|center", "how to fit a picture of another size" }

/* Loads a picture and, unless @width is 0, fits it as --fit says. Returns an exit code. */
int cli_load_image(const struct cli *cli, const char *path, unsigned int width,
		   unsigned int height, struct hmi_image **image);

/* Output */

struct json_object;

/* Results are json-c objects. These add to one, or append to an array if @key is NULL. */
struct json_object *out_new(void);
struct json_object *out_object(struct json_object *parent, const char *key);
struct json_object *out_array(struct json_object *parent, const char *key);
/* Bytes that are not UTF-8 become U+FFFD; a NULL @value becomes null. */
void out_string(struct json_object *parent, const char *key, const char *value);
__printf(3, 4) void out_format(struct json_object *parent, const char *key, const char *fmt, ...);
void out_int(struct json_object *parent, const char *key, int64_t value);
void out_double(struct json_object *parent, const char *key, double value, int decimals);
void out_bool(struct json_object *parent, const char *key, bool value);

/* Prints and frees @result: one line of JSON with --json, else "key: value" lines. */
void cli_print(const struct cli *cli, struct json_object *result);
/* The same, but without --json it prints the one line given. Both flush. */
__printf(3, 4)
void cli_print_line(const struct cli *cli, struct json_object *result, const char *fmt, ...);
/* Prints a line, showing control characters (newlines too) and bad UTF-8 as \xNN. */
__printf(1, 2) void cli_line(const char *fmt, ...);

/* Progress on stderr, with the time left; silent for what ends within half a second. */
struct cli_progress {
	const char *label;
	uint64_t start_ms, shown_ms;
	bool quiet, shown;
};

void cli_progress_start(const struct cli *cli, struct cli_progress *progress, const char *label);
void cli_progress_update(struct cli_progress *progress, uint64_t done, uint64_t total);
void cli_progress_end(struct cli_progress *progress);

/*
 * Ctrl-C, SIGTERM and SIGHUP do not kill hmictl. They make a blocking call
 * return EINTR; finish the frame on the wire, then return CLI_INTERRUPTED (or
 * CLI_OK from a command that runs until stopped). A command that goes on computing
 * is ended after a quarter of a second.
 */
bool cli_interrupted(void);
/* Lifts that limit, for a command that still has results to write out after a signal. */
void cli_save_work_on_signal(void);
/* poll(2), but -EINTR also if the signal came before the call. */
int cli_poll(struct pollfd *fds, size_t count, int timeout_ms);
/* Waits for @fd to be readable: 1, 0 on time-out, or -EINTR. With @fd -1, a sleep. */
int cli_wait(int fd, int timeout_ms);
uint64_t cli_now_ms(void);

#endif
