#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Learned sets for the ET-HMI: what learning takes, and the bytes and the latency
# of frames that were not learned from, without and with the set.

. "$(dirname "$0")/../../scripts/lib.sh"

dir=$BUILD/bench/et-learn
hmictl=$BUILD/bin/hmictl
recordings=(lvgl-light qt-quick)

# learn SET FOLDER...: prints the CPU time and the most memory, which is sampled as it runs.
learn() {
	local TIMEFORMAT='%1U s' peak=0 pid

	time {
		"$hmictl" et learn --quiet --out "$@" >"$dir/learned" &
		pid=$!
		while [[ $(cat "/proc/$pid/status" 2>/dev/null) =~ VmHWM:[^0-9]*([0-9]+) ]]; do
			peak=${BASH_REMATCH[1]}
			sleep 0.2
		done
		wait "$pid"
		printf '%s; %d MiB, ' "$(sed -n '1s/.*: //p' "$dir/learned")" $((peak / 1024))
	} 2>&1
} 2>&1

# bytes RECORDING OPTION...: the first frame counts only in the total.
bytes() {
	"$hmictl" et encode "${@:2}" --out "$dir/bytes" "$TOP/tests/recordings/$1"/test/*.png |
		awk 'NR > 1 { print $2 }' | sort -n | awk '{ size[NR] = $1 } END {
			printf "bytes in all %d; an update: median %d, p90 %d, largest %d\n",
				size[NR], size[int(NR / 2)], size[int(NR * 0.9)], size[NR - 1]
		}'
}

rm -rf "$dir"
mkdir -p "$dir"
"$TOP/scripts/build-userspace" native

for name in "${recordings[@]}"; do
	train=$TOP/tests/recordings/$name/train
	echo "$name: $(learn "$dir/$name" "$train")"
	echo "$name, without: $(bytes "$name")"
	echo "$name, with:    $(bytes "$name" --set "$dir/$name")"
done

# Ten times the frames: both recordings, five times over.
folders=()
for _ in {1..5}; do
	folders+=("$TOP"/tests/recordings/*/train)
done
echo "both, five times: $(learn "$dir/both" "${folders[@]}")"

SUITES=et-set "$TOP/tests/board/build" modules userspace selftests
command=true
for name in "${recordings[@]}"; do
	command+=" && /src/build/selftests/et-set/learned_tool $name /src/build/bench/et-learn/$name"
done
DEVICES=et OVERLAYS=$TOP/tests/selftests/et-set/variants.dtso TIMEOUT=3600 \
	"$TOP/tests/board/boot" "$dir/board" "$command"
