/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTS_LCD_UNIT_H
#define TESTS_LCD_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "mccmdb/proto/escape.h"

#define L	"\033[L"

/* The same numbers on every run. */
static inline unsigned int below(unsigned int limit)
{
	static unsigned short dice[3] = { 1, 2, 3 };

	return nrand48(dice) % limit;
}

#endif
