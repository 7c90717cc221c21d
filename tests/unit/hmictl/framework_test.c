// SPDX-License-Identifier: GPL-2.0-only
/* hmictl's parser, output, progress and signals, through commands made for the test. */
#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>
#include <json-c/json.h>

#include "hmictl/cli.h"

static int echo(struct cli *cli)
{
	struct json_object *result = out_new();

	out_string(result, "text", cli->argv[0]);
	if (cli_flag(cli, "colour"))
		out_string(result, "colour", cli_option(cli, "colour"));
	cli_print(cli, result);
	return CLI_OK;
}

static int fail_with(struct cli *cli)
{
	long error;

	return cli_parse_int("ERRNO", cli->argv[0], 1, 200, &error) ?: cli_error(-error, "failed");
}

static int transfer(struct cli *cli)
{
	struct cli_progress progress;

	cli_progress_start(cli, &progress, "sending");
	/* As if 100 parts of 101 had taken 2950 s. */
	if (cli->argc)
		progress.start_ms -= 2950000;
	cli_progress_update(&progress, 100, 101);
	cli_progress_end(&progress);
	return CLI_OK;
}

/* The signal comes before the wait, which is when poll(2) would miss it. */
static int wait_for_ever(struct cli *cli)
{
	long number;

	cli_parse_int("SIGNAL", cli->argv[0], 1, 64, &number);
	raise(number);
	cli_line("frame finished");
	return cli_error(cli_wait(-1, -1), "waiting");
}

static const struct cli_option options[] = { { "colour", "red|green", "which" }, { } };

static const struct cli_command commands[] = {
	{ "echo", "TEXT", "", .min_args = 1, .max_args = 1, .options = options, .run = echo },
	{ "fail", "ERRNO", "", .min_args = 1, .max_args = 1, .run = fail_with },
	{ "transfer", "[slow]", "", .max_args = 1, .run = transfer },
	{ "wait", "SIGNAL", "", .min_args = 1, .max_args = 1, .run = wait_for_ever },
};

CLI_COMMANDS("test", commands)

static char output[4096];

/* Returns the exit code. Both streams are in @output. */
static int run(const char *const *argv)
{
	FILE *file = tmpfile();
	int argc = 0, status;

	while (argv[argc])
		argc++;
	fflush(stdout);
	if (!fork()) {
		dup2(fileno(file), STDOUT_FILENO);
		dup2(fileno(file), STDERR_FILENO);
		_exit(cli_main(argc, (char **)argv));
	}
	wait(&status);
	rewind(file);
	output[fread(output, 1, sizeof(output) - 1, file)] = '\0';
	fclose(file);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

#define CHECK(code, expected, ...) do {							\
	int exit_code = run((const char *[]){ "hmictl", __VA_ARGS__, NULL });		\
											\
	assert_string_equal(output, expected);						\
	assert_int_equal(exit_code, code);						\
} while (0)

static void options_stand_anywhere(void **state)
{
	const char *both = "{\"text\":\"a\",\"colour\":\"red\"}\n";

	CHECK(0, both, "--json", "--colour", "red", "test", "echo", "a");
	CHECK(0, both, "test", "echo", "a", "--colour=red", "-j");
	CHECK(0, "text: -5\n", "test", "echo", "-5");
	CHECK(0, "text: --json\n", "test", "echo", "--", "--json");
}

static void a_bad_command_line_is_explained(void **state)
{
	CHECK(2, "hmictl: unknown command 'x'; see 'hmictl test --help'\n", "test", "x");
	CHECK(2, "hmictl: too few arguments; usage: hmictl test echo TEXT\n", "test", "echo");
	CHECK(2, "hmictl: --colour needs a value: red|green\n", "test", "echo", "a", "--colour");
	CHECK(2, "hmictl: --colour must be one of red|green, not 're'\n",
	      "test", "echo", "a", "--colour=re");
	CHECK(2, "hmictl: unknown option --colour; see 'hmictl test fail --help'\n",
	      "--colour=red", "test", "fail", "1");
	CHECK(2, "hmictl: ERRNO must be a number from 1 to 200, not '1x'\n", "test", "fail", "1x");
}

static void errors_have_their_exit_codes(void **state)
{
	static const int codes[][2] = {
		{ EIO, 1 }, { ENODEV, 3 }, { ETIMEDOUT, 4 }, { EACCES, 5 }, { EILSEQ, 6 },
		{ EOPNOTSUPP, 7 }, { EBUSY, 8 }, { EINTR, 130 },
	};
	char number[8];

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		snprintf(number, sizeof(number), "%d", codes[i][0]);
		assert_int_equal(run((const char *[]){ "hmictl", "test", "fail", number, NULL }),
				 codes[i][1]);
	}
}

static void text_cannot_command_the_terminal(void **state)
{
	CHECK(0, "text: \\x1b]0;x\\x07\\x0aforged: 1\\x0d\n",
	      "test", "echo", "\033]0;x\a\nforged: 1\r");
	/* CSI as a byte, as UTF-8 and as an overlong ESC; then a right-to-left override. */
	CHECK(2, "hmictl: unknown command '\\x9b \\xc2\\x9b \\xc0\\x9b'; see 'hmictl --help'\n",
	      "\x9b \xc2\x9b \xc0\x9b");
	CHECK(0, "text: \\xe2\\x80\\xae\\xe2\\x80\\xac\n",
	      "test", "echo", "\xe2\x80\xae\xe2\x80\xac");
	CHECK(0, "text: 93 °C 咖啡 %n%s\n", "test", "echo", "93 °C 咖啡 %n%s");
	CHECK(2, "hmictl: unknown command '\\x1b[2J%n'; see 'hmictl --help'\n", "\033[2J%n");
}

static void text_cannot_break_out_of_json(void **state)
{
	char text[200] = "\",\"forged\":\"1\\\xc2\x9b\xe2\x80\xa8";
	struct json_object *parsed;

	for (int byte = 1, at = strlen(text); byte < 0x80; byte++)
		text[at++] = byte;
	assert_int_equal(run((const char *[]){ "hmictl", "-j", "test", "echo", text, NULL }), 0);
	for (const char *at = output; at[1]; at++)
		assert_in_range(*at, ' ', '~');

	parsed = json_tokener_parse(output);
	assert_int_equal(json_object_object_length(parsed), 1);
	assert_string_equal(json_object_get_string(json_object_object_get(parsed, "text")), text);
	json_object_put(parsed);

	CHECK(0, "{\"text\":\"a\xef\xbf\xbd\xef\xbf\xbd\"}\n", "-j", "test", "echo", "a\xff\xe2");
}

static void only_a_long_transfer_shows_the_time_left(void **state)
{
	CHECK(0, "sending  99%, 0:30 left\n", "test", "transfer", "slow");
	CHECK(0, "", "test", "transfer", "slow", "--quiet");
	CHECK(0, "", "test", "transfer");
}

static void a_signal_lets_the_command_finish_its_frame(void **state)
{
	static const char *const signals[] = { "2", "13", "15" };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		CHECK(130, "frame finished\nhmictl: waiting: interrupted\n",
		      "test", "wait", signals[i]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(options_stand_anywhere),
		cmocka_unit_test(a_bad_command_line_is_explained),
		cmocka_unit_test(errors_have_their_exit_codes),
		cmocka_unit_test(text_cannot_command_the_terminal),
		cmocka_unit_test(text_cannot_break_out_of_json),
		cmocka_unit_test(only_a_long_transfer_shows_the_time_left),
		cmocka_unit_test(a_signal_lets_the_command_finish_its_frame),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
