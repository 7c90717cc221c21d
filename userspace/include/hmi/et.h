/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The ET-HMI display's own commands, through its driver or a serial port
 *
 * This header has the link and the commands that draw nothing; <hmi/et-draw.h>
 * has the rest. Opcodes are in brackets. Their payloads are those of related
 * displays: Documentation/et-commands.md says how sure each one is.
 *
 * A call returns once its frames are queued, and hmi_et_sync() waits for them.
 * Arguments are checked before anything is sent. Any call may fail with:
 *
 *	-ERANGE, -EINVAL  a bad argument
 *	-EILSEQ		  the frame would hold the trailer, and cannot be split
 *	-EACCES		  the command needs HMI_ET_PERSIST
 *	-EPERM		  the driver wants CAP_SYS_RAWIO for it
 *	-EBUSY		  another program holds the screen
 *	-ENOLINK	  the display does not answer
 *	-ETIMEDOUT	  it stopped answering, or a reply did not come
 *	-EPROTO		  a reply does not have the expected layout
 *	-ENODEV		  the device or the port is gone
 *	-EINTR		  a signal ended a wait; no frame is left half sent
 */
#ifndef HMI_ET_H
#define HMI_ET_H

#include <stddef.h>
#include <stdint.h>
#include <time.h>

#include <hmi/flags.h>
#include <hmi/tty.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_et;

#define HMI_ET_PAYLOAD_MAX	248
#define HMI_ET_BACKLIGHT_MAX	63
#define HMI_ET_DATABASE_END	0x8000000
#define HMI_ET_FONT_SIZE_MAX	0x2000000
#define HMI_ET_KEYPAD_KEYS	64

/* A frame without start byte, sum and trailer. */
struct hmi_et_frame {
	uint8_t opcode;
	uint8_t len;
	uint8_t payload[HMI_ET_PAYLOAD_MAX];
};

/* Opens the driver's command channel. -EOPNOTSUPP if @device is no ET-HMI. */
int hmi_et_open(const struct hmi_device *device, struct hmi_et **et);

/**
 * hmi_et_open_tty() - drive a display on a serial port, without the driver
 * @path: the port
 * @baud: 1200 to 921600, or 0 for the factory's 115200
 * @parity: the datasheet says HMI_PARITY_SPACE; related displays use none
 * @flags: 0 or HMI_ET_CHECKSUM
 * @et: the result, for hmi_et_close()
 *
 * Sends nothing: the first command makes contact, and so does the first one
 * after contact was lost. Handshake replies pace the frames.
 *
 * Return: 0, -EINVAL, or an error from hmi_tty_open().
 */
int hmi_et_open_tty(const char *path, unsigned int baud, enum hmi_parity parity,
		    unsigned int flags, struct hmi_et **et) HMI_FLAGS_1_1(hmi_et_open_tty);
/* Lets queued frames leave the port, and ends any hold. */
void hmi_et_close(struct hmi_et *et);

/* Words for the @error that the last call on @et returned, naming the cause. */
const char *hmi_et_strerror(const struct hmi_et *et, int error);

/*
 * For a serial port only; the driver has these from the device tree, and gives
 * -EOPNOTSUPP. A @line is CHIP:OFFSET, or the name of a GPIO line. IO0 goes low
 * for a rate above 115200 and high otherwise; the display reads it at power-up.
 */
int hmi_et_use_busy_line(struct hmi_et *et, const char *line);
int hmi_et_use_io0_line(struct hmi_et *et, const char *line);
/* What the display's FIFO holds, at least 2 frames and 264 bytes; 0 for 16 and 2048. */
int hmi_et_set_fifo(struct hmi_et *et, unsigned int frames, unsigned int bytes);

/* Called between the frames of a long call. If it returns other than 0, that gives -ECANCELED. */
typedef int hmi_et_progress_fn(void *data, size_t done, size_t total);
void hmi_et_set_progress(struct hmi_et *et, hmi_et_progress_fn *progress, void *data);

