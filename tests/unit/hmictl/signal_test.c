// SPDX-License-Identifier: GPL-2.0-only
/* A signal ends a command that never looks whether one has come. */
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#include "hmictl/cli.h"

static int compute(struct cli *cli)
{
	uint64_t end = cli_now_ms() + 120000;

	raise(SIGTERM);
	while (cli_now_ms() < end)
		;
	return CLI_OK;
}

static int wait_too_late(struct cli *cli)
{
	raise(SIGINT);
	return sleep(120) ? CLI_INTERRUPTED : CLI_OK;
}

static const struct cli_command stubborn_commands[] = {
	{ .name = "test-compute", .summary = "", .run = compute },
	{ .name = "test-wait", .summary = "", .run = wait_too_late },
};

CLI_COMMANDS("", stubborn_commands)

static void assert_interrupted(char *command)
{
	pid_t child = fork();
	int status;

	if (!child)
		_exit(cli_main(2, (char *[]){ "hmictl", command, NULL }));
	assert_int_equal(waitpid(child, &status, 0), child);
	assert_true(WIFEXITED(status));
	assert_int_equal(WEXITSTATUS(status), CLI_INTERRUPTED);
}

static void a_long_computation_is_ended(void **state)
{
	assert_interrupted("test-compute");
}

static void a_wait_that_began_after_the_signal_is_ended(void **state)
{
	assert_interrupted("test-wait");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_long_computation_is_ended),
		cmocka_unit_test(a_wait_that_began_after_the_signal_is_ended),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
