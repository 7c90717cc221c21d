// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "peer.h"

#define QUIET_MS 20

struct hmi_et *et;

static struct {
	const char *_Atomic answers[256];

	int fd;
	pthread_t thread;
	atomic_bool stop, slow;
	atomic_uint backlog, worst_backlog;
	unsigned int owed;	/* handshake replies */

	uint8_t frame[1024];
	size_t len;
	char frames[65536], sizes[4096];
} peer;

static pthread_mutex_t log_lock = PTHREAD_MUTEX_INITIALIZER;

void peer_send(const char *hex)
{
	uint8_t bytes[512];
	size_t len = 0;

	for (; *hex; hex += 2)
		bytes[len++] = strtoul((char[]){ hex[0], hex[1], '\0' }, NULL, 16);
	if (write(peer.fd, bytes, len) != (ssize_t)len)
		abort();
}

static void note_frame(const uint8_t *payload, size_t len, uint8_t op)
{
	char *end;

	pthread_mutex_lock(&log_lock);
	end = strchr(peer.frames, '\0');
	end += sprintf(end, "%s%02x%s", *peer.frames ? "," : "", op, len ? " " : "");
	for (size_t i = 0; i < len; i++)
		end += sprintf(end, "%02x", payload[i]);
	sprintf(strchr(peer.sizes, '\0'), "%s%02x %zu", *peer.sizes ? "," : "", op, len);
	pthread_mutex_unlock(&log_lock);
}

/* As on a display, the first trailer ends the frame. */
static void take_byte(uint8_t byte)
{
	uint8_t op;

	peer.frame[peer.len++] = byte;
	if (peer.frame[0] != 0xaa || peer.len > 256)
		abort();
	if (peer.len < 6 || memcmp(peer.frame + peer.len - 4, "\xcc\x33\xc3\x3c", 4) != 0)
		return;

	op = peer.frame[1];
	if (op)
		note_frame(peer.frame + 2, peer.len - 6, op);
	peer.len = 0;
	if (peer.slow && ++peer.backlog > peer.worst_backlog)
		peer.worst_backlog = peer.backlog;
	if (peer.slow && !op)
		peer.owed++;
	else if (peer.answers[op])
		peer_send(peer.answers[op]);
}

static void *listen_to_host(void *unused)
{
	struct pollfd readable = { .fd = peer.fd, .events = POLLIN };
	uint8_t bytes[4096];

	while (!peer.stop) {
		ssize_t len = poll(&readable, 1, QUIET_MS) > 0 ?
			      read(peer.fd, bytes, sizeof(bytes)) : 0;

		for (ssize_t i = 0; i < len; i++)
			take_byte(bytes[i]);
		if (!len && peer.owed)
			peer.backlog = 0;
		for (; !len && peer.owed; peer.owed--)
			peer_send(peer.answers[0]);
	}
	return NULL;
}

static int start(unsigned int flags, const char *handshake)
{
	memset(&peer, 0, sizeof(peer));
	peer.answers[0] = handshake;
	peer.fd = posix_openpt(O_RDWR | O_NOCTTY);
	if (peer.fd < 0 || unlockpt(peer.fd))
		return -1;
	return hmi_et_open_tty(ptsname(peer.fd), 0, HMI_PARITY_SPACE, flags, &et) ?:
	       pthread_create(&peer.thread, NULL, listen_to_host, NULL);
}

int peer_setup(void **state)
{
	return start(0, CAPTURED_HANDSHAKE);
}

int peer_setup_with_sum(void **state)
{
	return start(HMI_ET_CHECKSUM, "aa004f4b009a" TRAILER);
}

void peer_hang_up(void)
{
	if (peer.stop)
		return;
	peer.stop = true;
	pthread_join(peer.thread, NULL);
	close(peer.fd);
}

int peer_teardown(void **state)
{
	peer_hang_up();
	hmi_et_close(et);
	return 0;
}

void peer_answer(uint8_t opcode, const char *bytes)
{
	peer.answers[opcode] = bytes;
}

void peer_be_slow(void)
{
	peer.slow = true;
}

unsigned int peer_backlog(void)
{
	return atomic_exchange(&peer.worst_backlog, 0);
}

static const char *take_log(const char *log)
{
	static char copy[sizeof(peer.frames)];

	assert_int_equal(hmi_et_sync(et), 0);
	pthread_mutex_lock(&log_lock);
	snprintf(copy, sizeof(copy), "%s", log);
	*peer.frames = '\0';
	*peer.sizes = '\0';
	pthread_mutex_unlock(&log_lock);
	return copy;
}

const char *peer_frames(void)
{
	return take_log(peer.frames);
}

const char *peer_sizes(void)
{
	return take_log(peer.sizes);
}