/* Returns once the display has run all earlier commands (00). */
int hmi_et_sync(struct hmi_et *et);

enum hmi_et_property {
	HMI_ET_LINK_BAUD,
	HMI_ET_LINK_PARITY,	/* an enum hmi_parity */
	HMI_ET_LINK_CHECKSUM,	/* 0 or 1 */
	HMI_ET_LINK_BUSY,	/* whether BUSY is wired */
	/* From the last handshake reply, such as hmi_et_sync()'s */
	HMI_ET_PANEL_TYPE,
	HMI_ET_BAUD_CODE,
	HMI_ET_PARA1,
	HMI_ET_PICTURE,		/* the stored picture shown last */
	/* 1 if the last program on this serial port ended in the middle of a font; since 1.1 */
	HMI_ET_FONT_CUT_SHORT,
};

/* Returns the value, or -ENODATA if the display has not told it. */
int hmi_et_get(struct hmi_et *et, enum hmi_et_property property);
/* The firmware's version, such as "2.5". Eight bytes are enough. -ENODATA as above. */
int hmi_et_get_version(struct hmi_et *et, char *version, size_t size);
int hmi_et_get_handshake(struct hmi_et *et, struct hmi_et_frame *reply);
/* The rate that a baud code is thought to stand for, or 0. */
unsigned int hmi_et_baud_from_code(unsigned int code);

enum hmi_et_hold {
	HMI_ET_HOLD_NONE,	/* the driver paints over a drawing command at once */
	HMI_ET_HOLD_SCREEN,	/* it draws nothing until the hold ends, and then repaints */
	HMI_ET_HOLD_KEEP,	/* the same, but it repaints only at the next DRM update */
};

/* Takes the screen from the driver, or gives it back. Does nothing on a serial port. */
int hmi_et_hold(struct hmi_et *et, enum hmi_et_hold hold);
/* Has the driver send its whole picture again. -EOPNOTSUPP on a serial port. */
int hmi_et_repaint(struct hmi_et *et);

enum hmi_et_event_type {
	HMI_ET_EVENT_TOUCH,	/* (73) x and y; repeats while the finger is down */
	HMI_ET_EVENT_RELEASE,	/* (72) x and y */
	HMI_ET_EVENT_KEY_DOWN,	/* (79) code */
	HMI_ET_EVENT_KEY_UP,	/* (78) code */
	HMI_ET_EVENT_KEYPAD,	/* (71) code */
	HMI_ET_EVENT_FRAME,	/* any other frame that no call waited for */
	HMI_ET_EVENT_OVERRUN,	/* events were not read in time, and are lost */
};

struct hmi_et_event {
	enum hmi_et_event_type type;
	unsigned int x, y, code;
	struct hmi_et_frame frame;
};

/* Polls as readable when there may be events. Read until none is left before polling. */
int hmi_et_get_fd(const struct hmi_et *et);
/* Waits for @timeout_ms (-1: for ever). Returns 1 with an event, or 0 if none came. */
int hmi_et_read(struct hmi_et *et, int timeout_ms, struct hmi_et_event *event);

/* Sends any command. @flags is 0 or HMI_ET_PERSIST. -EMSGSIZE if @len is too large. */
int hmi_et_send(struct hmi_et *et, uint8_t opcode, const void *payload, size_t len,
		unsigned int flags) HMI_FLAGS_1_1(hmi_et_send);
/*
 * The same, and waits @timeout_ms (0: two seconds) for a frame with
 * reply->opcode and, unless that is 0, reply->len bytes of payload.
 */
int hmi_et_request(struct hmi_et *et, uint8_t opcode, const void *payload, size_t len,
		   unsigned int flags, unsigned int timeout_ms, struct hmi_et_frame *reply)
	HMI_FLAGS_1_1(hmi_et_request);

