/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MCCMDB_H
#define MCCMDB_H

#include <linux/atomic.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/usb.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "proto/escape.h"
#include "proto/reply.h"
#include "proto/update.h"
#include "request.h"

#define MCCMDB_PACKET_MAX	64
#define MCCMDB_NAME_SIZE	40
#define MCCMDB_FALLBACK_MAX	512

struct hmi_guard;

enum mccmdb_counter {
	MCCMDB_TX_PACKETS,
	MCCMDB_TX_BYTES,
	MCCMDB_TX_ERRORS,
	MCCMDB_TIMEOUTS,
	MCCMDB_BAD_REPLIES,
	MCCMDB_REPAINTS,
	MCCMDB_LATENCY_US,	/* not a count: see mccmdb_flush() */
	MCCMDB_COUNTERS
};

/**
 * struct mccmdb_link - the two bulk endpoints; used under &mccmdb.io_lock
 * @tx: the OUT transfer
 * @rx: the IN transfer, submitted only while replies are due
 * @packet_size: the most that goes in one packet
 * @wait: woken when either transfer completes
 * @lock: protects @tx_busy, @rx_error and @replies
 * @tx_busy: @tx has not completed
 * @rx_error: why @rx stopped
 * @replies: what @rx has brought
 * @in_step: every request so far has had exactly its reply
 * @marker: the length of the last marker, see proto/reply.h
 */
struct mccmdb_link {
	struct urb *tx;
	struct urb *rx;
	unsigned int packet_size;
	wait_queue_head_t wait;
	spinlock_t lock;	/* see above */
	bool tx_busy;
	int rx_error;
	struct mccmdb_replies replies;
	bool in_step;
	unsigned int marker;
};

/**
 * struct mccmdb_text - /dev/lcdN
 * @misc: the device
 * @name: its name
 * @id: N
 * @lock: makes a write atomic, and keeps it from racing with removal
 * @left_over: a sequence that a closed file left unfinished
 * @removal: woken when the board goes
 */
struct mccmdb_text {
	struct miscdevice misc;
	char name[16];
	int id;
	struct mutex lock;	/* see above */
	struct mccmdb_parser left_over;
	wait_queue_head_t removal;
};

/**
 * struct mccmdb_fallback - the guard's text
 * @shown: the board shows this in place of the screen in &mccmdb.want
 * @len: the length of @text
 * @text: as it would be written to /dev/lcdN. It is kept in this form so that it
 *	outlasts a change of geometry.
 */
struct mccmdb_fallback {
	bool shown;
	u16 len;
	u8 text[MCCMDB_FALLBACK_MAX];
};

/**
 * struct mccmdb_sensor - the latest reading of the temperature
 * @interval_ms: how long a reading is given to further readers
 * @lock: protects the members below; nothing nests inside it
 * @valid: there has been a reading
 * @time: when it ended
 * @result: 0, or why it failed
 * @millidegrees: the temperature
 */
struct mccmdb_sensor {
	unsigned int interval_ms;
	spinlock_t lock;	/* see above */
	bool valid;
	ktime_t time;
	int result;
	long millidegrees;
};

/**
 * struct mccmdb - one board
 * @ref: held by the binding and by each open file
 * @dev: the control interface's device, parent of all that is registered
 * @udev: the USB device
 * @control: the CDC control interface
 * @data: the interface with the bulk endpoints
 * @name: "mccmdb-" and the USB port
 * @configured: the geometry from the device tree or the module parameter
 * @gone: the board has been unplugged or unbound
 * @counters: statistics
 * @requests: the callers that wait for the board
 * @state_lock: protects the members down to @flashing; never held over I/O
 * @want: what the board should have
 * @fallback: what it shows instead when the guard says so
 * @scope: how much the next update must send
 * @changed: when @want last did
 * @flashing: the backlight is on for a moment, whatever @want says
 * @refresh_ms: the period of the background refresh, or 0
 * @io_lock: held by the work items, suspend and reset while they use the board,
 *	and never by a program; protects the members down to @retry_ms
 * @link: the endpoints
 * @snapshot: @want as it is being sent
 * @shadow: what has been sent
 * @stream: the commands in between
 * @suspended: no I/O is possible
 * @online: the board takes commands and answers requests
 * @lost: it has failed to, and that has been logged
 * @retry_ms: how long until the next attempt to reach it
 * @update_work: sends changes, and serves @requests
 * @contact_work: tries to reach a board that is not online
 * @refresh_work: the background refresh
 * @flash_work: ends a flash
 * @eeprom_lock: makes a read, compare and write atomic
 * @backlight: the backlight
 * @sensor: the temperature
 * @guard: the screen guard
 * @text: the text device
 *
 * Locks nest in this order: &mccmdb_text.lock, the guard's lock or @io_lock, and
 * then @state_lock. @eeprom_lock is held while its owner waits for @requests.
 */
