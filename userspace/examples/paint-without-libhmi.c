// SPDX-License-Identifier: MIT
/*
 * Finger painting with nothing but libdrm, evdev and sysfs. It knows nothing
 * of the ET-HMI, and works on any touch screen whose axes count pixels:
 *
 *	paint-without-libhmi /dev/hmi/et-card /dev/hmi/et-touch /sys/class/backlight/et-hmi0
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/input.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define BRUSH	6		/* pixels to each side */
#define COLOUR	0xffff00

struct screen {
	int fd;
	uint32_t framebuffer;
	struct drm_mode_create_dumb buffer;
	uint32_t *pixels;
};

static void open_screen(struct screen *screen, const char *card)
{
	struct drm_mode_create_dumb *buffer = &screen->buffer;
	struct drm_mode_map_dumb map = { };
	int fd = open(card, O_RDWR);
	drmModeRes *resources = drmModeGetResources(fd);
	drmModeConnector *connector;

	if (!resources || !resources->count_connectors)
		errx(1, "%s is not a display that you may use", card);
	connector = drmModeGetConnector(fd, resources->connectors[0]);
	if (!connector || !connector->count_modes)
		errx(1, "%s has no mode", card);

	buffer->width = connector->modes[0].hdisplay;
	buffer->height = connector->modes[0].vdisplay;
	buffer->bpp = 32;
	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, buffer))
		err(1, "cannot make a buffer");
	map.handle = buffer->handle;
	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) ||
	    drmModeAddFB(fd, buffer->width, buffer->height, 24, 32, buffer->pitch, buffer->handle,
			 &screen->framebuffer) ||
	    drmModeSetCrtc(fd, resources->crtcs[0], screen->framebuffer, 0, 0,
			   &connector->connector_id, 1, &connector->modes[0]))
		err(1, "cannot show the buffer");

	screen->fd = fd;
	screen->pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			      (off_t)map.offset);
	if (screen->pixels == MAP_FAILED)
		err(1, "cannot map the buffer");
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
}

static void light_up(const char *backlight)
{
	int dir = open(backlight, O_DIRECTORY);
	int max = openat(dir, "max_brightness", O_RDONLY);
	int now = openat(dir, "brightness", O_WRONLY);
	char text[16];
	ssize_t len = read(max, text, sizeof(text));

	if (len < 0 || write(now, text, len) < 0)
		errx(1, "%s is not a backlight that you may set", backlight);
	close(now);
	close(max);
	close(dir);
}

static void paint(const struct screen *screen, int at_x, int at_y)
{
	for (int y = at_y - BRUSH; y <= at_y + BRUSH; y++)
		for (int x = at_x - BRUSH; x <= at_x + BRUSH; x++)
			if ((uint32_t)x < screen->buffer.width &&
			    (uint32_t)y < screen->buffer.height)
				screen->pixels[y * screen->buffer.pitch / 4 + x] = COLOUR;

	/* The driver works out what has changed. */
	drmModeDirtyFB(screen->fd, screen->framebuffer, NULL, 0);
}

int main(int argc, char **argv)
{
	struct input_absinfo x, y;
	struct screen screen = { };
	struct input_event event;
	int touch, down = 0;

	if (argc != 4)
		errx(2, "usage: %s CARD TOUCH BACKLIGHT", argv[0]);
	touch = open(argv[2], O_RDONLY);
	if (touch < 0 || ioctl(touch, EVIOCGABS(ABS_X), &x) || ioctl(touch, EVIOCGABS(ABS_Y), &y))
		err(1, "%s", argv[2]);
	open_screen(&screen, argv[1]);
	light_up(argv[3]);

	while (read(touch, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_ABS && event.code == ABS_X)
			x.value = event.value;
		else if (event.type == EV_ABS && event.code == ABS_Y)
			y.value = event.value;
		else if (event.type == EV_KEY && event.code == BTN_TOUCH)
			down = event.value;
		else if (event.type == EV_SYN && down)
			paint(&screen, x.value, y.value);
	}
	err(1, "%s", argv[2]);
}
