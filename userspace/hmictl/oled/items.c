// SPDX-License-Identifier: GPL-2.0-only
/* Commands for single items. */
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/hmi/oled.h>

#include "oled.h"
#include "winstar-can/proto/objects.h"

#define ITEM_HELP	"ITEM is a name from the layout or a slot number, with PAGE/ before it if need be."

static bool is_type(const struct hmi_oled_item *item, const char *type)
{
	return !strcmp(hmi_oled_item_get_type(item), type);
}

static int get_item(struct hmi_oled *oled, const char *name, struct hmi_oled_item **item)
{
	int ret = hmi_oled_get_item(oled, name, item);

	if (!ret && is_type(*item, "empty")) {
		hmi_oled_item_free(*item);
		ret = -ENOENT;
	}
	if (ret == -ENOENT)
		return cli_fail(CLI_USAGE, "there is no item '%s'; see 'hmictl oled dump'", name);
	if (ret == -ENOTUNIQ)
		return cli_fail(CLI_USAGE, "several pages have an item '%s'; say PAGE/%s", name,
				name);
	return ret ? cli_error(ret, "%s", name) : CLI_OK;
}

static int parse_value(const struct hmi_oled_item *item, const char *text, long *value)
{
	unsigned int max = hmi_oled_item_get_max(item);
	int on, ret;

	if (!max)
		return cli_fail(CLI_USAGE, "type %s has no value", hmi_oled_item_get_type(item));
	if (max > 1 && strchr(text, '.'))
		return cli_fail(CLI_USAGE,
				"'%s' is not a whole number; give the item 'decimals' in its layout",
				text);
	if (max > 1 || strchr("0123456789", *text))
		return cli_parse_int("the value", text, 0, max, value);

	ret = cli_parse_choice("the value", text, "off|on", &on);
	*value = ret ? 0 : on;
	return ret;
}

static int explain_set(const struct cli *cli, const struct hmi_oled_item *item, int error)
{
	if (error == -EOPNOTSUPP)
		return cli_fail(CLI_UNSUPPORTED, "the display cannot show %s: %s", cli->argv[0],
				hmi_oled_item_get_slot(item) >= WS_OLD_ITEMS ?
				"its firmware has only slots 0 to 9" :
				"that needs text, which its 2020 firmware lacks");
	return error ? cli_error(error, "cannot set %s", cli->argv[0]) : CLI_OK;
}

static bool has_quantity(const struct hmi_oled_item *item)
{
	double min, max;

	return hmi_oled_item_get_range(item, &min, &max);
}

static int put_quantity(struct cli *cli, struct hmi_oled *oled, const struct hmi_oled_item *item)
{
	const char *text = cli->argv[1], *unit = hmi_oled_item_get_unit(item);
	double min, max, value;
	char *end;
	int ret;

	value = strtod(text, &end);
	if (end == text || *end || isnan(value))
		return cli_fail(CLI_USAGE, "the value must be a number such as 21.5, not '%s'",
				text);

	ret = hmi_oled_set_quantity(oled, cli->argv[0], value);
	if (ret != -ERANGE)
		return explain_set(cli, item, ret);

	hmi_oled_item_get_range(item, &min, &max);
	return cli_fail(CLI_USAGE, "the value must be from %.16g to %.16g%s%s, not %s", min, max,
			*unit ? " " : "", unit, text);
}

static int put_text(struct cli *cli, struct hmi_oled *oled, const struct hmi_oled_item *item)
{
	int ret = hmi_oled_set_text(oled, cli->argv[0], cli->argv[1]);

	if (ret == -EILSEQ)
		return cli_fail(CLI_BAD_INPUT, "the text is not UTF-8");
	if (ret == -EMSGSIZE)
		return cli_fail(CLI_BAD_INPUT, "the text is longer than %d UTF-16 units",
				HMI_OLED_TEXT_UNITS);
	if (ret == -EINVAL)
		return cli_fail(CLI_USAGE, "type %s has no text", hmi_oled_item_get_type(item));
	return explain_set(cli, item, ret);
}

static int put_value(struct cli *cli, struct hmi_oled *oled, const struct hmi_oled_item *item)
{
	long value = 0;
	int ret = parse_value(item, cli->argv[1], &value);

	if (ret)
		return ret;
	return explain_set(cli, item, hmi_oled_set_value(oled, cli->argv[0], value));
}

static int set(struct cli *cli, struct hmi_oled *oled)
{
	struct hmi_oled_item *item;
	int ret = get_item(oled, cli->argv[0], &item);

	if (ret)
		return ret;
	if (cli_flag(cli, "text") || is_type(item, "text"))
		ret = put_text(cli, oled, item);
	else if (has_quantity(item))
		ret = put_quantity(cli, oled, item);
	else
		ret = put_value(cli, oled, item);
	hmi_oled_item_free(item);
	return ret ?: oled_finish(cli, oled);
}

OLED_COMMAND(set)

/* Returns how many decimals show @value exactly, and at least @least. */
static int count_decimals(double value, int least)
{
	int decimals = HMI_OLED_QUANTITY_DECIMALS;
	char text[32];
	int len = snprintf(text, sizeof(text), "%.*f", decimals, value);

	while (decimals > least && text[--len] == '0')
		decimals--;
	return decimals;
}

static void out_quantity(struct json_object *result, const struct hmi_oled_item *item)
{
	double min, max;

	if (!hmi_oled_item_get_range(item, &min, &max))
		return;
	out_double(result, "min", min, count_decimals(min, 0));
	out_double(result, "max", max, count_decimals(max, 0));
	out_int(result, "decimals", hmi_oled_item_get_decimals(item));
	out_string(result, "unit", hmi_oled_item_get_unit(item));
}

