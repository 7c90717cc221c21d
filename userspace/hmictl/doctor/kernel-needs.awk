# SPDX-License-Identifier: GPL-2.0-only
# From the drivers' Kconfig files, a C initialiser for each of the kernel's own
# options that a driver depends on or selects without a condition.

$1 == "config" { symbol = $2 }

/^\t(depends on|select) [A-Z0-9_& ]+$/ {
	for (i = 2; i <= NF; i++)
		if ($i ~ /^[A-Z]/ && $i !~ /^HMI_/)
			printf "{ \"%s\", \"%s\" },\n", symbol, $i
}
