// SPDX-License-Identifier: GPL-2.0-only
/* What the ET-HMI's driver has found out about its UART. */
#include <string.h>

#include "doctor.h"

#define PARITY_FIX \
	"use a UART that has space parity, or a USB adapter with 'hmictl attach et'; if the display takes 8N1, set eastet,no-parity"

bool check_et_uart(struct doctor *doctor, const struct hmi_device *device)
{
	char diagnosis[32], baud[16];

	if (hmi_device_read_attr(device, "diagnosis", diagnosis, sizeof(diagnosis)) < 0 ||
	    hmi_device_read_attr(device, "uart_baud", baud, sizeof(baud)) < 0)
		return true;

	if (!strcmp(diagnosis, "even-parity")) {
		doctor_problem(doctor, "even-parity",
			       "the UART sends even parity instead of space parity, so the display would drop half of all bytes");
		doctor_fix(doctor, PARITY_FIX);
	} else if (!strcmp(diagnosis, "even-parity-accepted")) {
		doctor_problem(doctor, "even-parity-accepted",
			       "the UART probably sends even parity instead of space parity; the display seems to accept that, against its datasheet");
		doctor_fix(doctor, "if the picture is right, nothing; otherwise " PARITY_FIX);
	} else if (!strcmp(diagnosis, "wrong-rate")) {
		doctor_problem(doctor, "wrong-rate",
			       "the display does not answer, and the UART's clock probably gives %s baud instead of current-speed",
			       baud);
		doctor_fix(doctor,
			   "lower the display's rate and current-speed, or give the UART a clock that is a multiple of 16 times that rate");
	} else {
		return true;
	}
	return false;
}
