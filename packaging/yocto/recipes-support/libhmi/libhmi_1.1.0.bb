SUMMARY = "Library and tool for industrial displays, knobs and panels"
SECTION = "libs"

require conf/linux-hmi.inc
HMI_PARTS = "LICENSES drivers packaging/networkd uapi userspace"

LICENSE = "LGPL-2.1-or-later & MIT & GPL-2.0-only"
LICENSE:${PN} = "LGPL-2.1-or-later & MIT"
LIC_FILES_CHKSUM += " \
    file://LICENSES/LGPL-2.1-or-later.txt;md5=4fbd65380cdd255951079008b364516c \
    file://LICENSES/MIT.txt;md5=5c36454b49bf51e11e52fd26c752ff3b \
"

inherit meson pkgconfig bash-completion

MESON_SOURCEPATH = "${S}/userspace"

PACKAGECONFIG ??= "drm evdev exif jpeg png yaml tools \
    ${@bb.utils.contains('BBFILE_COLLECTIONS', 'openembedded-layer', 'gpiod', '', d)}"
PACKAGECONFIG[cairo] = "-Dcairo=enabled,-Dcairo=disabled,cairo"
PACKAGECONFIG[drm] = "-Ddrm=enabled,-Ddrm=disabled,libdrm"
PACKAGECONFIG[evdev] = "-Devdev=enabled,-Devdev=disabled,libevdev"
PACKAGECONFIG[exif] = "-Dexif=enabled,-Dexif=disabled,libexif"
PACKAGECONFIG[gpiod] = "-Dgpiod=enabled,-Dgpiod=disabled,libgpiod"
PACKAGECONFIG[jpeg] = "-Djpeg=enabled,-Djpeg=disabled,jpeg"
PACKAGECONFIG[png] = "-Dpng=enabled,-Dpng=disabled,libpng"
PACKAGECONFIG[yaml] = "-Dyaml=enabled,-Dyaml=disabled,libyaml"
PACKAGECONFIG[tools] = "-Dtools=true,-Dtools=false,json-c"

PACKAGES =+ "hmictl"
FILES:hmictl = "${bindir} ${datadir}/linux-hmi"
RRECOMMENDS:${PN}:append:libc-glibc = " glibc-gconv-gbk"
