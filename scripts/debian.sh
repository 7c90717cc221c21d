# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Unpack Debian packages of any architecture and suite, without root and
# without touching the machine's own apt state.

# The sources.list for SUITE, from the mirrors that this machine's apt uses.
debian_sources() {
	local suite=$1 known mirror security

	# shellcheck disable=SC2016 # apt expands these
	known=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)')
	mirror=$(awk '$1 ~ /^(bookworm|trixie|oldstable|stable)$/ { print $2; exit }' <<<"$known")
	security=$(awk '$1 ~ /^(bookworm|trixie|oldstable|stable)-security$/ { print $2; exit }' \
		<<<"$known")
	[ -n "$mirror" ] || die "apt's configuration names no Debian 12 or 13 mirror"

	echo "deb $mirror ${suite%-backports} main"
	[ -z "$security" ] || echo "deb $security ${suite%-backports}-security main"
	[[ $suite != *-backports ]] || echo "deb $mirror $suite main"
}

# debian_apt SUITE ARCH TOOL ARGUMENT...: run apt-get or apt-cache privately.
debian_apt() {
	local suite=$1 arch=$2 tool=$3 state=$CACHE/apt/$1-$2 options
	shift 3

	options=(-q -o "Dir::State=$state" -o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state" -o "Dir::Etc::SourceList=$state/sources.list"
		-o Dir::Cache::pkgcache=pkgcache.bin -o "Dir::Etc::SourceParts=$state/none"
		-o "Dir::Etc::Preferences=$state/preferences"
		-o "Dir::Etc::PreferencesParts=$state/none"
		-o Dir::Etc::Trusted=/usr/share/keyrings/debian-archive-keyring.gpg
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o Acquire::Languages=none -o Acquire::Retries=3 -o Debug::NoLocking=1
		-o "APT::Sandbox::User=$(id -un)" -o APT::Install-Recommends=0)

	mkdir -p "$state"/{lists/partial,archives/partial,none}
	(
		flock 9
		# Old versions leave the mirror, so old lists are of no use.
		if [ -z "$(find "$state" -maxdepth 1 -name updated -mmin -720)" ]; then
			debian_sources "$suite" >"$state/sources.list"
			printf 'Package: *\nPin: release n=*-backports\nPin-Priority: 500\n' \
				>"$state/preferences"
			touch "$state/status"
			quietly apt-get "${options[@]}" --error-on=any update
			touch "$state/updated"
		fi
	) 9>"$state/lock"
	"$tool" "${options[@]}" "$@"
}

# debian_depends SUITE ARCH PACKAGE REGEX: PACKAGE's direct dependencies that match.
debian_depends() {
	debian_apt "$1" "$2" apt-cache depends "$3" | sed -n 's/^ *Depends: //p' | grep -E "$4" ||
		die "Debian $1/$2 has no $3 that depends on $4"
}

# debian_unpack SUITE ARCH FOLDER PACKAGE...: these packages and no others.
debian_unpack() {
	local suite=$1 arch=$2 dest=$3 debs deb
	shift 3

	mkdir -p "$dest"
	debs=$(mktemp -d -p "$CACHE")
	(cd "$debs" && quietly debian_apt "$suite" "$arch" apt-get download "$@")
	for deb in "$debs"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" |
			tar -x -C "$dest" --keep-directory-symlink --no-same-owner
	done
	rm -r "$debs"
}

# libgpiod2_root ARCH: prints a folder with libgpiod 2, which Debian 12 lacks.
libgpiod2_root() {
	cached "libgpiod2-$1" 1 unpack_libgpiod2 "$1"
	echo "$CACHE/libgpiod2-$1"
}

unpack_libgpiod2() {
	debian_unpack trixie "$1" "$2" libgpiod-dev libgpiod3
}

# debian_closure SUITE ARCH PACKAGE...: these packages and all that they need.
debian_closure() {
	debian_apt "$1" "$2" apt-get install --simulate "${@:3}" | awk '$1 == "Inst" { print $2 }'
}
