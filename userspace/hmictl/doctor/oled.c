// SPDX-License-Identifier: GPL-2.0-only
/* What only the OLED's driver knows about it. */
#include <string.h>

#include "doctor.h"

bool check_oled_started(struct doctor *doctor, const struct hmi_device *device)
{
	char state[32] = "";

	hmi_device_read_attr(device, "nmt_state", state, sizeof(state));
	if (hmi_device_is_online(device) ||
	    (strcmp(state, "pre-operational") != 0 && strcmp(state, "stopped") != 0))
		return true;

	doctor_problem(doctor, "oled-not-started",
		       "its heartbeat says that it is %s, although the driver starts it", state);
	doctor_fix(doctor,
		   "look with candump for another CANopen master's NMT commands (identifier 000), and have it leave this node alone");
	return false;
}

void check_oled_items(struct doctor *doctor, const struct hmi_device *device)
{
	struct hmi_oled *oled;
	char reason[256];
	int count;

	/* A lack of permission is reported by itself. */
	if (hmi_oled_open(device, &oled))
		return;
	count = hmi_oled_find_unsupported(oled, reason, sizeof(reason));
	hmi_oled_close(oled);
	if (count <= 0)
		return;

	doctor_problem(doctor, "oled-unsupported", "%s (%d such item%s)", reason, count,
		       count == 1 ? "" : "s");
	doctor_fix(doctor,
		   "use slots 0 to 9, and no texts, captions or clocks, or ask the vendor for later firmware");
}
