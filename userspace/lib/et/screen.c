// SPDX-License-Identifier: LGPL-2.1-or-later
/* The pictures that applications commit, from the driver's /dev/et-screenN */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/hmi/et-screen.h>

#include <hmi/device.h>
#include <hmi/et-screen.h>

#include "image-private.h"

#define WIDTH	ET_HMI_SCREEN_WIDTH
#define HEIGHT	ET_HMI_SCREEN_HEIGHT

struct hmi_et_screen {
	int fd;
	bool counting;		/* whether a gap in the sequence is a miss */
	uint64_t missed;
	struct et_hmi_screen last;
};

int hmi_et_screen_open(const struct hmi_device *device, struct hmi_et_screen **screen)
{
	int fd = hmi_device_open_node(device, HMI_NODE_SCREEN, O_RDONLY | O_NONBLOCK);

	if (fd < 0)
		return fd;
	*screen = calloc(1, sizeof(**screen));
	if (!*screen) {
		close(fd);
		return -ENOMEM;
	}
	(*screen)->fd = fd;
	return 0;
}

void hmi_et_screen_close(struct hmi_et_screen *screen)
{
	if (screen)
		close(screen->fd);
	free(screen);
}

int hmi_et_screen_get_fd(const struct hmi_et_screen *screen)
{
	return screen->fd;
}

static int read_now(struct hmi_et_screen *screen, uint16_t *pixels)
{
	uint64_t before = screen->last.sequence;
	bool counting = screen->counting;
	ssize_t size;

	screen->counting = true;
	size = read(screen->fd, &screen->last, sizeof(screen->last));
	if (size < 0)
		return errno == EAGAIN ? 0 : -errno;
	if (size != sizeof(screen->last))
		return -EPROTO;

	if (counting)
		screen->missed += screen->last.sequence - before - 1;
	memcpy(pixels, screen->last.pixels, sizeof(screen->last.pixels));
	return 1;
}

int hmi_et_screen_read(struct hmi_et_screen *screen, int timeout_ms, uint16_t *pixels)
{
	struct pollfd ready = { .fd = screen->fd, .events = POLLIN };
	int ret = read_now(screen, pixels);

	if (ret || !timeout_ms)
		return ret;
	return poll(&ready, 1, timeout_ms) < 0 ? -errno : read_now(screen, pixels);
}

uint64_t hmi_et_screen_get_missed(const struct hmi_et_screen *screen)
{
	return screen->missed;
}

uint64_t hmi_et_screen_get_time_ns(const struct hmi_et_screen *screen)
{
	return screen->last.time_ns;
}

unsigned int hmi_et_screen_get_rotation(const struct hmi_et_screen *screen)
{
	return screen->last.rotation;
}

/* The top bits are repeated below, so that white stays white. */
static uint32_t widen(uint16_t pixel)
{
	unsigned int red = pixel >> 11, green = pixel >> 5 & 0x3f, blue = pixel & 0x1f;

	return image_rgb(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

int hmi_et_screen_to_image(const uint16_t *pixels, unsigned int rotation, struct hmi_image **image)
{
	/* For each quarter turn: where the image starts in @pixels, and a step right and down. */
	static const struct turn {
		int width, height, origin, right, down;
	} turns[] = {
		{ WIDTH, HEIGHT, 0, 1, WIDTH },
		{ HEIGHT, WIDTH, WIDTH - 1, WIDTH, -1 },
		{ WIDTH, HEIGHT, WIDTH * HEIGHT - 1, -1, -WIDTH },
		{ HEIGHT, WIDTH, WIDTH * (HEIGHT - 1), -WIDTH, 1 },
	};
	const struct turn *turn;
	uint32_t *to;
	int ret;

	if (rotation % 90 || rotation > 270)
		return -EINVAL;
	turn = &turns[rotation / 90];
	ret = hmi_image_new(turn->width, turn->height, image);
	if (ret)
		return ret;

	to = (*image)->pixels;
	for (int y = 0; y < turn->height; y++)
		for (int x = 0; x < turn->width; x++)
			*to++ = widen(pixels[turn->origin + y * turn->down + x * turn->right]);
	return 0;
}
