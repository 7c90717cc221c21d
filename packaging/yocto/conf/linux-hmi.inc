FILESEXTRAPATHS:prepend := "${HMI_CHECKOUT}:"

# With subdir, the default S is right both before and after UNPACKDIR came.
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % p for p in d.getVar('HMI_PARTS').split())}"

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSES/GPL-2.0-only.txt;md5=b234ee4d69f5fce4486a80fdaf4a4263"
