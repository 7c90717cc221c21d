# Require this from the bbappend of any kernel recipe that merges .cfg fragments.
FILESEXTRAPATHS:prepend := "${HMI_CHECKOUT}/packaging:"
SRC_URI:append = "${@''.join(' file://kernel/%s.cfg' % x for x in d.getVar('HMI_DEVICES').split())}"
