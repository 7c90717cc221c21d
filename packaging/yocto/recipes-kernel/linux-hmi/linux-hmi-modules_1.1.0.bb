SUMMARY = "Kernel drivers for five industrial display devices"
SECTION = "kernel"

require conf/linux-hmi.inc
HMI_PARTS = "LICENSES Kbuild Makefile drivers uapi"

inherit module

EXTRA_OEMAKE += "HMI_DEVICES='${HMI_DEVICES}'"

python () {
    if not d.getVar('HMI_DEVICES'):
        raise bb.parse.SkipRecipe('set HMI_DEVICES to any of: et knob lcd oled panel')
}

RRECOMMENDS:${PN} += "linux-hmi-udev"
