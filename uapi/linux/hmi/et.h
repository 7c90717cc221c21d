/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ET-HMI's command channel, /dev/et-hmiN: the display's own commands, for
 * what DRM, input, backlight, rtc and nvmem cannot say.
 *
 * read() returns whole struct et_hmi_frame records: every frame from the display
 * since open(), except handshake replies and replies to commands. poll() works.
 * Reserved fields must be zero. Once the device is gone, every call gives ENODEV.
 */
#ifndef _UAPI_LINUX_HMI_ET_H
#define _UAPI_LINUX_HMI_ET_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define ET_HMI_PAYLOAD_MAX	248
#define ET_HMI_TIMEOUT_MAX_MS	300000

/* read(): the reader was too slow, and frames before this one were dropped. */
#define ET_HMI_FRAME_OVERRUN	0x01

/**
 * struct et_hmi_frame - a frame without start byte, sum and trailer
 * @opcode: the command or report
 * @len: bytes used in @payload
 * @flags: ET_HMI_FRAME_* from read(); zero in a command
 * @reserved: zero
 * @payload: as on the wire
 */
struct et_hmi_frame {
	__u8 opcode;
	__u8 len;
	__u16 flags;
	__u32 reserved;
	__u8 payload[ET_HMI_PAYLOAD_MAX];
};

#define ET_HMI_INFO_ONLINE	0x01	/* the display answers */
#define ET_HMI_INFO_CHECKSUM	0x02	/* frames carry the sum */
#define ET_HMI_INFO_PARITY	0x04	/* SPACE parity, not 8N1 */
#define ET_HMI_INFO_BUSY	0x08	/* BUSY is wired */
#define ET_HMI_INFO_VRAM	0x10	/* the driver may draw with 0x72 */

/**
 * struct et_hmi_info - ET_HMI_IOC_INFO, which sends nothing
 * @flags: ET_HMI_INFO_*
 * @baud: the UART's rate
 * @width: of the unrotated screen, in pixels
 * @height: likewise
 * @reserved: set to zero
 * @handshake: the last handshake reply; its length is 0 if there was none
 */
struct et_hmi_info {
	__u32 flags;
	__u32 baud;
	__u16 width;
	__u16 height;
	__u32 reserved[5];
	struct et_hmi_frame handshake;
};

/* Wait for a frame with reply.opcode and, unless that is 0, reply.len bytes. */
#define ET_HMI_CMD_REPLY	0x01
/* The caller means to write flash or stored settings. Needs CAP_SYS_RAWIO. */
#define ET_HMI_CMD_PERSIST	0x02
/* Send the payload alone, as font data is. Needs ET_HMI_HOLD_LINK and PERSIST. */
#define ET_HMI_CMD_UNFRAMED	0x04

/**
 * struct et_hmi_command - ET_HMI_IOC_COMMAND
 * @flags: ET_HMI_CMD_*
 * @timeout_ms: how long the display may take over the command; 0 for the default
 * @request: what to send
 * @reply: with ET_HMI_CMD_REPLY, what to wait for and then what came; else zero
 *
 * Without ET_HMI_CMD_REPLY the call returns once the frame is in the UART. A
 * handshake (opcode 0) returns once all earlier commands have run.
 *
 * Errors: EINVAL; EMSGSIZE; EILSEQ if the frame would hold the trailer; EACCES
 * if the opcode needs ET_HMI_CMD_PERSIST; EPERM if it needs CAP_SYS_RAWIO; EBUSY
 * if the hold of another file forbids it, or a guard's fallback is shown or has
 * overridden this file's hold; ENOLINK if there is no contact;
 * ETIMEDOUT if the reply does not come; EINTR if a signal ends the wait for it.
 */
struct et_hmi_command {
	__u32 flags;
	__u32 timeout_ms;
	struct et_hmi_frame request;
	struct et_hmi_frame reply;
};

/*
 * ET_HMI_IOC_HOLD sets this file's hold to a __u32 of these flags; 0 or close()
 * ends it. Without a hold, the driver paints over a drawing command at once.
 */
/* The driver draws nothing, so the screen and the palette are the caller's. */
#define ET_HMI_HOLD_SCREEN	0x01
/* With SCREEN: when the hold ends, leave the screen until the next DRM update. */
#define ET_HMI_HOLD_KEEP	0x02
/* With SCREEN: the driver sends nothing, not even handshakes. Needs CAP_SYS_RAWIO. */
#define ET_HMI_HOLD_LINK	0x04

#define ET_HMI_IOC_INFO		_IOR(0xB9, 0x00, struct et_hmi_info)
#define ET_HMI_IOC_COMMAND	_IOWR(0xB9, 0x01, struct et_hmi_command)
#define ET_HMI_IOC_HOLD		_IOW(0xB9, 0x02, __u32)
/* Send the whole DRM picture and the backlight level again. */
#define ET_HMI_IOC_REPAINT	_IO(0xB9, 0x03)

#endif
