SUMMARY = "Descriptions of the pictures that an ET-HMI has in its flash"
SECTION = "kernel"

require conf/linux-hmi.inc
HMI_PARTS = "LICENSES Makefile packaging/install-pictures"

# The absolute path of an exported set, or NAME=PATH for each display.
HMI_PICTURES ??= ""

inherit allarch

do_configure[noexec] = "1"
do_compile[noexec] = "1"
do_install[file-checksums] += "${@' '.join(s.split('=')[-1] + '/firmware:True' for s in d.getVar('HMI_PICTURES').split())}"

do_install() {
    oe_runmake install-pictures DESTDIR=${D} FIRMWARE_DIR=${nonarch_base_libdir}/firmware \
        HMI_PICTURES="${HMI_PICTURES}"
}

FILES:${PN} = "${nonarch_base_libdir}/firmware"
