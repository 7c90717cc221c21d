// SPDX-License-Identifier: GPL-2.0-only
/* hmictl guard: finds the displays that the options speak of, and holds their guards. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/hmi/guard.h>

#include "guard.h"

/* The option that gives each kind of display its fallback. */
static const struct {
	enum hmi_kind kind;
	const char *option;
} fallbacks[] = {
	{ HMI_KIND_LCD, "text" },
	{ HMI_KIND_OLED, "page" },
	{ HMI_KIND_ET, "picture" },
};

static int join_rows(struct guard_set *set)
{
	const char *row;
	size_t size = 1;
	char *end;

	for (int i = 0; (row = cli_option_at(set->cli, "text", i)); i++)
		size += strlen(row) + 1;
	set->text = calloc(1, size);
	if (!set->text)
		return cli_error(-ENOMEM, "cannot start");

	end = set->text;
	for (int i = 0; (row = cli_option_at(set->cli, "text", i)); i++)
		end = stpcpy(stpcpy(end, row), "\n");
	return CLI_OK;
}

static int read_options(struct guard_set *set)
{
	const struct cli *cli = set->cli;

	return cli_option_int(cli, "timeout", HMI_GUARD_TIMEOUT_MIN_MS, HMI_GUARD_TIMEOUT_MAX_MS,
			      &set->timeout_ms) ?:
	       cli_option_int(cli, "buzzer", 1, HMI_GUARD_BUZZER_MAX_MS, &set->buzzer_ms) ?:
	       cli_parse_choice("--rom", cli_option(cli, "rom") ?: "a00", GUARD_ROMS, &set->rom) ?:
	       join_rows(set);
}

static int add_screen(struct guard_set *set, enum hmi_kind kind, const char *name)
{
	struct hmi_device *device;
	int ret;

	if (set->count == GUARD_MAX_SCREENS)
		return cli_fail(CLI_USAGE, "at most %d displays can be guarded at once",
				GUARD_MAX_SCREENS);
	ret = cli_device_named(set->cli, kind, name, &device);
	if (ret)
		return ret;
	ret = hmi_device_copy(device, &set->screens[set->count].device);
	if (ret)
		return cli_error(ret, "cannot start");
	set->count++;
	return CLI_OK;
}

static const struct hmi_device *screen_of_kind(const struct guard_set *set, enum hmi_kind kind)
{
	for (size_t i = 0; i < set->count; i++)
		if (hmi_device_get_kind(set->screens[i].device) == kind)
			return set->screens[i].device;
	return NULL;
}

/* Each --device, and the only device of any other kind that has a fallback. */
static int find_screens(struct guard_set *set)
{
	const char *name;
	int ret = CLI_OK;

	for (int i = 0; !ret && (name = cli_option_at(set->cli, "device", i)); i++)
		ret = add_screen(set, HMI_KIND_ANY, name);

	for (size_t i = 0; !ret && i < ARRAY_SIZE(fallbacks); i++) {
		const struct hmi_device *named = screen_of_kind(set, fallbacks[i].kind);
		bool given = cli_flag(set->cli, fallbacks[i].option);

		if (given && !named)
			ret = add_screen(set, fallbacks[i].kind, NULL);
		else if (named && !given)
			ret = cli_fail(CLI_USAGE, "%s needs --%s as its fallback",
				       hmi_device_get_name(named), fallbacks[i].option);
	}

	if (!ret && !set->count)
		return cli_fail(CLI_USAGE, "name a fallback with --text, --page or --picture");
	return ret;
}

int guard_open(const struct hmi_device *device, struct hmi_guard **guard)
{
	const char *name = hmi_device_get_name(device);
	int ret = hmi_guard_open(device, guard);

	if (ret == -EOPNOTSUPP)
		return cli_fail(CLI_UNSUPPORTED, "%s has no guard", name);
	if (ret == -EBUSY)
		return cli_fail(CLI_BUSY, "another program has the guard of %s", name);
	return ret ? cli_error(ret, "cannot open the guard of %s", name) : CLI_OK;
}

/* Does all that can be done without changing a screen. */
static int open_screens(struct guard_set *set)
{
	bool has_buzzer = false;

	for (size_t i = 0; i < set->count; i++) {
		struct guarded_screen *screen = &set->screens[i];
		unsigned int width, height;
		int ret;

		ret = guard_open(screen->device, &screen->guard);
		if (!ret && !hmi_guard_get_picture_size(screen->guard, &width, &height))
			ret = cli_load_image(set->cli, cli_option(set->cli, "picture"), width,
					     height, &screen->picture);
		if (ret)
			return ret;
		has_buzzer |= !hmi_guard_set_buzzer(screen->guard, set->buzzer_ms);
	}

	return has_buzzer ? CLI_OK : cli_fail(CLI_UNSUPPORTED, "--buzzer needs a display with one");
}

