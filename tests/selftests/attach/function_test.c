// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest of the ET-HMI's programs, over an attached port. "make test-long"
 * runs all of them that way.
 */
#include "../et-link/function_test.c"	/* NOLINT(bugprone-suspicious-include) */
