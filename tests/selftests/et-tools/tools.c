// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/personality.h>
#include <unistd.h>
#include <wordexp.h>

#include <hmi.h>

#include "tools.h"

#define OUTPUT "/dev/shm/output"

/* At fixed addresses, the emulator translates hmictl once and not at every start. */
static void __attribute__((__constructor__)) fix_addresses(void)
{
	personality(personality(0xffffffff) | ADDR_NO_RANDOMIZE);
}

unsigned int row_step(void)
{
	return board_is("debug") ? 8 : 1;
}

/* A shell doubles the cost of a command, so only a line that needs one gets one. */
static const char *run(int *status, const char *line)
{
	posix_spawn_file_actions_t files;
	wordexp_t words;
	pid_t pid = -1;

	if (wordexp(line, &words, WRDE_NOCMD))
		return board_output(status, "exec %s", line);

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, OUTPUT,
					 O_WRONLY | O_CREAT | O_EXCL, 0600);
	posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
	posix_spawn(&pid, words.we_wordv[0], &files, NULL, words.we_wordv, environ);
	posix_spawn_file_actions_destroy(&files);
	wordfree(&words);

	*status = board_stop(pid, 0);
	line = board_read(OUTPUT);
	unlink(OUTPUT);
	return line;
}

bool et_gives(int status, const char *text, const char *arguments, ...)
{
	const char *output;
	char line[1024] = "/usr/bin/hmictl et ";
	va_list args;
	int got;

	va_start(args, arguments);
	vsnprintf(line + strlen(line), sizeof(line) - strlen(line), arguments, args);
	va_end(args);

	output = run(&got, line);
	if (got == status && (!text || strstr(output, text)))
		return true;
	fprintf(stderr, "# %s: status %d, output '%s'\n", line, got, output);
	return false;
}

const char *start_display(const char *node, const char *options)
{
	static char port[32];

	snprintf(port, sizeof(port), "/dev/%s",
		 board_read("/sys/devices/platform/%s/tty_name", node));
	return board_sh("exec hmisim serve et usb wire=/dev/wire-%s %s", node, options) ? "" : port;
}

static bool is_quiet(void)
{
	long before = sim_long("et", "get draw-bytes");

	board_sleep_ms(300);
	return sim_long("et", "get draw-bytes") == before;
}

bool quiet_driver(void)
{
	return !board_write("0", DRIVER "/refresh_ms") && WAIT_FOR(is_quiet(), PATIENCE_MS) &&
	       !sim("et", "clear");
}

bool make_picture(void)
{
	static uint16_t raw[HMI_ET_PIXELS];
	struct hmi_image *image;
	uint32_t *pixels, noise = 1;
	FILE *file;
	bool saved;

	if (board_exists(PICTURE_RAW))
		return true;
	if (hmi_image_new(HMI_ET_WIDTH, HMI_ET_HEIGHT, &image))
		return false;
	pixels = hmi_image_get_pixels(image);
	for (unsigned int i = 0; i < HMI_ET_PIXELS; i++)
		pixels[i] = i < HMI_ET_PIXELS / 2 ? 0x204080 : 0xf0c010;
	for (unsigned int i = 0; i < 150; i++) {
		noise = noise * 1664525 + 1013904223;
		pixels[i + 100 * HMI_ET_WIDTH] = noise >> 8;
	}
	/* In RGB565 these two spell the trailer. */
	pixels[0] = 0xc88498;
	pixels[1] = 0xc064e0;

	hmi_image_to_rgb565(image, raw);
	saved = !hmi_image_save_bmp(image, PICTURE);
	hmi_image_free(image);

	file = fopen(PICTURE_RAW, "w");
	if (!file)
		return false;
	saved = fwrite(raw, sizeof(raw), 1, file) == 1 && saved;
	return !fclose(file) && saved;
}
