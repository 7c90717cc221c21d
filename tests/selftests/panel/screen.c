// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "panel.h"

static int call(struct screen *screen, unsigned long request, void *argument)
{
	return ioctl(screen->fd, request, argument) ? -errno : 0;
}

static int find_output(struct screen *screen)
{
	struct drm_mode_card_res resources = {
		.count_crtcs = 1, .crtc_id_ptr = (uintptr_t)&screen->crtc,
		.count_connectors = 1, .connector_id_ptr = (uintptr_t)&screen->connector,
	};
	int ret = call(screen, DRM_IOCTL_MODE_GETRESOURCES, &resources);

	/* With no room for modes the connector is probed; with room they are copied. */
	for (uint32_t room = 0; !ret && room < 2; room++) {
		screen->info = (struct drm_mode_get_connector) {
			.connector_id = screen->connector,
			.count_modes = room,
			.modes_ptr = (uintptr_t)&screen->mode,
		};
		ret = call(screen, DRM_IOCTL_MODE_GETCONNECTOR, &screen->info);
	}
	return ret;
}

static int map_buffer(struct screen *screen)
{
	struct drm_mode_create_dumb dumb = { .width = 640, .height = 480, .bpp = 32 };
	struct drm_mode_fb_cmd fb = { .width = 640, .height = 480, .bpp = 32, .depth = 24 };
	struct drm_mode_map_dumb map = {};
	int ret = call(screen, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);

	fb.pitch = dumb.pitch;
	fb.handle = dumb.handle;
	map.handle = dumb.handle;
	ret = ret ?: call(screen, DRM_IOCTL_MODE_ADDFB, &fb);
	ret = ret ?: call(screen, DRM_IOCTL_MODE_MAP_DUMB, &map);
	if (ret)
		return ret;

	screen->fb = fb.fb_id;
	screen->pixels = mmap64(NULL, SCREEN_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd,
				(off64_t)map.offset);
	return screen->pixels == MAP_FAILED ? -errno : 0;
}

int screen_open(struct screen *screen)
{
	screen->fd = open(board_find("/dev/dri/card*"), O_RDWR | O_CLOEXEC);
	if (screen->fd < 0)
		return -errno;
	return find_output(screen) ?: map_buffer(screen);
}

int screen_set_mode(struct screen *screen)
{
	struct drm_mode_crtc crtc = {
		.crtc_id = screen->crtc, .fb_id = screen->fb,
		.count_connectors = 1, .set_connectors_ptr = (uintptr_t)&screen->connector,
		.mode_valid = 1, .mode = screen->mode,
	};

	return call(screen, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

int screen_flip(struct screen *screen)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = screen->crtc, .fb_id = screen->fb, .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	int ret = call(screen, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
	struct drm_event_vblank event;

	if (ret)
		return ret;
	return read(screen->fd, &event, sizeof(event)) == sizeof(event) ? 0 : -EIO;
}

void screen_close(struct screen *screen)
{
	munmap(screen->pixels, SCREEN_BYTES);
	close(screen->fd);
}
