// SPDX-License-Identifier: GPL-2.0-only
/* The smallest user of an installed libhmi. */
#include <stdio.h>

#include <hmi.h>

int main(void)
{
	return puts(hmi_version()) < 0;
}
