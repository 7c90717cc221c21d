/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What an ET-HMI command may do to the display, and so who may send it */
#ifndef ET_PROTO_EFFECTS_H
#define ET_PROTO_EFFECTS_H

#include "../../portable.h"

#define ET_EFFECT_PIXELS	BIT(0)
#define ET_EFFECT_PALETTE	BIT(1)
#define ET_EFFECT_BACKLIGHT	BIT(2)
/* Writes flash or stored settings. */
#define ET_EFFECT_PERSIST	BIT(3)
/* Its layout is unknown, it runs other commands, or it can break the link. */
#define ET_EFFECT_RAW		BIT(4)

unsigned int et_command_effects(u8 op, const u8 *payload, size_t len);

#endif