static void print_item(struct cli *cli, const struct hmi_oled_item *item, bool named)
{
	const char *name = hmi_oled_item_get_name(item), *shown = hmi_oled_item_get_text(item);
	double value = hmi_oled_item_get_quantity(item);
	int decimals = count_decimals(value, hmi_oled_item_get_decimals(item));
	struct json_object *result = out_new();
	char slot[16], number[32];

	out_int(result, "page", hmi_oled_item_get_page(item));
	out_int(result, "slot", hmi_oled_item_get_slot(item));
	out_string(result, "name", *name ? name : NULL);
	out_string(result, "type", hmi_oled_item_get_type(item));
	out_double(result, "value", value, decimals);
	out_string(result, "text", hmi_oled_item_get_text(item));
	out_quantity(result, item);

	snprintf(slot, sizeof(slot), "%u", hmi_oled_item_get_slot(item));
	snprintf(number, sizeof(number), "%.*f", decimals, value);
	if (!is_type(item, "text") && !isnan(value))
		shown = number;

	if (named)
		cli_print_line(cli, result, "%s %s", *name ? name : slot, shown);
	else
		cli_print_line(cli, result, "%s", shown);
}

static int get(struct cli *cli, struct hmi_oled *oled)
{
	struct hmi_oled_item *item;
	int ret = oled_refresh(cli, oled) ?: get_item(oled, cli->argv[0], &item);

	if (ret)
		return ret;
	print_item(cli, item, false);
	hmi_oled_item_free(item);
	return CLI_OK;
}

OLED_COMMAND(get)

static bool is_awaited(const struct hmi_oled_item *item, const struct hmi_oled_item *wanted,
		       long value)
{
	if (wanted && (hmi_oled_item_get_page(item) != hmi_oled_item_get_page(wanted) ||
		       hmi_oled_item_get_slot(item) != hmi_oled_item_get_slot(wanted)))
		return false;
	return value < 0 || hmi_oled_item_get_value(item) == (unsigned long)value;
}

static int await_touch(struct cli *cli, struct hmi_oled *oled, const struct hmi_oled_item *wanted,
		       long value)
{
	uint64_t start = cli_now_ms();
	long timeout = -1;

	cli_option_int(cli, "timeout", 1, INT_MAX, &timeout);
	for (;;) {
		int64_t left = timeout - (int64_t)(cli_now_ms() - start);
		struct hmi_oled_item *item;
		int ret = hmi_oled_read_touch(oled, 0, &item);

		if (ret > 0) {
			bool done = is_awaited(item, wanted, value);

			if (done)
				print_item(cli, item, true);
			hmi_oled_item_free(item);
			if (done)
				return CLI_OK;
		} else if (!ret && timeout >= 0 && left <= 0) {
			return cli_fail(CLI_NO_REPLY, "no such touch within %ld ms", timeout);
		} else if (!ret) {
			ret = cli_wait(hmi_oled_get_fd(oled), timeout < 0 ? -1 : (int)left);
		}
		if (ret < 0 && ret != -EOVERFLOW)
			return cli_error(ret, "cannot wait for a touch");
	}
}

static int wait_for(struct cli *cli, struct hmi_oled *oled)
{
	struct hmi_oled_item *item;
	long value = -1;
	int ret = hmi_oled_listen(oled, 1);

	if (ret)
		return cli_error(ret, "cannot listen");
	if (!cli->argc)
		return await_touch(cli, oled, NULL, value);

	ret = oled_refresh(cli, oled) ?: get_item(oled, cli->argv[0], &item);
	if (ret)
		return ret;

	if (!is_type(item, "button") && !is_type(item, "toggle") && !is_type(item, "check-box") &&
	    !is_type(item, "group-button"))
		ret = cli_fail(CLI_USAGE, "type %s cannot be touched",
			       hmi_oled_item_get_type(item));
	else if (cli->argc > 1)
		ret = parse_value(item, cli->argv[1], &value);

	if (!ret && value >= 0 && !is_type(item, "button") && is_awaited(item, item, value))
		print_item(cli, item, true);
	else if (!ret)
		ret = await_touch(cli, oled, item, value);
	hmi_oled_item_free(item);
	return ret;
}

OLED_COMMAND(wait_for)

static const struct cli_option set_options[] = {
	{ "text", NULL, "set the item's text, such as a button's caption, and not its value" },
	{ }
};

static const struct cli_option wait_options[] = {
	{ "timeout", "MS", "give up after this long" },
	{ }
};

static const struct cli_command item_commands[] = {
	{
		.name = "set", .args = "ITEM VALUE", .min_args = 2, .max_args = 2,
		.summary = "change an item's value or text",
		.help = ITEM_HELP
		" VALUE is a number in the item's unit, on or off, or the words of a text item. For a graph it is one more sample.",
		.options = set_options, .more_options = oled_change_options, .run = set_command,
	}, {
		.name = "get", .args = "ITEM", .min_args = 1, .max_args = 1,
		.summary = "print an item's value or text",
		.help = ITEM_HELP, .options = oled_read_options, .run = get_command,
	}, {
		.name = "wait", .args = "[ITEM] [VALUE]", .max_args = 2,
		.summary = "wait for a touch, and print the item and its value",
		.help =
		"With VALUE, wait until a toggle or check box has it, which may be at once, or until a button is pressed (on) or released (off).",
		.options = wait_options, .run = wait_for_command,
	},
};

CLI_COMMANDS("oled", item_commands)
