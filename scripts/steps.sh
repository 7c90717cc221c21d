# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the caller sets ALL_STEPS
# Running named steps, each through the caller's function "step", and reporting on all of them.

# run_steps [NAME]...: those steps, or all of the array ALL_STEPS.
run_steps() {
	local name start result report=() status=0

	[ $# != 0 ] || set -- "${ALL_STEPS[@]}"
	for name; do
		[[ " ${ALL_STEPS[*]} " = *" $name "* ]] ||
			die "there is no step '$name'; there are: ${ALL_STEPS[*]}"
	done

	cd "$TOP" || return
	for name; do
		say "Step: $name"
		start=$SECONDS
		result=passed
		step "$name" || { result=FAILED; status=1; }
		report+=("$(printf '%-14s %s in %d s' "$name" $result $((SECONDS - start)))")
	done
	printf '%s\n' "${report[@]}" "All steps took $SECONDS s"
	return $status
}
