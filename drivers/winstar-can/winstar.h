/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Winstar SmartDisplay CANopen OLED
 *
 * Programs change the "wanted" screen, which the driver holds, and never wait for
 * the bus. One work item compares it with the "shadow", the driver's record of
 * what the display holds, and sends the difference.
 *
 * A file calls only files that are further down in this list:
 *
 *   core, instance         probe and removal
 *   chardev, sysfs, keys   the interfaces to userspace
 *   fallback               takes the guard's callbacks
 *   events                 takes the link's callbacks
 *   session                the work item: makes contact and keeps it
 *   screen, output         send items, and brightness and beeps
 *   flash, channel         pages in the display's flash; its touch reports
 *   touch, mode            fetch and report touches; set the display's mode
 *   pages, request         the wanted pages; reads and writes with retries
 *   display                this structure's lifetime; queues the work item
 *   transfer               one SDO transfer at a time
 *   link                   the CAN interface
 *
 * The last two have their own headers and locks, and cannot see this one. Events
 * go up only through struct ws_link_ops, and by queueing the work item.
 */
#ifndef WINSTAR_H
#define WINSTAR_H

#include <linux/hmi/oled.h>
#include <linux/if.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "link.h"
#include "proto/objects.h"
#include "stats.h"
#include "transfer.h"
#include "../trace/trace.h"

struct hmi_guard;

/* How often a request is sent before contact counts as lost. */
#define WS_ATTEMPTS		3

/* What ws_request() returns when the display has refused for good. */
#define WS_REFUSED		(-EREMOTEIO)

/* A graph cannot show more samples than the screen has columns. */
#define WS_SAMPLES		HMI_OLED_WIDTH

/* The guard's copy of its fallback is kept as one more page, which programs cannot reach. */
#define WS_FALLBACK_PAGE	HMI_OLED_PAGES

enum ws_touch_mode {
	WS_TOUCH_POLL,
	WS_TOUCH_PDO,
	WS_TOUCH_SDO,
	WS_TOUCH_MODES
};

/* Platform data of a display that was added through new_device. */
struct ws_address {
	char ifname[IFNAMSIZ];
	u8 node_id;
};

/**
 * struct ws_graph - the newest samples of a graph
 * @id: tells this series from any other that the item has had
 * @head: number of samples ever added, wrapping
 * @count: how many of them @samples holds
 * @samples: ring, indexed by sample number
 */
struct ws_graph {
	u32 id;
	u32 head;
	u32 count;
	u8 samples[WS_SAMPLES];
};

/**
 * struct ws_page - a page as it should look
 * @content: as userspace sees it
 * @notes: likewise. A page that is "stored" began as one in the display's flash.
 * @graphs: for items that are graphs
 */
struct ws_page {
	struct hmi_oled_page content;
	struct hmi_oled_notes notes;
	struct ws_graph graphs[HMI_OLED_ITEMS];
};

#define WS_UNKNOWN		(-1)

/**
 * struct ws_shadow - what the display holds for one item
 * @sub: sub-indices 1 to 7 as 16 unsigned bits, or WS_UNKNOWN
 * @text_known: whether @text is right
 * @text: sub-index 9
 * @clock_id: the &ws_display.clock_id that it was last set to
 * @graph_id: the series that it draws
 * @next_sample: number of the first sample that it lacks
 * @refused: a bit for each sub-index whose last write the display refused. The
 *	fields above hold what was sent, so that the write is not repeated.
 * @retry: those of @refused that a program has since asked for again
 */
struct ws_shadow {
	int sub[WS_ITEM_VALUE + 1];
	bool text_known;
	u16 text[HMI_OLED_TEXT_UNITS];
	u32 clock_id;
	u32 graph_id;
	u32 next_sample;
	u16 refused;
	u16 retry;
};

/**
 * struct ws_progress - how far the display has caught up with &ws_display.changes
 * @reached: it has all changes up to this count
 * @goal: the count that it reaches next
 * @passes: at most this many more passes over the screen are needed for @goal
 *
 * Only @reached is shared. The other two are private to the work item.
 */
struct ws_progress {
	u64 reached;
	u64 goal;
	unsigned int passes;
};

/**
 * struct ws_nmt - the display's state in CANopen's network management
 * @state: WS_STATE_* from the last heartbeat, or WS_UNKNOWN
 * @heard: when that came
 * @commanded: when the driver last sent an NMT command
 * @running: the driver has put 2020 firmware in its run mode
 * @halted: a heartbeat says that the display does not run, which is yet to be handled
 * @starts: start commands since a heartbeat last said that it runs
 */
struct ws_nmt {
	int state;
	unsigned long heard;
	unsigned long commanded;
	bool running;
	bool halted;
	unsigned int starts;
};