struct mccmdb {
	struct kref ref;
	struct device *dev;
	struct usb_device *udev;
	struct usb_interface *control;
	struct usb_interface *data;
	char name[MCCMDB_NAME_SIZE];
	struct mccmdb_geometry configured;
	bool gone;
	atomic_long_t counters[MCCMDB_COUNTERS];
	struct mccmdb_requests requests;

	struct mutex state_lock;	/* see above */
	struct mccmdb_state want;
	struct mccmdb_fallback fallback;
	enum mccmdb_scope scope;
	ktime_t changed;
	bool flashing;
	unsigned int refresh_ms;

	struct mutex io_lock;		/* see above */
	struct mccmdb_link link;
	struct mccmdb_state snapshot;
	struct mccmdb_shadow shadow;
	u8 stream[MCCMDB_UPDATE_MAX];
	bool suspended;
	bool online;
	bool lost;
	unsigned int retry_ms;

	struct work_struct update_work;
	struct delayed_work contact_work;
	struct delayed_work refresh_work;
	struct delayed_work flash_work;

	struct mutex eeprom_lock;	/* see above */
	struct backlight_device *backlight;
	struct mccmdb_sensor sensor;
	struct hmi_guard *guard;
	struct mccmdb_text text;
};

/**
 * struct mccmdb_query - requests that the board answers
 * @code: MCCMDB_TEMPERATURE, MCCMDB_IO_READ or MCCMDB_EEPROM_READ
 * @address: for the EEPROM, where to start
 * @reply: receives the answers
 * @len: the length of @reply; the request is repeated until it is full
 * @idle: called before each request, when no reply is due; may send commands
 */
struct mccmdb_query {
	u8 code;
	u8 address;
	u8 *reply;
	size_t len;
	int (*idle)(struct mccmdb *lcd);
};

static inline void mccmdb_count(struct mccmdb *lcd, enum mccmdb_counter counter)
{
	atomic_long_inc(&lcd->counters[counter]);
}

/*
 * Calls go one way: from usb.c to the interfaces, from those to state.c and
 * request.c, and from state.c to request.c and link.c.
 */

/* link.c */
int mccmdb_link_init(struct mccmdb *lcd, const struct usb_endpoint_descriptor *in,
		     const struct usb_endpoint_descriptor *out);
void mccmdb_link_stop(struct mccmdb *lcd);
void mccmdb_link_free(struct mccmdb *lcd);
void mccmdb_link_open(struct mccmdb *lcd);
int mccmdb_link_send(struct mccmdb *lcd, const u8 *stream, size_t len);
int mccmdb_link_query(struct mccmdb *lcd, const struct mccmdb_query *query);

/* state.c */
struct mccmdb *mccmdb_alloc(struct usb_interface *control, struct mccmdb_geometry geometry);
void mccmdb_put(struct mccmdb *lcd);
void mccmdb_state_start(struct mccmdb *lcd);
void mccmdb_state_suspend(struct mccmdb *lcd);
void mccmdb_state_cancel(struct mccmdb *lcd);
void mccmdb_changed(struct mccmdb *lcd, enum mccmdb_scope scope);
void mccmdb_flash(struct mccmdb *lcd);
void mccmdb_set_refresh(struct mccmdb *lcd, unsigned int ms);

/* replug.c */
void mccmdb_remember(struct mccmdb *lcd);
void mccmdb_recall(struct mccmdb *lcd);

/* The interfaces. Those without a remove function are device-managed. */
int mccmdb_text_add(struct mccmdb *lcd);
void mccmdb_text_remove(struct mccmdb *lcd);
int mccmdb_guard_add(struct mccmdb *lcd);
void mccmdb_guard_remove(struct mccmdb *lcd);
int mccmdb_backlight_add(struct mccmdb *lcd);
int mccmdb_gpio_add(struct mccmdb *lcd);
int mccmdb_hwmon_add(struct mccmdb *lcd);
int mccmdb_eeprom_add(struct mccmdb *lcd);
int mccmdb_config_get(struct mccmdb *lcd, u8 bit);
int mccmdb_config_set(struct mccmdb *lcd, u8 bit, bool on);

/* sysfs.c */
extern const struct attribute_group *mccmdb_groups[];
int mccmdb_geometry_emit(char *buf, const struct mccmdb_geometry *geometry);

#endif
