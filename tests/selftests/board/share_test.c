// SPDX-License-Identifier: GPL-2.0-only
/* The folders that the guest shares with the host */
#include <fcntl.h>

#include "kselftest_harness.h"

#include "board.h"

#define LINE	"One line of a program's log\n"
#define LINES	200

FIXTURE(share) {
	char path[PATH_MAX];
};

FIXTURE_VARIANT(share) {
	const char *folder;
};

FIXTURE_VARIANT_ADD(share, out) { "/out" };
FIXTURE_VARIANT_ADD(share, src) { "/src/build" };

FIXTURE_SETUP(share)
{
	snprintf(self->path, sizeof(self->path), "%s/share-test-%s", variant->folder,
		 getenv("KERNEL"));
}

FIXTURE_TEARDOWN(share)
{
	unlink(self->path);
}

TEST_F_TIMEOUT(share, a_log_can_be_read_while_it_is_written, 600)
{
	int fd = open(self->path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND, 0644);
	pid_t reader;

	ASSERT_LE(0, fd);
	reader = fork();
	ASSERT_LE(0, reader);
	if (!reader) {
		for (;;)
			board_read("%s", self->path);
	}

	for (int i = 0; i < LINES; i++) {
		EXPECT_EQ(strlen(LINE), write(fd, LINE, strlen(LINE)));
		board_sleep_ms(i % 2);
	}
	board_stop(reader, SIGKILL);
	EXPECT_EQ(0, close(fd));

	EXPECT_EQ(LINES * strlen(LINE) - 1, strlen(board_read("%s", self->path)));
}

TEST_F_TIMEOUT(share, a_program_runs_from_it, 600)
{
	ASSERT_EQ(0, board_sh("cp /usr/bin/bash %s", self->path));
	EXPECT_STREQ("42", board_output(NULL, "%s -c 'echo $((6 * 7))'", self->path));
}

TEST_HARNESS_MAIN