/* Returns a negative errno, or the flags of a text. */
static int take(const struct guard_set *set, const struct guarded_screen *screen)
{
	struct hmi_guard *guard = screen->guard;
	int ret;

	/* A display without a buzzer refuses this, and stays silent. */
	hmi_guard_set_buzzer(guard, set->buzzer_ms);
	ret = hmi_guard_set_timeout(guard, set->timeout_ms) ?: hmi_guard_set_rom(guard, set->rom);
	if (ret)
		return ret;

	switch (hmi_device_get_kind(screen->device)) {
	case HMI_KIND_LCD:
		return hmi_guard_take_text(guard, set->text);
	case HMI_KIND_OLED:
		return hmi_guard_take_page(guard, cli_option(set->cli, "page"));
	default:
		return hmi_guard_take_picture(guard, screen->picture);
	}
}

static int explain_take(const struct guard_set *set, const struct hmi_device *device, int result)
{
	const char *name = hmi_device_get_name(device);

	if (result == -EILSEQ)
		return cli_fail(CLI_BAD_INPUT, "the text is not UTF-8");
	if (result == -ENOENT && hmi_device_get_kind(device) == HMI_KIND_OLED)
		return cli_fail(CLI_BAD_INPUT, "%s has no page '%s'; load the layout first", name,
				cli_option(set->cli, "page"));
	if (result < 0)
		return cli_error(result, "cannot take the guard of %s", name);

	if ((result & HMI_LCD_CUT) && !set->cli->quiet)
		cli_warn("the text was cut to fit %s", name);
	if ((result & HMI_LCD_REPLACED) && !set->cli->quiet)
		cli_warn("some characters of the text were replaced on %s", name);
	return CLI_OK;
}

int guard_set_take(struct guard_set *set)
{
	bool was_idle[GUARD_MAX_SCREENS] = { };
	int ret;

	ret = read_options(set) ?: find_screens(set) ?: open_screens(set);
	if (ret)
		return ret;

	for (size_t i = 0; !ret && i < set->count; i++) {
		const struct guarded_screen *screen = &set->screens[i];

		was_idle[i] = hmi_guard_get_state(screen->device) == HMI_GUARD_IDLE;
		ret = explain_take(set, screen->device, take(set, screen));
	}

	/* A mistake on the command line neither starts a fallback nor ends one. */
	for (size_t i = 0; ret && i < set->count; i++)
		if (was_idle[i])
			hmi_guard_release(set->screens[i].guard);
	return ret;
}

static void let_go(struct guarded_screen *screen)
{
	hmi_guard_close(screen->guard);
	screen->guard = NULL;
}

/* A device that has come back has new nodes, but the same name. */
static void take_again(const struct guard_set *set, struct guarded_screen *screen)
{
	struct hmi_device *device;

	if (hmi_device_find(HMI_KIND_ANY, hmi_device_get_name(screen->device), &device))
		return;
	hmi_device_free(screen->device);
	screen->device = device;

	if (hmi_guard_open(device, &screen->guard) || take(set, screen) < 0)
		let_go(screen);
	else if (!set->cli->quiet)
		cli_warn("%s is guarded again", hmi_device_get_name(device));
}

void guard_set_check_in(struct guard_set *set)
{
	for (size_t i = 0; i < set->count; i++) {
		struct guarded_screen *screen = &set->screens[i];

		if (screen->guard && hmi_guard_check_in(screen->guard) == -ENODEV) {
			let_go(screen);
			if (!set->cli->quiet)
				cli_warn("%s has gone", hmi_device_get_name(screen->device));
		}
		if (!screen->guard)
			take_again(set, screen);
	}
}

void guard_set_release(struct guard_set *set)
{
	/* A device that came back a moment ago starts with the fallback. */
	guard_set_check_in(set);

	for (size_t i = 0; i < set->count; i++)
		if (set->screens[i].guard)
			hmi_guard_release(set->screens[i].guard);
}

void guard_set_free(struct guard_set *set)
{
	for (size_t i = 0; i < set->count; i++) {
		let_go(&set->screens[i]);
		hmi_image_free(set->screens[i].picture);
		hmi_device_free(set->screens[i].device);
	}
	free(set->text);
}
