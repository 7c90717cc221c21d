// SPDX-License-Identifier: GPL-2.0-only
/* Each screen is offered frames faster than its link can carry them. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "soak.h"

#define WIDTH		640
#define HEIGHT		480

/* Noise of this size takes the ET-HMI's wire several frame periods. */
#define PATCH		64

/* A write of text never waits, so without a pause it would only test the scheduler. */
#define TEXT_PERIOD_MS	4

#define GOAL		"/tmp/soak.rgb565"

static void paint(struct soak_screen *screen)
{
	static const uint32_t colours[] = { 0xf80000, 0x00fc00, 0x0000f8, 0xf8fcf8 };
	uint32_t *pixels = hmi_image_get_pixels(screen->image), noise = screen->frames;

	for (int y = 0; y < PATCH; y++) {
		for (int x = 0; x < PATCH; x++) {
			noise = noise * 1664525 + 1013904223;
			pixels[(200 + y) * WIDTH + 300 + x] = colours[noise >> 30];
		}
	}
}

void *soak_draw_pixels(void *data)
{
	struct soak_screen *screen = data;

	while (!screen->soak->stopping && !screen->error) {
		screen->frames++;
		paint(screen);
		screen->error = hmi_display_show(screen->display, screen->image);
	}
	return NULL;
}

/* Every character differs from the last frame's. */
static const char *line(const struct soak_screen *screen, char text[17])
{
	for (int i = 0; i < 16; i++)
		text[i] = 'A' + (screen->frames + i) % 26;
	text[16] = '\0';
	return text;
}

void *soak_draw_text(void *data)
{
	struct soak_screen *screen = data;
	struct soak *soak = screen->soak;
	char text[17];

	while (!soak->stopping && !screen->error) {
		screen->frames++;
		line(screen, text);
		if (screen == &soak->oled)
			screen->error = hmi_oled_set_text(soak->oled_handle, "0", text);
		else if (dprintf(soak->lcd_fd, "\033[H%s\n%s", text, text) < 0)
			screen->error = -errno;
		board_sleep_ms(TEXT_PERIOD_MS);
	}
	return NULL;
}

static bool shows(const char *model, const char *question, const char *wanted)
{
	if (WAIT_FOR(!strcmp(sim_text(model, "%s", question), wanted), SOAK_PATIENCE_MS))
		return true;

	fprintf(stderr, "# %s: %s is '%s', not '%s'\n", model, question,
		sim_text(model, "%s", question), wanted);
	return false;
}

static bool set_goal(const struct hmi_image *image)
{
	static uint16_t pixels[WIDTH * HEIGHT];
	FILE *file = fopen(GOAL, "we");
	bool written;

	if (!file)
		return false;

	hmi_image_to_rgb565(image, pixels);
	written = fwrite(pixels, sizeof(pixels), 1, file);
	return !fclose(file) && written && !sim("et", "goal " GOAL) && !unlink(GOAL);
}

bool soak_screens_converge(struct soak *soak)
{
	char text[17], lines[2 * 17];

	line(&soak->lcd, text);
	snprintf(lines, sizeof(lines), "%s\n%s", text, text);

	return set_goal(soak->et.image) && shows("et", "get goal-misses", "0") &&
	       !sim("et", "goal") && shows("lcd", "text", lines) &&
	       shows("oled", "text 0", line(&soak->oled, text));
}
