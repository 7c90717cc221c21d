// SPDX-License-Identifier: GPL-2.0-only
/* What the dmh167's datasheet leaves open. Only an eye can judge any of it. */
#include <errno.h>
#include <string.h>

#include <xf86drmMode.h>

#include "selftest.h"

#define WIDTH		640
#define HEIGHT		480
#define WHITE		0xffffff
#define POWER_CYCLES	3

typedef uint32_t (*pattern_fn)(unsigned int x, unsigned int y);
typedef enum selftest_result (*judge_fn)(struct selftest *test, int drm);

static uint32_t frame_pattern(unsigned int x, unsigned int y)
{
	if (!x || !y || x == WIDTH - 1 || y == HEIGHT - 1)
		return WHITE;
	return x >= 20 && x < 100 && y >= 20 && y < 100 ? 0xff0000 : 0;
}

/* Every data line changes at every clock. */
static uint32_t stripe_pattern(unsigned int x, unsigned int y)
{
	return x & 1 ? WHITE : 0;
}

static uint32_t ramp_pattern(unsigned int x, unsigned int y)
{
	static const uint32_t channels[] = { 0x010000, 0x000100, 0x000001, 0x010101 };

	return x * 64 / WIDTH * 255 / 63 * channels[y * 4 / HEIGHT];
}

static uint32_t white_pattern(unsigned int x, unsigned int y)
{
	return WHITE;
}

static enum selftest_result show_and_judge(struct selftest *test, pattern_fn pattern,
					   judge_fn judge)
{
	struct hmi_display *display;
	enum selftest_result result;
	struct hmi_image *image;
	uint32_t *pixel;
	int ret;

	ret = hmi_image_new(WIDTH, HEIGHT, &image);
	if (ret)
		return selftest_error(test, ret, "cannot make the pattern");

	pixel = hmi_image_get_pixels(image);
	for (unsigned int y = 0; y < HEIGHT; y++)
		for (unsigned int x = 0; x < WIDTH; x++)
			*pixel++ = pattern(x, y);

	ret = hmi_display_open(test->device, &display);
	if (ret) {
		result = selftest_error(test, ret, "cannot take the screen");
	} else {
		ret = hmi_display_show(display, image);
		result = ret ? selftest_error(test, ret, "cannot show the pattern") :
			       judge(test, hmi_display_get_fd(display));
		hmi_display_close(display);
	}
	hmi_image_free(image);
	return result;
}

