// SPDX-License-Identifier: GPL-2.0-only
/* What the OLED's commands share: opening the display and waiting for it. */
#include <errno.h>
#include <limits.h>

#include "oled.h"

#define TIMEOUT_OPTION	{ "timeout", "MS", "how long to wait for the display (10000)" }

const struct cli_option oled_change_options[] = {
	TIMEOUT_OPTION,
	{ "no-wait", NULL, "return as soon as the driver has the change" },
	{ }
};

const struct cli_option oled_read_options[] = {
	TIMEOUT_OPTION,
	{ }
};

static int get_timeout(const struct cli *cli, long *timeout)
{
	*timeout = OLED_WAIT_MS;
	return cli_option_int(cli, "timeout", 1, INT_MAX, timeout);
}

int oled_run(struct cli *cli, int (*action)(struct cli *cli, struct hmi_oled *oled))
{
	struct hmi_device *device;
	struct hmi_oled *oled;
	long timeout;
	int ret;

	/* A bad option must not come to light after the change is made. */
	ret = get_timeout(cli, &timeout) ?: cli_device(cli, HMI_KIND_OLED, &device);
	if (ret)
		return ret;
	ret = hmi_oled_open(device, &oled);
	if (ret)
		return cli_error(ret, "cannot open %s", hmi_device_get_name(device));

	ret = action(cli, oled);
	hmi_oled_close(oled);
	return ret;
}

unsigned int oled_timeout(const struct cli *cli)
{
	long timeout;

	get_timeout(cli, &timeout);
	return timeout;
}

int oled_check_support(struct hmi_oled *oled)
{
	char reason[256];
	int count = hmi_oled_find_unsupported(oled, reason, sizeof(reason));

	if (count < 0)
		return cli_error(count, "cannot read the screen");
	if (count > 1)
		return cli_fail(CLI_UNSUPPORTED, "%s (and %d more items)", reason, count - 1);
	return count ? cli_fail(CLI_UNSUPPORTED, "%s", reason) : CLI_OK;
}

int oled_finish(struct cli *cli, struct hmi_oled *oled)
{
	uint32_t code;
	uint16_t index;
	uint8_t sub;
	int ret;

	if (cli_flag(cli, "no-wait"))
		return CLI_OK;

	ret = hmi_oled_sync(oled, oled_timeout(cli));
	code = hmi_oled_get_abort(oled, &index, &sub);
	if (code)
		return cli_fail(CLI_UNSUPPORTED,
				"the display refused %04x:%02x: %s (abort code 0x%08x)",
				index, sub, hmi_oled_abort_string(code), code);
	if (ret == -ETIMEDOUT)
		return cli_fail(CLI_NO_REPLY,
				"no reply from the display; the driver keeps the change for when it is back");
	return ret ? cli_error(ret, "cannot wait for the display") : CLI_OK;
}

int oled_refresh(struct cli *cli, struct hmi_oled *oled)
{
	int ret = hmi_oled_fetch(oled, oled_timeout(cli));

	if (ret == -ETIMEDOUT)
		cli_warn("no reply from the display; this is what the driver holds");
	else if (ret && ret != -EREMOTEIO)
		return cli_error(ret, "cannot read from the display");
	return CLI_OK;
}
