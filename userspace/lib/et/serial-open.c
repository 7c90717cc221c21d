// SPDX-License-Identifier: LGPL-2.1-or-later
/* Opening and setting up a serial port and its GPIO lines */
#include <stdlib.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "serial.h"

#define BAUD_MIN	1200
#define BAUD_FACTORY	115200
#define BAUD_MAX	921600

static int serial_info(struct hmi_et *et, struct et_hmi_info *info)
{
	struct serial *s = to_serial(et);

	*info = (struct et_hmi_info){
		.flags = (et->sum ? ET_HMI_INFO_CHECKSUM : 0) | (s->busy ? ET_HMI_INFO_BUSY : 0) |
			 (s->parity == HMI_PARITY_SPACE ? ET_HMI_INFO_PARITY : 0),
		.baud = s->baud,
		.handshake = s->handshake,
	};
	return 0;
}

static int serial_hold(struct hmi_et *et, u32 hold)
{
	return hold & ~et->hold & ET_HMI_HOLD_LINK ? hmi_et_sync(et) : 0;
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
	int ret = serial_receive(to_serial(et));

	*value = to_serial(et)->counters[counter];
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
	fd = hmi_tty_open(s->path, baud, s->parity);
	if (fd >= 0)
		close(fd);
	if (flock(et->fd, LOCK_EX | LOCK_NB))
		return serial_failed(s, EBUSY);
	if (fd < 0)
		return fd == -ERANGE ? et_fail(et, fd, "%s cannot do %u baud", s->path, baud) :
				       serial_failed(s, -fd);

	s->baud = baud;
	et->sum = sum;
	et_parser_init(&s->parser, sum, serial_deliver, s);
	serial_disconnect(s);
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

	baud = baud ?: BAUD_FACTORY;
	if (baud < BAUD_MIN || baud > BAUD_MAX || flags & ~HMI_ET_CHECKSUM)
		return -EINVAL;
	s = calloc(1, sizeof(*s));
	if (!s)
		return -ENOMEM;

	s->et.transport = &serial_transport;
	s->et.sum = flags & HMI_ET_CHECKSUM;
	s->baud = baud;
	s->parity = parity;
	et_parser_init(&s->parser, s->et.sum, serial_deliver, s);
	et_flow_init(&s->flow, ET_FLOW_FRAMES, ET_FLOW_BYTES);

	s->path = strdup(path);
	ret = s->path ? hmi_tty_open(path, baud, parity) : -ENOMEM;
	s->et.fd = ret;
	if (ret < 0) {
		serial_free(&s->et);
		return ret;
	}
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
	return check_serial(et) ?: use_line(et, line, LINE_INPUT, &to_serial(et)->busy);
}

int hmi_et_use_io0_line(struct hmi_et *et, const char *line)
{
	struct serial *s = to_serial(et);

	return check_serial(et) ?:
	       use_line(et, line, s->baud > BAUD_FACTORY ? LINE_OUTPUT_LOW : LINE_OUTPUT_HIGH,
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
	ret = ret ?: serial_wait_fifo(s, 0);
	if (ret)
		return ret;

	et_flow_init(&s->flow, frames ?: ET_FLOW_FRAMES, bytes ?: ET_FLOW_BYTES);
	s->fifo_known = frames;
	return 0;
}
