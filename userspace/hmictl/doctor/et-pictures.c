// SPDX-License-Identifier: GPL-2.0-only
/* Why an ET-HMI's driver does not use its stored pictures, or cannot vouch for them. */
#include "doctor.h"

#define LIST_MAX	1024

/* Whether the attribute says anything. An older driver does not have it. */
static bool has(const struct hmi_device *device, const char *attr, char text[LIST_MAX])
{
	return hmi_device_read_attr(device, attr, text, LIST_MAX) > 0;
}

void check_et_pictures(struct doctor *doctor, const struct hmi_device *device)
{
	char text[LIST_MAX];

	if (has(device, "pictures/error", text)) {
		doctor_problem(doctor, "picture-file", "the driver ignores the firmware file %s",
			       text);
		doctor_fix(doctor, "run 'hmictl et install' again, or mend firmware-name");
	}

	if (has(device, "pictures/mismatched", text)) {
		doctor_problem(doctor, "picture-mismatch",
			       "the display's flash does not hold the installed pictures %s, so the driver draws instead; the display was replaced, or they were overwritten",
			       text);
		doctor_fix(doctor, "sudo hmictl et install --allow-writes SET");
	}

	if (has(device, "pictures/unanswered", text)) {
		doctor_problem(doctor, "picture-no-answer",
			       "the display did not answer command 7B, so the driver cannot check the pictures %s, and draws instead",
			       text);
		doctor_fix(doctor,
			   "run 'hmictl selftest et --step picture-crc'; install the set again if that is confirmed, and otherwise with --unverified");
	}

	if (has(device, "pictures/unverified", text))
		doctor_note(doctor, "picture-unverified",
			    "the files of the pictures %s have no reference, so wrong pixels would go unnoticed if the display's flash held others",
			    text);
}
