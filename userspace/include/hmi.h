/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * libhmi: industrial displays, knobs and panels.
 *
 * A function that can fail returns a negative errno value. Objects are opaque,
 * and the functions that free them accept NULL. The library keeps no global
 * state and prints nothing. An object may be used by one thread at a time.
 * A function whose optional library was left out of the build returns -ENOSYS.
 *
 * Build with "pkg-config --cflags --libs libhmi".
 */
#ifndef HMI_H
#define HMI_H

#include <hmi/device.h>
#include <hmi/display.h>
#include <hmi/et-draw.h>
#include <hmi/et-encoder.h>
#include <hmi/et-screen.h>
#include <hmi/et-set.h>
#include <hmi/et.h>
#include <hmi/flags.h>
#include <hmi/guard.h>
#include <hmi/image.h>
#include <hmi/knob.h>
#include <hmi/lcd.h>
#include <hmi/monitor.h>
#include <hmi/oled.h>
#include <hmi/tty.h>
#include <hmi/version.h>

#endif
