SUMMARY = "Stable names and the group hmi for industrial display devices"
SECTION = "base"

require conf/linux-hmi.inc
HMI_PARTS = "LICENSES Makefile packaging/systemd packaging/udev"

inherit allarch useradd

USERADD_PACKAGES = "${PN}"
GROUPADD_PARAM:${PN} = "--system hmi"

do_configure[noexec] = "1"
do_compile[noexec] = "1"

do_install() {
    oe_runmake install-udev DESTDIR=${D} PREFIX=${prefix} \
        UDEV_DIR=${nonarch_base_libdir}/udev/rules.d UNIT_DIR=${systemd_system_unitdir}
}

FILES:${PN} += "${nonarch_libdir}/sysusers.d ${systemd_system_unitdir}"
