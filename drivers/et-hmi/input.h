/* SPDX-License-Identifier: GPL-2.0-only */
/* ET-HMI touch screen, keys and buzzer */
#ifndef ET_HMI_INPUT_H
#define ET_HMI_INPUT_H

#include <linux/hmi/et.h>

struct et_device;
struct et_input;

/* Sets et->input, which lasts until the driver is unbound. */
int et_input_init(struct et_device *et);
/* Takes any frame from the display, and ignores those that are not input. */
void et_input_report(struct et_input *input, const struct et_hmi_frame *frame);
void et_input_release_all(struct et_input *input);

/* Whether a touch that begins on a dark screen is reported only as KEY_WAKEUP */
bool et_input_get_wake_touch(struct et_input *input);
void et_input_set_wake_touch(struct et_input *input, bool on);

#endif
