// SPDX-License-Identifier: LGPL-2.1-or-later
/* Opening and setting up a serial port and its GPIO lines */
#include <stdlib.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "serial.h"

static int serial_info(struct hmi_et *et, struct et_hmi_info *info)
{
	struct serial *s = to_serial(et);

	*info = (struct et_hmi_info){
		.flags = (et->sum ? ET_HMI_INFO_CHECKSUM : 0) | (s->busy ? ET_HMI_INFO_BUSY : 0) |
			 (s->session.config.parity ? ET_HMI_INFO_PARITY : 0),
		.baud = s->session.config.baud,
		.handshake = s->handshake,
	};
	return 0;
}

static int serial_read(struct hmi_et *et, struct et_hmi_frame *frame)
{
	struct serial *s = to_serial(et);
	int ret = s->head == s->tail ? serial_receive(s) : 0;

	if (s->head == s->tail)
		return ret;
	*frame = s->queue[s->tail++ % QUEUE_FRAMES];
	return 1;
}

static int serial_count(struct hmi_et *et, enum et_counter counter, u64 *value)
{
	const struct et_session *session = &to_serial(et)->session;
	int ret = serial_receive(to_serial(et));
	const u64 counters[] = {
		[ET_RX_BYTES] = session->stats.rx_bytes,
		[ET_RX_FRAMES] = session->parser.frames,
		[ET_CONTACT_LOSSES] = session->stats.contact_losses,
		[ET_STRAY_REPLIES] = session->stats.stray_replies,
	};

	*value = counters[counter];
	return ret;
}

static void drain(struct serial *s)
{
	while (tcdrain(s->et.fd) && errno == EINTR)
		;
}

/* The settings belong to the port, so the caller's descriptor stays as it is. */
static int serial_set_line(struct hmi_et *et, unsigned int baud, bool sum)
{
	struct serial *s = to_serial(et);
	int fd;

	drain(s);
	flock(et->fd, LOCK_UN);
	fd = hmi_tty_open(s->path, baud, hmi_et_get(et, HMI_ET_LINK_PARITY));
	if (fd >= 0)
		close(fd);
	if (flock(et->fd, LOCK_EX | LOCK_NB))
		return serial_failed(s, EBUSY);
	if (fd < 0)
		return fd == -ERANGE ? et_fail(et, fd, "%s cannot do %u baud", s->path, baud) :
				       serial_failed(s, -fd);

	et->sum = sum;
	et_session_set_line(&s->session, baud, sum);
	return 0;
}

static void serial_free(struct hmi_et *et)
{
	struct serial *s = to_serial(et);

	if (et->fd >= 0) {
		drain(s);
		close(et->fd);
	}
	line_close(s->busy);
	line_close(s->io0);
	free(s->path);
	free(s);
}

static const struct et_transport serial_transport = {
	.command = serial_command,
	.info = serial_info,
	.hold = serial_hold,
	.read = serial_read,
	.count = serial_count,
	.free = serial_free,
	.set_line = serial_set_line,
};

int hmi_et_open_tty(const char *path, unsigned int baud, enum hmi_parity parity,
		    unsigned int flags, struct hmi_et **et)
{
	struct serial *s;
	int ret;

	baud = baud ?: ET_BAUD_FACTORY;
	if (baud < ET_BAUD_MIN || baud > ET_BAUD_MAX || flags & ~HMI_ET_CHECKSUM)
		return -EINVAL;
	s = calloc(1, sizeof(*s));
	if (!s)
		return -ENOMEM;

	s->et.transport = &serial_transport;
	s->et.sum = flags & HMI_ET_CHECKSUM;

	s->path = strdup(path);
	ret = s->path ? hmi_tty_open(path, baud, parity) : -ENOMEM;
	s->et.fd = ret;
	if (ret < 0) {
		serial_free(&s->et);
		return ret;
	}
	serial_start(s, baud, parity);
	*et = &s->et;
	return 0;
}

static int check_serial(struct hmi_et *et)
{
	if (et->transport == &serial_transport)
		return 0;
	return et_fail(et, -EOPNOTSUPP, "the driver takes that from the device tree");
}

static int use_line(struct hmi_et *et, const char *spec, enum line_mode mode, struct line **line)
{
	int ret;

	line_close(*line);
	*line = NULL;
	ret = line_open(spec, mode, line);
	if (!ret)
		return 0;
	return et_fail(et, ret, "GPIO line '%s': %s", spec,
		       ret == -ENOSYS ? "libhmi was built without libgpiod" :
		       ret == -ENOENT ? "there is no such line" : strerror(-ret));
}

int hmi_et_use_busy_line(struct hmi_et *et, const char *line)
{
	struct serial *s = to_serial(et);
	int ret = check_serial(et);

	if (ret)
		return ret;
	ret = use_line(et, line, LINE_INPUT, &s->busy);
	s->session.config.busy = s->busy;
	return ret;
}

int hmi_et_use_io0_line(struct hmi_et *et, const char *line)
{
	struct serial *s = to_serial(et);
	int ret = check_serial(et);

	if (ret)
		return ret;
	return use_line(et, line, s->session.config.baud > ET_BAUD_FACTORY ? LINE_OUTPUT_LOW :
									     LINE_OUTPUT_HIGH,
			&s->io0);
}

int hmi_et_set_fifo(struct hmi_et *et, unsigned int frames, unsigned int bytes)
{
	struct serial *s = to_serial(et);
	int ret = check_serial(et);

	if (!ret && ((frames && frames < ET_FLOW_FRAMES_MIN) ||
		     (bytes && bytes < ET_FLOW_BYTES_MIN)))
		ret = et_fail(et, -ERANGE, "the FIFO must hold at least %d frames and %d bytes",
			      ET_FLOW_FRAMES_MIN, ET_FLOW_BYTES_MIN);
	ret = ret ?: serial_drain(s);
	if (ret)
		return ret;

	et_flow_init(&s->session.flow, frames ?: ET_FLOW_FRAMES, bytes ?: ET_FLOW_BYTES);
	s->session.config.fifo_known = frames;
	return 0;
}
