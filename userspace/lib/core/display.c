// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <hmi/display.h>
#include <hmi/image.h>

#include "config.h"
#include "device-private.h"

#if HAVE_DRM
#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>
#endif

struct buffer {
	uint32_t id, pitch;
	uint8_t *pixels;
	size_t size;
};

struct hmi_display {
	int fd;
	unsigned int width, height;
#if HAVE_DRM
	uint32_t connector, crtc;
	drmModeModeInfo mode;
#endif
	/* One is drawn while the other is shown, so no half picture is ever seen or sent. */
	struct buffer buffers[2];
	unsigned int back;
};

#if HAVE_DRM

static bool is_wanted(const drmModeConnector *connector, const struct hmi_device *device)
{
	if (device->connector_id)
		return connector->connector_id == device->connector_id;
	return device->kind != HMI_KIND_PANEL ||
	       connector->connector_type == DRM_MODE_CONNECTOR_DPI ||
	       connector->connector_type == DRM_MODE_CONNECTOR_Unknown ||
	       connector->connector_type == DRM_MODE_CONNECTOR_LVDS;
}

static int use_connector(struct hmi_display *display, const drmModeRes *resources,
			 const drmModeConnector *connector)
{
	if (!connector->count_modes)
		return -ENOLINK;

	/* The kernel sorts the preferred mode first. */
	display->mode = connector->modes[0];
	display->width = display->mode.hdisplay;
	display->height = display->mode.vdisplay;
	display->connector = connector->connector_id;

	for (int i = 0; i < connector->count_encoders && !display->crtc; i++) {
		drmModeEncoder *encoder = drmModeGetEncoder(display->fd, connector->encoders[i]);

		if (!encoder)
			return -errno;
		display->crtc = encoder->crtc_id;
		for (int j = 0; j < resources->count_crtcs && !display->crtc; j++)
			if (encoder->possible_crtcs & 1U << j)
				display->crtc = resources->crtcs[j];
		drmModeFreeEncoder(encoder);
	}
	return display->crtc ? 0 : -ENOLINK;
}

static int find_output(struct hmi_display *display, const struct hmi_device *device)
{
	drmModeRes *resources = drmModeGetResources(display->fd);
	int ret = -ENOLINK;

	if (!resources)
		return -errno;
	for (int i = 0; i < resources->count_connectors && ret; i++) {
		drmModeConnector *connector;

		connector = drmModeGetConnector(display->fd, resources->connectors[i]);
		if (connector && is_wanted(connector, device))
			ret = use_connector(display, resources, connector);
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(resources);
	return ret;
}

/* Closing the descriptor frees all that this makes in the kernel. */
static int make_buffer(struct hmi_display *display, struct buffer *buffer)
{
	struct drm_mode_create_dumb create = {
		.width = display->width, .height = display->height, .bpp = 32,
	};
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	struct drm_mode_map_dumb map = { };
	void *pixels;

	if (drmIoctl(display->fd, DRM_IOCTL_MODE_CREATE_DUMB, &create))
		return -errno;
	handles[0] = create.handle;
	pitches[0] = create.pitch;
	map.handle = create.handle;
	if (drmModeAddFB2(display->fd, display->width, display->height, DRM_FORMAT_XRGB8888,
			  handles, pitches, offsets, &buffer->id, 0) ||
	    drmIoctl(display->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -errno;

	pixels = mmap(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, display->fd,
		      (off_t)map.offset);
	if (pixels == MAP_FAILED)
		return -errno;
	buffer->pixels = pixels;
	buffer->pitch = create.pitch;
	buffer->size = create.size;
	return 0;
}

static int take_screen(struct hmi_display *display, const struct hmi_device *device)
{
	return drmIsMaster(display->fd) ? find_output(display, device) : -EBUSY;
}

static int show_pixels(struct hmi_display *display, const uint32_t *pixels)
{
	struct buffer *buffer = &display->buffers[display->back];
	int ret = buffer->pixels ? 0 : make_buffer(display, buffer);

	if (!buffer->pixels)
		return ret;
	for (size_t y = 0; y < display->height; y++)
		memcpy(buffer->pixels + y * buffer->pitch, pixels + y * display->width,
		       display->width * sizeof(*pixels));

	/* With the mode unchanged this is only a flip, and returns when that is done. */
	if (drmModeSetCrtc(display->fd, display->crtc, buffer->id, 0, 0, &display->connector, 1,
			   &display->mode))
		return -errno;
	display->back ^= 1;
	return 0;
}

#else

static int take_screen(struct hmi_display *display, const struct hmi_device *device)
{
	return -ENOSYS;
}

static int show_pixels(struct hmi_display *display, const uint32_t *pixels)
{
	return -ENOSYS;
}

#endif

int hmi_display_open(const struct hmi_device *device, struct hmi_display **result)
{
	struct hmi_display *display = calloc(1, sizeof(*display));
	int ret;

	if (!display)
		return -ENOMEM;
	display->fd = hmi_device_open_node(device, HMI_NODE_DRM, O_RDWR);
	ret = display->fd < 0 ? display->fd : take_screen(display, device);
	if (ret) {
		hmi_display_close(display);
		return ret;
	}
	*result = display;
	return 0;
}

void hmi_display_close(struct hmi_display *display)
{
	if (!display)
		return;
	for (int i = 0; i < 2; i++)
		if (display->buffers[i].pixels)
			munmap(display->buffers[i].pixels, display->buffers[i].size);
	if (display->fd >= 0)
		close(display->fd);
	free(display);
}

unsigned int hmi_display_get_width(const struct hmi_display *display)
{
	return display->width;
}

unsigned int hmi_display_get_height(const struct hmi_display *display)
{
	return display->height;
}

int hmi_display_get_fd(const struct hmi_display *display)
{
	return display->fd;
}

int hmi_display_show(struct hmi_display *display, const struct hmi_image *image)
{
	struct hmi_image *fitted;
	int ret;

	if (hmi_image_get_width(image) == display->width &&
	    hmi_image_get_height(image) == display->height)
		return show_pixels(display, hmi_image_get_pixels(image));

	ret = hmi_image_fit(image, display->width, display->height, HMI_FIT_CONTAIN, &fitted);
	if (ret)
		return ret;
	ret = show_pixels(display, hmi_image_get_pixels(fitted));
	hmi_image_free(fitted);
	return ret;
}
