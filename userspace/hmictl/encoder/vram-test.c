// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et vram-test: a pattern that shows whether 0x72 works as the encoder assumes. */
#include "../et/et.h"

#define MAGENTA		0xf81f
#define GRID		40
#define PATCH_WIDTH	122	/* the longest write */
#define PATCH_HEIGHT	24

/* The corners have the first and last addresses; rows 102 and 307 carry into their top byte. */
static const struct hmi_et_point patches[] = {
	{ 0, 0 },
	{ HMI_ET_WIDTH - PATCH_WIDTH, 0 },
	{ 199, 90 },
	{ 67, 297 },
	{ 0, HMI_ET_HEIGHT - PATCH_HEIGHT },
	{ HMI_ET_WIDTH - PATCH_WIDTH, HMI_ET_HEIGHT - PATCH_HEIGHT },
};

/* Colour bars under a grid. Each colour but the grid's changes if its bytes are swapped. */
static uint16_t pattern(unsigned int x, unsigned int y)
{
	static const uint16_t bars[] = { 0xf800, 0x07e0, 0x001f, 0xffe0, 0x8410 };

	if (x % GRID == GRID / 2 || y % GRID == GRID / 4)
		return 0xffff;
	return bars[x / 80 % ARRAY_SIZE(bars)];
}

static int write_row(struct hmi_et *et, unsigned int x, unsigned int y)
{
	unsigned int address = y * HMI_ET_WIDTH + x;
	uint8_t payload[3 + 2 * PATCH_WIDTH] = { address >> 16, address >> 8, address };

	for (unsigned int i = 0; i < PATCH_WIDTH; i++) {
		payload[3 + 2 * i] = pattern(x + i, y) >> 8;
		payload[4 + 2 * i] = pattern(x + i, y);
	}

	return hmi_et_send(et, 0x72, payload, sizeof(payload), 0);
}

static int vram_test(struct et_job *job)
{
	static uint16_t pixels[HMI_ET_PIXELS];
	int ret;

	for (int i = 0; i < HMI_ET_PIXELS; i++)
		pixels[i] = pattern(i % HMI_ET_WIDTH, i / HMI_ET_WIDTH);
	for (size_t i = 0; i < ARRAY_SIZE(patches); i++)
		for (unsigned int y = patches[i].y; y < patches[i].y + PATCH_HEIGHT; y++)
			for (unsigned int x = 0; x < PATCH_WIDTH; x++)
				pixels[y * HMI_ET_WIDTH + patches[i].x + x] = MAGENTA;

	ret = hmi_et_show(job->et, pixels, 0);
	for (size_t i = 0; i < ARRAY_SIZE(patches); i++)
		for (unsigned int y = 0; !ret && y < PATCH_HEIGHT; y++)
			ret = write_row(job->et, patches[i].x, patches[i].y + y);

	ret = ret ?: hmi_et_sync(job->et);
	if (!ret && !job->cli->quiet && !job->cli->json)
		cli_line("0x72 works if the screen shows even colour bars under an unbroken white grid, and no magenta.");
	return ret;
}

ET_ACTION(vram_test, ET_DRAWS | ET_NO_SYNC)

static const struct cli_command vram_commands[] = {
	{
		.name = "vram-test", ET_COMMAND(vram_test, et_draw_options),
		.summary = "check the unconfirmed memory write, 0x72, by eye",
		.help = "Draws colour bars and a grid with confirmed commands, leaving six magenta holes, and then fills the holes with memory writes. If any magenta stays, or anything else is disturbed, do not use --vram or eastet,vram.",
	},
};

CLI_COMMANDS("et", vram_commands)
