// SPDX-License-Identifier: GPL-2.0-only
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "../../tests/board/kmod/hmi-test-uart.h"
#include "wire.h"

#define PTY_PREFIX	"pty:"
#define BATCH		16

_Static_assert(WIRE_BURST_MAX == TEST_UART_BURST_MAX, "a record must fit a burst");

struct wire {
	int fd;
	int pty_peer;	/* held open, or the pty would hang up between users */
	bool is_tty;
	struct wire_line line;
	struct test_uart_burst batch[BATCH];
	size_t next, count;
	bool drained;	/* the last read() left nothing: saves asking again */
};

static int set_tty_line(int fd, const struct wire_line *line)
{
	static const tcflag_t sizes[] = { CS5, CS6, CS7, CS8 };
	struct termios2 tio = {
		.c_cflag = CREAD | CLOCAL | BOTHER | sizes[(line->data_bits - 5) & 3],
		.c_cc[VMIN] = 1,
		.c_ispeed = line->baud,
		.c_ospeed = line->baud,
	};

	if (line->stop_bits == 2)
		tio.c_cflag |= CSTOPB;
	if (line->parity != 'N')
		tio.c_cflag |= PARENB;
	if (line->parity == 'O' || line->parity == 'M')
		tio.c_cflag |= PARODD;
	if (line->parity == 'S' || line->parity == 'M')
		tio.c_cflag |= CMSPAR;
	return ioctl(fd, TCSETS2, &tio) ? -errno : 0;
}

int wire_set_line(struct wire *wire, const struct wire_line *line)
{
	struct test_uart_line far = {
		.baud = line->baud,
		.data_bits = line->data_bits,
		.parity = line->parity,
		.stop_bits = line->stop_bits,
	};

	wire->line = *line;
	/* A pty has one set of settings, and they are the host's. */
	if (wire->pty_peer >= 0)
		return 0;
	if (wire->is_tty)
		return set_tty_line(wire->fd, line);
	return ioctl(wire->fd, TEST_UART_SET_LINE, &far) ? -errno : 0;
}

static int open_pty(struct wire *wire, const char *link, const struct wire_line *line)
{
	char name[64];
	struct stat st;

	wire->fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (wire->fd < 0 || unlockpt(wire->fd) || ptsname_r(wire->fd, name, sizeof(name)))
		return -errno;
	wire->pty_peer = open(name, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (wire->pty_peer < 0)
		return -errno;
	if (!lstat(link, &st) && S_ISLNK(st.st_mode))
		unlink(link);
	if (symlink(name, link))
		return -errno;
	return set_tty_line(wire->pty_peer, line);
}

int wire_open(struct wire **out, const char *path, const struct wire_line *line)
{
	struct wire *wire = calloc(1, sizeof(*wire));
	int err;

	if (!wire)
		return -ENOMEM;
	wire->pty_peer = -1;

	if (!strncmp(path, PTY_PREFIX, strlen(PTY_PREFIX))) {
		err = open_pty(wire, path + strlen(PTY_PREFIX), line);
	} else {
		wire->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
		err = wire->fd < 0 ? -errno : 0;
	}
	if (!err) {
		wire->is_tty = isatty(wire->fd);
		err = wire_set_line(wire, line);
	}
	if (err) {
		wire_close(wire);
		return err;
	}
	*out = wire;
	return 0;
}

void wire_close(struct wire *wire)
{
	if (!wire)
		return;
	if (wire->fd >= 0)
		close(wire->fd);
	if (wire->pty_peer >= 0)
		close(wire->pty_peer);
	free(wire);
}

int wire_fd(const struct wire *wire)
{
	return wire->fd;
}

static int read_tty(struct wire *wire, struct wire_burst *burst)
{
	ssize_t len = read(wire->fd, burst->data, sizeof(burst->data));
	struct termios2 tio;
	struct timespec now;

	if (len < 0)
		return errno == EAGAIN ? 0 : -errno;
	if (!len)
		return -ENODEV;

	clock_gettime(CLOCK_MONOTONIC, &now);
	burst->start_ns = (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
	burst->char_ns = 0;
	burst->timed = false;
	burst->lost = false;
	burst->line = wire->line;
	burst->len = len;
	if (wire->pty_peer >= 0 && !ioctl(wire->pty_peer, TCGETS2, &tio))
		burst->line.baud = tio.c_ospeed;
	return 1;
}

int wire_read(struct wire *wire, struct wire_burst *burst)
{
	const struct test_uart_burst *record;

	if (wire->is_tty)
		return read_tty(wire, burst);

	if (wire->next == wire->count) {
		ssize_t size;

		if (wire->drained) {
			wire->drained = false;
			return 0;
		}
		size = read(wire->fd, wire->batch, sizeof(wire->batch));
		if (size <= 0)
			return !size || errno == EAGAIN ? 0 : -errno;
		wire->next = 0;
		wire->count = size / sizeof(*record);
		wire->drained = wire->count < BATCH;
	}

	record = &wire->batch[wire->next++];
	burst->start_ns = record->start_ns;
	burst->char_ns = record->char_ns;
	burst->timed = true;
	burst->lost = record->lost;
	burst->line.baud = record->line.baud;
	burst->line.data_bits = record->line.data_bits;
	burst->line.parity = (char)record->line.parity;
	burst->line.stop_bits = record->line.stop_bits;
	burst->len = record->len;
	memcpy(burst->data, record->data, record->len);
	return 1;
}

int wire_write(struct wire *wire, const void *data, size_t len)
{
	ssize_t done = write(wire->fd, data, len);

	if (done < 0 && errno != EAGAIN)
		return -errno;
	return done == (ssize_t)len ? 0 : -ENOBUFS;
}

bool wire_line_matches(const struct wire *wire, const struct wire_burst *burst)
{
	const struct wire_line *own = &wire->line, *host = &burst->line;

	return abs((int)host->baud - (int)own->baud) <= (int)own->baud / 32 &&
	       host->data_bits == own->data_bits && host->parity == own->parity &&
	       host->stop_bits >= own->stop_bits;
}
