// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's USB side. One packet can wait while the firmware works on
 * another, nothing is sent until the host raises DTR, and a bus reset restarts
 * the firmware.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../../tests/board/kmod/hmi-test-usb.h"
#include "lcd.h"

#define VENDOR		0x04d8
#define DTR		0x01
#define LOG_PACKETS	256
#define MAX_WAITING	256

struct lcd_link lcd_link;

static int usb_fd = -1;
static bool dtr;

static struct test_usb_event packet_log[LOG_PACKETS];
static size_t logged;

/* Replies on their way, oldest first. */
static struct reply {
	int64_t due;
	size_t size;
	uint8_t bytes[5];
} waiting[MAX_WAITING];
static size_t n_waiting;

static void make_room(struct sim_timer *timer);
static void deliver(struct sim_timer *timer);
static void babble(struct sim_timer *timer);

static struct sim_timer room_timer = { .expired = make_room };
static struct sim_timer reply_timer = { .expired = deliver };
static struct sim_timer babble_timer = { .expired = babble };

/* The errors here mean that the host is not there, or is not reading. */
static void check_transfer(ssize_t ret)
{
	if (ret < 0 && errno != ESHUTDOWN && errno != EAGAIN)
		sim_die("cannot queue a transfer: %s", strerror(errno));
}

static void make_room(struct sim_timer *timer)
{
	if (usb_fd >= 0 && !lcd_link.faults.hang)
		check_transfer(ioctl(usb_fd, TEST_USB_ACCEPT));
}

void lcd_send(const uint8_t *bytes, size_t size)
{
	if (usb_fd >= 0 && dtr)
		check_transfer(write(usb_fd, bytes, size));
}

static void deliver(struct sim_timer *timer)
{
	while (n_waiting && !lcd_link.faults.withhold) {
		int64_t left = waiting[0].due - sim_now();

		if (left > 0) {
			sim_timer_start(&reply_timer, left);
			return;
		}
		lcd_send(waiting[0].bytes, waiting[0].size);
		memmove(waiting, waiting + 1, --n_waiting * sizeof(*waiting));
	}
}

static void queue_reply(const uint8_t *bytes, size_t size, int64_t delay)
{
	if (n_waiting == MAX_WAITING)
		return;
	waiting[n_waiting] = (struct reply){ .due = sim_now() + delay, .size = size };
	memcpy(waiting[n_waiting++].bytes, bytes, size);
}

static bool use_one(long *count)
{
	if (!*count)
		return false;
	--*count;
	return true;
}

void lcd_reply(const uint8_t *bytes, size_t size)
{
	struct lcd_faults *faults = &lcd_link.faults;
	size_t piece = faults->trickle ? 1 : size;
	uint8_t reply[sizeof(waiting[0].bytes)];

	lcd_board.requests++;
	if (faults->mute || use_one(&faults->lose))
		return;

	memcpy(reply, bytes, size);
	if (use_one(&faults->garble))
		reply[size - 1] ^= 0x40;

	for (int copies = 1 + use_one(&faults->repeat); copies; copies--)
		for (size_t i = 0; i < size; i += piece)
			queue_reply(reply + i, piece, (faults->delay_ms + 5 * (int64_t)i) * SIM_MS);

	/* With N to withhold, the Nth request after this one lets them all go. */
	if (n_waiting > 1)
		use_one(&faults->withhold);
	deliver(NULL);
}

static void babble(struct sim_timer *timer)
{
	uint8_t bytes[TEST_USB_PACKET_MAX];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = sim_random(256);
	lcd_send(bytes, 1 + sim_random(sizeof(bytes)));
	sim_timer_start(&babble_timer, 2 * SIM_MS);
}

void lcd_faults_changed(void)
{
	if (lcd_link.faults.babble)
		babble(NULL);
	else
		sim_timer_stop(&babble_timer);
	make_room(NULL);
	deliver(NULL);
}

static void take_packet(const struct test_usb_event *event)
{
	int64_t wait = lcd_board.idle_at - sim_now();
	uint8_t packet[TEST_USB_PACKET_MAX + 1];
	size_t size = event->len;

	lcd_link.packets++;
	lcd_link.bytes += (long)size;
	if (logged < LOG_PACKETS)
		packet_log[logged++] = *event;

	if (use_one(&lcd_link.faults.cut) && !lcd_link.faults.cut) {
		lcd_unplug();
		return;
	}

	memcpy(packet, event->data, size);
	if (size && sim_happens(lcd_link.faults.noise))
		size = sim_damage(packet, size);
	if (!lcd_link.faults.deaf)
		lcd_firmware_take((int64_t)event->time_ns, packet, size);

	/* The buffer is free once the firmware has finished the packet before. */
	if (wait > 0)
		sim_timer_start(&room_timer, wait);
	else
		make_room(NULL);
}

void lcd_print_packets(void)
{
	for (size_t i = 0; i < logged; i++)
		for (size_t j = 0; j < packet_log[i].len; j++)
			sim_printf("%02x%c", packet_log[i].data[j],
				   j + 1 < packet_log[i].len ? ' ' : '\n');
	logged = 0;
}

static void restart(void)
{
	dtr = false;
	n_waiting = 0;
	lcd_firmware_start();
}

static void usb_ready(int fd, void *data)
{
	struct test_usb_event event;

	if (read(fd, &event, sizeof(event)) != sizeof(event))
		return;

	switch (event.type) {
	case TEST_USB_RESET:
		restart();
		break;
	case TEST_USB_CONFIGURED:
		make_room(NULL);
		break;
	case TEST_USB_LINE_STATE:
		dtr = event.data[0] & DTR;
		break;
	default:
		take_packet(&event);
	}
}

int lcd_plug(void)
{
	const struct test_usb_plug where = { VENDOR, lcd_link.product, lcd_link.port };
	int fd, error;

	if (usb_fd >= 0)
		return 0;

	fd = open("/dev/test-usb", O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (ioctl(fd, TEST_USB_PLUG, &where)) {
		error = errno;
		close(fd);
		return -error;
	}

	usb_fd = fd;
	sim_watch(fd, usb_ready, NULL);
	lcd_board.powered = true;
	restart();
	return 0;
}

void lcd_unplug(void)
{
	if (usb_fd < 0)
		return;

	sim_unwatch(usb_fd);
	close(usb_fd);
	usb_fd = -1;
	lcd_board.powered = false;
	lcd_board.backlight = false;
}

int lcd_stall(bool in)
{
	return ioctl(usb_fd, TEST_USB_STALL, (unsigned long)in) ? -errno : 0;
}