/**
 * struct ws_fallback - the guard's side of the driver; see fallback.c
 * @guard: the guard
 * @alarm_work: sounds the bell over and over
 * @number: the page that WS_FALLBACK_PAGE is a copy of; under &ws_display.lock
 * @wanted: the fallback is to be shown; under the same lock
 * @drawn: the work item has begun to show it; under the same lock
 */
struct ws_fallback {
	struct hmi_guard *guard;
	struct delayed_work alarm_work;
	u8 number;
	bool wanted;
	bool drawn;
};

/**
 * struct ws_session - private to the work item; forgotten when contact is lost
 * @epoch: the SDO client's epoch that it began in
 * @connected: the firmware is identified
 * @retry_ms: wait before the next attempt at contact
 * @mode: HMI_OLED_MODE_* of the display, anything else after boot, or WS_UNKNOWN
 * @stored_page: the page that the display last loaded from flash
 * @background: the display's, or WS_UNKNOWN
 * @background_refused: the display refused @background
 * @brightness: the display's, or WS_UNKNOWN
 * @buzzer: cycles, high and low of the display, or WS_UNKNOWN
 * @touch_follows: a toggle's raw touch state was seen to follow a write to its value
 * @heartbeat: the display's period in jiffies, or 0
 * @checked: when the mode was last compared
 * @next_sweep: when to poll the touchable items
 */
struct ws_session {
	unsigned int epoch;
	bool connected;
	unsigned int retry_ms;
	int mode;
	int stored_page;
	int background;
	bool background_refused;
	int brightness;
	int buzzer[3];
	bool touch_follows;
	unsigned long heartbeat;
	unsigned long checked;
	unsigned long next_sweep;
};

/**
 * struct ws_reader - a file that listens for touches
 * @node: in &ws_touch.readers
 * @knows_values: it has been given the values of items, which may have been stale
 * @sequence: of its last touch
 * @touches: those that it has not read yet
 */
struct ws_reader {
	struct list_head node;
	bool knows_values;
	u32 sequence;
	DECLARE_KFIFO(touches, struct hmi_oled_touch, 128);
};

/**
 * struct ws_touch - touch state; &ws_display.lock guards the fields from @mode on
 * @input: the key device
 * @keymap: key code of each item
 * @setup_lock: keeps @mode and the link's server id consistent
 * @mode: how touches arrive
 * @readers: the files that listen
 * @listeners: their number, plus one while the input device is open
 * @catching_up: nobody listened until now, so changes found are old
 * @down: buttons that are reported as pressed
 * @raw: each item's sub-index 8, as last seen
 * @pushes: number of reports that the display sent by itself
 * @next_audit: when to look for reports that were lost
 * @wake_touch: the sysfs setting
 * @wake_only: @wake_touch is set and the display is dark, so touches only wake
 * @waking: buttons that were pressed in the dark and are still held
 */
struct ws_touch {
	struct input_dev *input;
	u16 keymap[HMI_OLED_ITEMS];
	/* Held to change either. It is taken before the link's lock and the display's. */
	struct mutex setup_lock;
	enum ws_touch_mode mode;
	struct list_head readers;
	unsigned int listeners;
	bool catching_up;
	u64 down;
	u16 raw[HMI_OLED_ITEMS];
	unsigned int pushes;
	unsigned long next_audit;
	bool wake_touch;
	bool wake_only;
	u64 waking;
};

struct ws_display {
	struct device *dev;
	struct kref kref;
	int minor_id;
	struct miscdevice misc;
	struct workqueue_struct *wq;
	struct delayed_work work;
	wait_queue_head_t wait;		/* for touches, progress and @gone */
	struct notifier_block pm_notifier;
	struct ws_stats stats;

	struct ws_link link;
	struct ws_client client;
	struct ws_session session;
	struct ws_fallback fallback;

	/*
	 * Guards the fields from here to @beep_lock. The CAN receive path takes it, so
	 * everybody disables bottom halves. The SDO client's spinlock and the key
	 * device's event lock are taken inside it. The work item may read without it
	 * the fields that only the work item changes.
	 */
	spinlock_t lock;
	bool stopped;			/* suspended, shut down or removed */
	bool gone;			/* removed */
	bool online;
	bool contacted;			/* has ever been online */
	unsigned long last_heartbeat;	/* or the start of the session, if that is later */
	struct ws_nmt nmt;
	bool mode_disturbed;		/* by a raw write */
	struct ws_touch touch;

	/* What the display has said about itself */
	bool old_firmware;
	u8 items;
	u8 stored_pages;
	char model[sizeof_field(struct hmi_oled_status, model)];

	/* What it should show */
	struct ws_page *pages[WS_FALLBACK_PAGE + 1];
	u8 page;
	bool page_chosen;		/* else take the display's at first contact */
	u8 mode;
	u8 brightness;
	u32 clock_id;			/* 0 until the clock is set */
	time64_t clock_offset;		/* from CLOCK_BOOTTIME */
	u32 graph_ids;
	u64 doubted;			/* items to write even if they look unchanged */
	bool fetch_wanted;		/* read the latching items once */
	bool retry_background;		/* send it again if it was refused */
	u64 changes;			/* counts requests for any of this */
	ktime_t changed;		/* when a program last made one */

