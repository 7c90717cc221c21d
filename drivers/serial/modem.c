// SPDX-License-Identifier: GPL-2.0-only
/* Modem lines in the place of GPIOs, which a USB adapter does not have */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/termios.h>

#include "transport.h"

#define HMI_MODEM_INPUTS	(TIOCM_CTS | TIOCM_DSR | TIOCM_CD | TIOCM_RI)
#define HMI_MODEM_OUTPUTS	(TIOCM_RTS | TIOCM_DTR)

static const struct {
	const char *name;
	unsigned int mask;
} hmi_modem_lines[] = {
	{ "cts", TIOCM_CTS },
	{ "dsr", TIOCM_DSR },
	{ "dcd", TIOCM_CD },
	{ "ri", TIOCM_RI },
	{ "rts", TIOCM_RTS },
	{ "dtr", TIOCM_DTR },
};

static int hmi_serial_find_line(struct hmi_serial *serial, const char *property,
				unsigned int allowed, struct hmi_serial_line *line)
{
	const char *value = "";
	unsigned int i;

	*line = (struct hmi_serial_line){ };
	if (!device_property_present(serial->dev, property))
		return 0;

	device_property_read_string(serial->dev, property, &value);
	for (i = 0; i < ARRAY_SIZE(hmi_modem_lines); i++) {
		size_t len = str_has_prefix(value, hmi_modem_lines[i].name);

		if (!len || !(hmi_modem_lines[i].mask & allowed))
			continue;
		if (value[len] && strcmp(value + len, "-inverted"))
			continue;

		line->mask = hmi_modem_lines[i].mask;
		line->inverted = value[len] != '\0';
		return 0;
	}

	return dev_err_probe(serial->dev, -EINVAL, "%s: \"%s\" is not %s\n", property, value,
			     allowed == HMI_MODEM_INPUTS ? "cts, dsr, dcd or ri" : "rts or dtr");
}

int hmi_serial_find_input(struct hmi_serial *serial, const char *property,
			  struct hmi_serial_line *line)
{
	return hmi_serial_find_line(serial, property, HMI_MODEM_INPUTS, line);
}
EXPORT_SYMBOL_GPL(hmi_serial_find_input);

int hmi_serial_find_output(struct hmi_serial *serial, const char *property,
			   struct hmi_serial_line *line)
{
	return hmi_serial_find_line(serial, property, HMI_MODEM_OUTPUTS, line);
}
EXPORT_SYMBOL_GPL(hmi_serial_find_output);

int hmi_serial_get_level(struct hmi_serial *serial, const struct hmi_serial_line *line)
{
	int asserted = serial->transport->get_modem(serial);
	bool high;

	if (asserted < 0)
		return asserted;

	high = !(asserted & line->mask);

	return high != line->inverted;
}
EXPORT_SYMBOL_GPL(hmi_serial_get_level);

int hmi_serial_set_level(struct hmi_serial *serial, const struct hmi_serial_line *line, bool high)
{
	if (high != line->inverted)
		return serial->transport->set_modem(serial, 0, line->mask);

	return serial->transport->set_modem(serial, line->mask, 0);
}
EXPORT_SYMBOL_GPL(hmi_serial_set_level);
