# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Connects QEMU to hmilive: a port for the agent, and a monitor for the panel's scanout.

add_virtio virtio-serial
qemu+=(-chardev "socket,id=agent,path=$LIVE_SOCKETS/agent" -device "virtserialport,chardev=agent"
	-chardev "socket,id=scanout,path=$LIVE_SOCKETS/monitor" -mon chardev=scanout)
