SUMMARY = "Device-tree overlays for five industrial display devices"
SECTION = "bsp"

require conf/linux-hmi.inc
HMI_PARTS = "LICENSES Makefile dts"

DEPENDS = "dtc-native"

inherit allarch deploy

HMI_BOARDS ??= "rpi bbb"
EXTRA_OEMAKE = "BOARDS='${HMI_BOARDS}' CPP='${BUILD_CPP}' DTC=dtc"

do_configure[noexec] = "1"

do_compile() {
    oe_runmake overlays
}

do_install() {
    oe_runmake install-overlays DESTDIR=${D} DTBO_DIR=/boot/linux-hmi-overlays
}

do_deploy() {
    oe_runmake install-overlays DTBO_DIR=${DEPLOYDIR}/linux-hmi-overlays
}
addtask deploy after do_compile before do_build

FILES:${PN} = "/boot/linux-hmi-overlays"
