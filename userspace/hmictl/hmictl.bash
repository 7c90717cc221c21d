# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for hmictl, which knows its own commands, options and devices.

_hmictl() {
	local line=${COMP_LINE:0:COMP_POINT} words whole

	# Not COMP_WORDS, which splits a device's name at its "@".
	# shellcheck disable=SC2162 # a backslash protects a space
	read -a words <<<"$line"
	[[ $line != *[^\\]' ' ]] || words+=("")
	whole=${words[-1]}
	# "--fit=cov" is completed as "--fit cov" is.
	if [[ $whole = --*=* ]]; then
		words[-1]=${whole%%=*}
		whole=${whole#*=}
		words+=("$whole")
	fi

	mapfile -t COMPREPLY < <("$1" complete -- "${words[@]:1}" 2>/dev/null)
	if [[ ${COMPREPLY[*]} = *:files ]]; then
		compopt -o default 2>/dev/null
		COMPREPLY=()
	else
		# Readline replaces only the part that it passed as $2.
		COMPREPLY=("${COMPREPLY[@]#"${whole%"$2"}"}")
	fi
}

complete -F _hmictl hmictl
