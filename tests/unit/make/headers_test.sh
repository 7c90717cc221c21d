#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A test's object is built again when a header changes, also through ccache.

. "$(dirname "$0")/../../../scripts/lib.sh"

build=(make -s -C "$TOP/tests" -f host.mk BUILD="$BUILD" "$BUILD/host/obj/et-hmi/encoder/cover.o")

"${build[@]}"
echo 1..1
if "${build[@]}" -q && ! "${build[@]}" -q -W ../drivers/et-hmi/encoder/paint.h; then
	echo "ok 1 - a changed header outdates its objects"
else
	echo "not ok 1 - a changed header outdates its objects"
fi
