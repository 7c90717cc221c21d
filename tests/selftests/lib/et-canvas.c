// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client for the ET-HMI. */
#include <drm_fourcc.h>
#include <errno.h>
#include <hmi/image.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "et-rig.h"

static int find_output(struct canvas *canvas)
{
	drmModeRes *resources = drmModeGetResources(canvas->fd);
	drmModeConnector *connector;

	if (!resources)
		return -errno;
	canvas->crtc = resources->crtcs[0];
	canvas->connector = resources->connectors[0];
	drmModeFreeResources(resources);

	connector = drmModeGetConnector(canvas->fd, canvas->connector);
	if (!connector || connector->count_modes != 1)
		return -ENODEV;
	canvas->mode = connector->modes[0];
	canvas->width = canvas->mode.hdisplay;
	canvas->height = canvas->mode.vdisplay;
	drmModeFreeConnector(connector);
	return 0;
}

static int map_handle(struct canvas *canvas, uint32_t handle)
{
	uint64_t offset;

	if (drmModeMapDumbBuffer(canvas->fd, handle, &offset))
		return -errno;
	canvas->size = (size_t)canvas->pitch * canvas->height;
	canvas->map = mmap(NULL, canvas->size, PROT_READ | PROT_WRITE, MAP_SHARED, canvas->fd,
			   (off_t)offset);
	return canvas->map == MAP_FAILED ? -errno : 0;
}

int canvas_open(struct canvas *canvas, const struct rig *rig, uint32_t format)
{
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	uint64_t size;
	int ret;

	*canvas = (struct canvas){ .fd = rig_open_card(rig), .format = format };
	ret = canvas->fd < 0 ? canvas->fd : find_output(canvas);
	if (ret)
		return ret;

	/* Wider than the screen, so that a driver that ignores the pitch fails. */
	canvas->picture = calloc(RIG_PIXELS, sizeof(*canvas->picture));
	ret = drmModeCreateDumbBuffer(canvas->fd, canvas->width + 8, canvas->height,
				      format == DRM_FORMAT_RGB565 ? 16 : 32, 0, handles, pitches,
				      &size);
	canvas->pitch = pitches[0];
	ret = ret ?: drmModeAddFB2(canvas->fd, canvas->width + 8, canvas->height, format, handles,
				   pitches, offsets, &canvas->fb, 0);
	return ret ?: map_handle(canvas, handles[0]);
}

void canvas_close(struct canvas *canvas)
{
	if (canvas->map)
		munmap(canvas->map, canvas->size);
	if (canvas->fd > 0)
		close(canvas->fd);
	free(canvas->picture);
	*canvas = (struct canvas){};
}

/* Copy from the picture to the buffer, with bits set that RGB565 must drop. */
static void upload(struct canvas *canvas, int x, int y, int width, int height)
{
	for (; height; height--, y++) {
		const uint16_t *from = canvas->picture + (size_t)y * canvas->width + x;
		void *row = canvas->map + (size_t)y * canvas->pitch;
		uint32_t *to = (uint32_t *)row + x;

		if (canvas->format == DRM_FORMAT_RGB565)
			memcpy((uint16_t *)row + x, from, width * sizeof(*from));
		else
			for (int i = 0; i < width; i++)
				to[i] = 0x5a070307 | (from[i] & 0xf800) << 8 |
					(from[i] & 0x07e0) << 5 | (from[i] & 0x001f) << 3;
	}
}

void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, uint16_t colour)
{
	uint16_t *first = canvas->picture + (size_t)y * canvas->width + x;

	for (int i = 0; i < width; i++)
		first[i] = colour;
	for (size_t row = 1; row < height; row++)
		memcpy(first + row * canvas->width, first, width * sizeof(*first));
	upload(canvas, x, y, width, height);
}

/* The top @height rows in squares of random colours; @side divides them and the width. */
void canvas_tiles(struct canvas *canvas, int height, int side, unsigned int seed)
{
	for (int y = 0; y < height; y += side)
		for (int x = 0; x < canvas->width; x += side)
			canvas_fill(canvas, x, y, side, side, rand_r(&seed));
}

int canvas_load(struct canvas *canvas, const char *path)
{
	struct hmi_image *image;
	int ret = hmi_image_load(path, &image);

	if (ret)
		return ret;
	if (hmi_image_get_width(image) == canvas->width &&
	    hmi_image_get_height(image) == canvas->height) {
		hmi_image_to_rgb565(image, canvas->picture);
		upload(canvas, 0, 0, canvas->width, canvas->height);
	} else {
		ret = -EINVAL;
	}
	hmi_image_free(image);
	return ret;
}

int canvas_commit(struct canvas *canvas)
{
	if (canvas->lit)
		return drmModeDirtyFB(canvas->fd, canvas->fb, NULL, 0);
	canvas->lit = true;
	return drmModeSetCrtc(canvas->fd, canvas->crtc, canvas->fb, 0, 0, &canvas->connector, 1,
			      &canvas->mode);
}

int canvas_patch(struct canvas *canvas, int x, int y, int width, int height, uint16_t colour)
{
	drmModeClip clip = { x, y, x + width, y + height };

	canvas_fill(canvas, x, y, width, height, colour);
	return drmModeDirtyFB(canvas->fd, canvas->fb, &clip, 1);
}

int canvas_flip(struct canvas *canvas)
{
	drmEventContext context = { .version = DRM_EVENT_CONTEXT_VERSION };

	return drmModePageFlip(canvas->fd, canvas->crtc, canvas->fb, DRM_MODE_PAGE_FLIP_EVENT,
			       NULL) ?: drmHandleEvent(canvas->fd, &context);
}

static uint16_t scanout_pixel(const uint8_t *row, size_t x, unsigned int bpp)
{
	const uint8_t *bgr = row + 4 * x;

	if (bpp == 16)
		return row[2 * x] | row[2 * x + 1] << 8;
	return bgr[2] >> 3 << 11 | bgr[1] >> 2 << 5 | bgr[0] >> 3;
}

int rig_read_scanout(const struct rig *rig, uint16_t *picture)
{
	struct canvas view = { .fd = rig_open_card(rig) };
	int ret = view.fd < 0 ? view.fd : find_output(&view);
	drmModeCrtc *crtc = ret ? NULL : drmModeGetCrtc(view.fd, view.crtc);
	drmModeFB *fb = crtc ? drmModeGetFB(view.fd, crtc->buffer_id) : NULL;

	if (fb)
		view.pitch = fb->pitch;
	ret = fb ? map_handle(&view, fb->handle) : -ENODEV;
	for (size_t y = 0; !ret && y < view.height; y++)
		for (size_t x = 0; x < view.width; x++)
			*picture++ = scanout_pixel(view.map + y * view.pitch, x, fb->bpp);

	drmModeFreeFB(fb);
	drmModeFreeCrtc(crtc);
	canvas_close(&view);
	return ret;
}