	/* What it does show */
	struct ws_shadow shadow[HMI_OLED_ITEMS];
	int live_page;			/* the page that @shadow is, or WS_UNKNOWN */
	struct ws_progress all;
	struct ws_progress all_but_samples;
	u64 replay_changes;		/* @changes when a graph was last begun again */
	u32 refusals;
	struct hmi_oled_sync refusal;	/* the last one */

	/*
	 * Guards @bell and @beeps. The input core delivers sounds with interrupts off,
	 * where @lock cannot be taken. No other lock is taken inside this one.
	 */
	spinlock_t beep_lock;
	struct hmi_oled_beep bell;
	DECLARE_KFIFO(beeps, struct hmi_oled_beep, 8);
	struct work_struct beep_work;
};

/* display.c */
void ws_put(struct ws_display *ws);
void ws_kick(struct ws_display *ws);
void ws_changed(struct ws_display *ws);
void ws_reset(struct ws_display *ws);
void ws_forget_shadow(struct ws_display *ws);
bool ws_pass_is_outdated(struct ws_display *ws);

/* request.c */
int ws_request(struct ws_display *ws, struct ws_sdo *sdo);
int ws_read(struct ws_display *ws, u16 index, u8 sub, int *value);
int ws_write_bytes(struct ws_display *ws, u16 index, u8 sub, void *data, u32 size);
int ws_write(struct ws_display *ws, u16 index, u8 sub, u32 value, u32 size);

/* pages.c */
struct ws_page *ws_page_alloc(void);
void ws_page_start_graph(struct ws_display *ws, struct ws_page *page, unsigned int index);
int ws_pages_set(struct ws_display *ws, const struct hmi_oled_noted_pages *arg);
int ws_pages_get(struct ws_display *ws, const struct hmi_oled_noted_pages *arg);
int ws_pages_set_item(struct ws_display *ws, const struct hmi_oled_update *arg,
		      const s64 *quantity);
int ws_pages_get_item(struct ws_display *ws, struct hmi_oled_noted_item *arg);
int ws_pages_show(struct ws_display *ws, unsigned int number);
int ws_pages_set_background(struct ws_display *ws, unsigned int number, unsigned int background);

/* mode.c */
void ws_heartbeat(struct ws_display *ws, u8 state);
int ws_nmt_state(struct ws_display *ws);
int ws_keep_started(struct ws_display *ws);
int ws_verify_mode(struct ws_display *ws);
int ws_set_mode(struct ws_display *ws, int mode);

/* touch.c */
void ws_touch_listen(struct ws_display *ws, bool on);
void ws_touch_release(struct ws_display *ws, u64 items);
void ws_touch_pdo(struct ws_display *ws, unsigned int first, const u8 *data, u8 len);
bool ws_touch_push(struct ws_display *ws, unsigned int index, u16 raw);
int ws_touch_poll(struct ws_display *ws);
int ws_touch_fetch(struct ws_display *ws);
int ws_touch_set_dark(struct ws_display *ws, bool dark);
bool ws_touch_deadline(struct ws_display *ws, unsigned long *when);

/* channel.c */
void ws_channel_serve(struct ws_display *ws, u8 node_id, const u8 *data, u8 len);
int ws_channel_configure(struct ws_display *ws);
int ws_channel_set_mode(struct ws_display *ws, enum ws_touch_mode mode);
int ws_channel_set_server_id(struct ws_display *ws, u8 id);

/* flash.c */
int ws_flash_load(struct ws_display *ws, u8 page);

/* output.c */
int ws_output_register(struct ws_display *ws);
void ws_beep_work(struct work_struct *work);
int ws_beep(struct ws_display *ws, const struct hmi_oled_beep *beep);
void ws_output_forget(struct ws_display *ws);
int ws_output_update(struct ws_display *ws, unsigned int *beeps_left);

/* screen.c */
int ws_screen_update(struct ws_display *ws, unsigned int *samples_left);

/* session.c */
void ws_session_work(struct work_struct *work);
void ws_session_start(struct ws_display *ws);
void ws_session_stop(struct ws_display *ws);

/* events.c */
extern const struct ws_link_ops ws_link_ops;

/* keys.c */
int ws_keys_register(struct ws_display *ws);

/* fallback.c */
int ws_fallback_register(struct ws_display *ws);

/* chardev.c */
int ws_chardev_register(struct ws_display *ws);

/* sysfs.c */
extern const struct attribute_group *ws_device_groups[];
extern const char * const ws_touch_mode_names[WS_TOUCH_MODES];

/* instance.c */
extern const struct attribute_group *ws_driver_groups[];
void ws_instances_remove(void);

#endif
