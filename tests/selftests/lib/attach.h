/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test UARTs that carry their device through "hmictl attach" instead of serdev.
 * The node of such a UART has the command's arguments in linux-hmi,attach.
 */
#ifndef SELFTESTS_ATTACH_H
#define SELFTESTS_ATTACH_H

#include <stdbool.h>
#include <sys/types.h>

bool board_is_for_attach(const char *uart);
/* The name of the UART's tty, which is also that of its device on the hmi-tty bus. */
const char *board_tty_name(const char *uart);
/* Attaches the UART if its node asks for that. Returns 0 or -EIO. */
int board_attach(const char *uart);
/* The hmictl that board-attach started for @tty. It is no child of the caller. */
pid_t board_attach_pid(const char *tty);

#endif
