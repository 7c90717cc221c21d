// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding an ET-HMI's rate. Only handshakes are sent. At a wrong rate the display
 * gets a few meaningless bytes, which lack the key that it wants before it stores anything.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "attach.h"
#include "et-hmi/proto/frame.h"

/* The two rates that the IO0 pin selects */
#define FACTORY_BAUD	115200
#define FAST_BAUD	921600

/* Bytes from an earlier rate can spoil the first handshake, whose end then clears them away. */
#define TRIES		2
#define ANSWER_MS	150
/* On the wire for a handshake and the longest known reply, at 11 bits a byte */
#define EXCHANGE_BITS	(40 * 11)

struct search {
	const struct port *port;
	const struct settings *settings;
	bool answered;
	bool heard_bytes;
};

static void on_frame(void *context, const struct et_frame *frame)
{
	struct search *search = context;
	struct et_handshake handshake;

	/* With TXD looped back to RXD our own handshake arrives, but it does not say OK. */
	if (frame->op == ET_REPORT_HANDSHAKE &&
	    !et_handshake_parse(&handshake, frame->payload, frame->len))
		search->answered = true;
}

static int exchange(struct search *search, int fd, unsigned int baud)
{
	bool sum = settings_has(search->settings, "checksum");
	uint64_t deadline = cli_now_ms() + ANSWER_MS + EXCHANGE_BITS * 1000 / baud +
			    port_delay_us(search->port) / 1000;
	struct et_parser parser;
	u8 bytes[ET_FRAME_MAX];

	et_parser_init(&parser, sum, on_frame, search);
	if (write(fd, bytes, et_frame_build(bytes, 0x00, NULL, 0, sum)) < 0)
		return -errno;

	while (!search->answered) {
		int64_t left = (int64_t)(deadline - cli_now_ms());
		int ret = left > 0 ? cli_wait(fd, (int)left) : 0;
		ssize_t len;

		if (ret <= 0)
			return ret;
		len = read(fd, bytes, sizeof(bytes));
		if (len < 0 && errno == EAGAIN)
			continue;
		if (len <= 0)
			return -ENODEV;

		search->heard_bytes = true;
		et_parser_feed(&parser, bytes, len);
	}
	return 0;
}

static int try_rate(struct search *search, unsigned int baud)
{
	int fd = link_open_port(search->port, search->settings, baud);
	int ret = 0;

	/* A rate that the port cannot make is of no use, even if it is the display's. */
	if (fd < 0)
		return fd == -ERANGE ? 0 : fd;

	for (int i = 0; i < TRIES && !ret && !search->answered; i++)
		ret = exchange(search, fd, baud);
	close(fd);
	return ret;
}

/* The likeliest first, then the rest of the display's table. Returns 0 past the last. */
static unsigned int rate_at(unsigned int index)
{
	unsigned int baud;

	if (index < 2)
		return index ? FAST_BAUD : FACTORY_BAUD;

	for (unsigned int code = 0; (baud = hmi_et_baud_from_code(code)); code++)
		if (baud != FACTORY_BAUD && baud != FAST_BAUD && index-- == 2)
			break;
	return baud;
}

static int explain_silence(const struct search *search)
{
	const char *driver = search->port->driver;

	cli_warn("no ET-HMI answers on %s at any rate that the port can make", search->port->path);
	if (search->heard_bytes)
		cli_warn("bytes do arrive: try --no-parity or --checksum, and see that TXD is not joined to RXD");
	else
		cli_warn("check the supply, the signal levels and that TX and RX are crossed; try --no-parity or --checksum");

	if (!settings_has(search->settings, "no-parity") &&
	    (!strcmp(driver, "ch341-uart") || !strcmp(driver, "cdc_acm")))
		cli_warn("some %s adapters ignore SPACE parity without saying so; try another kind",
			 driver);
	return cli_fail(CLI_NO_REPLY, "with --baud, it is attached without having answered");
}

int find_rate(const struct port *port, struct settings *settings)
{
	struct search search = { port, settings };
	unsigned int baud;

	for (unsigned int i = 0; (baud = rate_at(i)); i++) {
		int ret = try_rate(&search, baud);

		if (ret)
			return link_explain_error(port, baud, ret);
		if (search.answered)
			return settings_set_number(settings, "current-speed", baud);
	}
	return explain_silence(&search);
}