/* The CRTC that shows our pattern, for drmModeFreeCrtc(); NULL if there is none. */
static drmModeCrtc *find_crtc(int drm, uint32_t *connector_id)
{
	drmModeRes *resources = drmModeGetResources(drm);
	drmModeCrtc *crtc = NULL;

	for (int i = 0; resources && !crtc && i < resources->count_connectors; i++) {
		drmModeConnector *connector = drmModeGetConnectorCurrent(drm,
									 resources->connectors[i]);
		drmModeEncoder *encoder = NULL;

		if (connector && connector->mmWidth == 211 && connector->mmHeight == 158)
			encoder = drmModeGetEncoder(drm, connector->encoder_id);
		if (encoder) {
			crtc = drmModeGetCrtc(drm, encoder->crtc_id);
			*connector_id = connector->connector_id;
		}
		drmModeFreeEncoder(encoder);
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(resources);
	return crtc;
}

static enum selftest_result judge_position(struct selftest *test, int drm)
{
	uint32_t connector;
	drmModeCrtc *crtc = find_crtc(drm, &connector);

	if (crtc)
		selftest_note(test, "%u kHz, %ux%u with blanking", crtc->mode.clock,
			      crtc->mode.htotal, crtc->mode.vtotal);
	drmModeFreeCrtc(crtc);
	return selftest_ask(test, "Is there a steady, thin white line along all four edges?");
}

static enum selftest_result judge_edge(struct selftest *test, int drm)
{
	return selftest_ask(test, "Are the fine stripes even, with no sparkle and no colour?");
}

static enum selftest_result judge_colours(struct selftest *test, int drm)
{
	return selftest_ask(test, "Do red, green, blue and grey bands brighten in 64 even steps?");
}

static enum selftest_result judge_scan(struct selftest *test, int drm)
{
	char rotation[8];
	int ret = hmi_device_read_attr(test->device, "rotation", rotation, sizeof(rotation));

	if (ret < 0)
		return selftest_error(test, ret, "cannot read the rotation");

	selftest_note(test, "rotation left to software: %s", rotation);
	if (strcmp(rotation, "0") != 0)
		return selftest_ask(test, "Turned by %s degrees, is the red square top left?",
				    rotation);
	return selftest_ask(test, "Is the red square at the top left?");
}

static enum selftest_result judge_power(struct selftest *test, int drm)
{
	uint32_t connector;
	drmModeCrtc *crtc = find_crtc(drm, &connector);
	int ret = crtc ? 0 : -ENODEV;

	selftest_say(test, "Watch the panel go off and on %d times.", POWER_CYCLES);
	for (int i = 0; !ret && i < POWER_CYCLES; i++) {
		ret = cli_wait(-1, 1500);
		ret = ret ?: drmModeSetCrtc(drm, crtc->crtc_id, 0, 0, 0, NULL, 0, NULL);
		ret = ret ?: drmModeSetCrtc(drm, crtc->crtc_id, crtc->buffer_id, 0, 0, &connector,
					    1, &crtc->mode);
	}
	drmModeFreeCrtc(crtc);
	if (ret)
		return selftest_error(test, ret, "cannot switch the panel");
	return selftest_ask(test, "Did the picture return each time, with no white flash?");
}

static enum selftest_result judge_dimming(struct selftest *test, int drm)
{
	int before = hmi_backlight_get(test->device);
	int level = hmi_backlight_get_max(test->device);
	enum selftest_result result;
	int ret = 0;

	if (before < 0)
		return selftest_error(test, before, "cannot read the brightness");

	selftest_say(test, "Watch the lamp fade to its lowest level.");
	for (; !ret && level > 0; level--)
		ret = hmi_backlight_set(test->device, level) ?: cli_wait(-1, 20);
	result = ret ? selftest_error(test, ret, "cannot set the brightness") :
		       selftest_ask(test, "Did it fade evenly, and does it now glow steadily?");
	hmi_backlight_set(test->device, before);
	return result;
}

static enum selftest_result judge_restart(struct selftest *test, int drm)
{
	int before = hmi_backlight_get(test->device);
	enum selftest_result result;
	int ret;

	if (before < 0)
		return selftest_error(test, before, "cannot read the brightness");

	selftest_say(test, "Watch the lamp go out, then start at its lowest level.");
	ret = hmi_backlight_set(test->device, 0) ?: cli_wait(-1, 3000);
	ret = ret ?: hmi_backlight_set(test->device, 1);
	result = ret ? selftest_error(test, ret, "cannot set the brightness") :
		       selftest_ask(test, "Did it go fully dark, and start again with no flash?");
	hmi_backlight_set(test->device, before);
	return result;
}

static enum selftest_result test_position(struct selftest *test)
{
	return show_and_judge(test, frame_pattern, judge_position);
}

static enum selftest_result test_edge(struct selftest *test)
{
	return show_and_judge(test, stripe_pattern, judge_edge);
}

static enum selftest_result test_colours(struct selftest *test)
{
	return show_and_judge(test, ramp_pattern, judge_colours);
}

static enum selftest_result test_scan(struct selftest *test)
{
	return show_and_judge(test, frame_pattern, judge_scan);
}

static enum selftest_result test_power(struct selftest *test)
{
	return show_and_judge(test, frame_pattern, judge_power);
}

static enum selftest_result test_dimming(struct selftest *test)
{
	return show_and_judge(test, white_pattern, judge_dimming);
}

static enum selftest_result test_restart(struct selftest *test)
{
	return show_and_judge(test, white_pattern, judge_restart);
}

static const struct selftest_step panel_steps[] = {
	{ "position", "DE, active high, places the picture; the syncs are active low.",
	  test_position },
	{ "clock-edge", "Data is sampled on the clock's falling edge.", test_edge },
	{ "colours", "The board's 18 data lines reach the panel in order.", test_colours },
	{ "scan-direction", "HRV/VRV high turns the picture by 180 degrees.", test_scan },
	{ "power-delays", "The delays of the power sequence are long enough.", test_power },
	{ "dimming", "Light is proportional to drive, down to 1/500.", test_dimming },
	{ "lamp-start", "The lamp is dark at zero drive, and starts at any level.", test_restart },
};

SELFTEST_STEPS(HMI_KIND_PANEL, panel_steps)
