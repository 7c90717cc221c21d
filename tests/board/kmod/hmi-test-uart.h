/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The far end of a test UART, /dev/wire-<node name>.
 *
 * read() returns whole struct test_uart_burst records, each once its last stop
 * bit has passed. write() takes plain bytes, which reach the UART at the pace
 * of the line.
 */
#ifndef HMI_TEST_UART_H
#define HMI_TEST_UART_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define TEST_UART_BURST_MAX	232

struct test_uart_line {
	__u32 baud;
	__u8 data_bits;
	__u8 parity;		/* 'N', 'E', 'O', 'M' or 'S' */
	__u8 stop_bits;
	__u8 reserved;
};

/* Characters sent back to back: number i ends at start_ns + (i + 1) * char_ns. */
struct test_uart_burst {
	__u64 start_ns;		/* CLOCK_MONOTONIC */
	__u32 char_ns;
	__u16 len;
	__u16 lost;		/* not 0: the reader fell behind, and earlier bursts are gone */
	struct test_uart_line line;
	__u8 data[TEST_UART_BURST_MAX];
};

/*
 * Say how the far end sends. A UART that is set otherwise receives errors.
 * Until this is called, the far end follows the UART.
 */
#define TEST_UART_SET_LINE	_IOW(0xB9, 0xf0, struct test_uart_line)

#endif