/* (5E, 5F) With the driver, prefer hmi_backlight_set(): the driver does not learn of this. */
int hmi_et_backlight(struct hmi_et *et, unsigned int level);
/* (5E) A touch sets @on, and @time later the level goes to @off. The unit is 0.5 or 1 s. */
int hmi_et_backlight_timer(struct hmi_et *et, unsigned int on, unsigned int off,
			   unsigned int time);
/* (79) Up to 2550 ms, rounded up to 10 ms. */
int hmi_et_beep(struct hmi_et *et, unsigned int ms);

/* (30, 32, 33) Each number is 0 to 255. The display's answer (3F) comes as an event. */
int hmi_et_sound_play(struct hmi_et *et, unsigned int first, unsigned int count,
		      unsigned int times);
int hmi_et_sound_volume(struct hmi_et *et, unsigned int left, unsigned int right);
int hmi_et_sound_stop(struct hmi_et *et);
/* (7A) Switches between the display's own picture, mode 0, and its video input. */
int hmi_et_video(struct hmi_et *et, unsigned int mode, unsigned int standard,
		 unsigned int channel);

/* (9B, E7) The years 2000 to 2099. The clock knows no time zone. */
int hmi_et_clock_get(struct hmi_et *et, struct tm *time);
int hmi_et_clock_set(struct hmi_et *et, const struct tm *time, unsigned int flags)
	HMI_FLAGS_1_1(hmi_et_clock_set);

/* (91, 90) The user database, which is in flash. */
int hmi_et_database_read(struct hmi_et *et, uint32_t address, void *data, size_t size);
int hmi_et_database_write(struct hmi_et *et, uint32_t address, const void *data, size_t size,
			  unsigned int flags) HMI_FLAGS_1_1(hmi_et_database_write);
/*
 * (F2) Writes a font file in the vendor's format. Sends it only if the display prompts.
 * After a failure, or if the program is killed, the library may be incomplete, and
 * nothing is sent to the display for 3 s, since it might store that as font data.
 */
int hmi_et_font_download(struct hmi_et *et, unsigned int library, const void *data, size_t size,
			 unsigned int flags) HMI_FLAGS_1_1(hmi_et_font_download);
/* (E4) Returns once the user has touched the display's crosses. */
int hmi_et_calibrate(struct hmi_et *et, unsigned int timeout_ms, unsigned int flags)
	HMI_FLAGS_1_1(hmi_et_calibrate);
/* (E5) Stores the code of each key. */
int hmi_et_keypad_set(struct hmi_et *et, const uint8_t codes[HMI_ET_KEYPAD_KEYS],
		      unsigned int flags) HMI_FLAGS_1_1(hmi_et_keypad_set);

/**
 * hmi_et_configure() - change the display's settings (E0, E3)
 * @et: the display
 * @baud: a rate that hmi_et_baud_from_code() knows, or 0 to keep it
 * @para1: touch and buzzer flags, or -1 to keep them
 * @para2: -1 to leave this byte out; with bit 1 clear, frames carry the sum
 * @flags: HMI_ET_PERSIST to keep the settings over a power cycle
 *
 * The panel type is the handshake's. The settings are stored only after the
 * display has answered under them. A serial port follows the change.
 *
 * Return: 0; -EPROTO if the handshake does not have the expected layout, or
 * does not show the change; -EOPNOTSUPP for a new rate or sum under the driver.
 */
int hmi_et_configure(struct hmi_et *et, unsigned int baud, int para1, int para2,
		     unsigned int flags) HMI_FLAGS_1_1(hmi_et_configure);

/* (B0 02) Has the display compute (a * b + c) / d. */
int hmi_et_divide(struct hmi_et *et, uint16_t a, uint16_t b, uint16_t c, uint16_t d,
		  uint32_t *quotient, uint16_t *remainder);
/* (B0 03) Has it sort up to 123 numbers. */
int hmi_et_sort(struct hmi_et *et, uint16_t *numbers, size_t count);
/* (B0 01, or 04 if @all_gbk) The characters for a syllable, as UTF-8. 512 bytes are enough. */
int hmi_et_pinyin(struct hmi_et *et, const char *syllable, int all_gbk, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
