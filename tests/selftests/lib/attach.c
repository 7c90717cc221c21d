// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>

#include "attach.h"
#include "board.h"

bool board_is_for_attach(const char *uart)
{
	return board_exists("/sys/devices/platform/%s/of_node/linux-hmi,attach", uart);
}

const char *board_tty_name(const char *uart)
{
	return board_read("/sys/devices/platform/%s/tty_name", uart);
}

int board_attach(const char *uart)
{
	return board_is_for_attach(uart) && board_sh("board-attach %s", uart) ? -EIO : 0;
}

pid_t board_attach_pid(const char *tty)
{
	long pid = board_read_long("/run/attach/%s.pid", tty);

	return pid > 0 ? (pid_t)pid : 0;
}
