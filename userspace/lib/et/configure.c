// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The display's settings. Dialects differ here, and a wrong stored panel type or
 * rate would outlast a power cycle, so each step checks the one before it.
 */
#include "et-private.h"

#define PARA2_NO_CHECKSUM	0x02
#define APPLY_MS		200

unsigned int hmi_et_baud_from_code(unsigned int code)
{
	static const unsigned int rates[] = {
		1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200,
		28800, 76800, 62500, 125000, 250000, 230400, 345600, 691200, 921600,
	};

	return code < ARRAY_SIZE(rates) ? rates[code] : 0;
}

static int baud_to_code(struct hmi_et *et, unsigned int baud)
{
	for (int code = 0; hmi_et_baud_from_code(code); code++)
		if (hmi_et_baud_from_code(code) == baud)
			return code;
	return et_fail(et, -ERANGE, "the display has no setting for %u baud", baud);
}

/* The handshake is believed only if its baud code is that of the link. */
static int read_settings(struct hmi_et *et, struct et_handshake *settings)
{
	int ret = hmi_et_sync(et) ?: et_get_handshake(et, settings);

	if (ret)
		return ret;
	if (!settings->has_config ||
	    (int)hmi_et_baud_from_code(settings->baud_code) != hmi_et_get(et, HMI_ET_LINK_BAUD))
		return et_fail(et, -EPROTO, "the handshake does not tell the settings as expected");
	return 0;
}

/* Sends @p, after which the display talks otherwise. */
static int change_line(struct et_payload *p, unsigned int old_baud, unsigned int baud, bool sum)
{
	struct hmi_et *et = p->et;
	bool old_sum = et->sum;
	int ret;

	/* First see whether the port could follow. */
	ret = et->transport->set_line(et, baud, old_sum);
	ret = et->transport->set_line(et, old_baud, old_sum) ?: ret;
	return ret ?: et_send(p) ?: et_sleep(APPLY_MS + 16 * 11 * 1000 / old_baud * 2) ?:
	       et->transport->set_line(et, baud, sum);
}

int hmi_et_configure(struct hmi_et *et, unsigned int baud, int para1, int para2,
		     unsigned int flags)
{
	bool sum = para2 == -1 ? et->sum : !(para2 & PARA2_NO_CHECKSUM);
	int code, ret, old_baud = hmi_et_get(et, HMI_ET_LINK_BAUD);
	struct et_payload p = ET_PAYLOAD(et, 0xe0);
	struct et_handshake before, after;
	bool new_line;

	if (old_baud < 0)
		return old_baud;
	baud = baud ?: (unsigned int)old_baud;
	new_line = baud != (unsigned int)old_baud || sum != et->sum;
	code = baud_to_code(et, baud);
	if (code < 0)
		return code;
	if (para1 < -1 || para1 > 0xff || para2 < -1 || para2 > 0xff)
		return et_fail(et, -ERANGE, "Para1 and Para2 are bytes");
	if (new_line && !et->transport->set_line)
		return et_fail(et, -EOPNOTSUPP, "the driver cannot follow a new rate or sum; %s",
			       "change those on a serial port");

	ret = et_check_flags(et, flags, HMI_ET_PERSIST) ?: read_settings(et, &before);
	if (ret)
		return ret;
	if (para1 == -1)
		para1 = before.para1;

	et_put_key(&p);
	et_put(&p, 1, before.panel);
	et_put(&p, 1, code);
	et_put(&p, 1, para1);
	if (para2 != -1)
		et_put(&p, 1, para2);

	ret = (new_line ? change_line(&p, old_baud, baud, sum) : et_send(&p)) ?:
	      read_settings(et, &after);
	if (ret)
		return ret;
	if (after.panel != before.panel || after.para1 != para1)
		return et_fail(et, -EPROTO, "the display did not take the settings; %s",
			       "nothing is stored, so a power cycle undoes them");
	if (!(flags & HMI_ET_PERSIST))
		return 0;

	p.command.request.opcode = 0xe3;
	et_persist(&p, ET_FLASH_MS);
	return et_send(&p) ?: hmi_et_sync(et);
}
