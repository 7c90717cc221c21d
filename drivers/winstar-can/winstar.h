/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Winstar SmartDisplay CANopen OLED
 *
 *   chardev, pages, output   record what the display should show; never wait
 *   session                  one work item: contact, supervision, scheduling
 *   screen, touch            send what differs; fetch and report touches
 *   transfer                 one SDO transfer at a time
 *   link                     the CAN interface, which may come and go
 */
#ifndef WINSTAR_H
#define WINSTAR_H

#include <linux/atomic.h>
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

#include "proto/objects.h"
#include "proto/sdo.h"

#define WS_NAME			"winstar-can"
#define WS_MAX_TIMEOUT_MS	60000

/* A graph cannot show more samples than the screen has columns. */
#define WS_SAMPLES		HMI_OLED_WIDTH

enum ws_counter {
	WS_REQUESTS,
	WS_TIMEOUTS,
	WS_ABORTS,
	WS_STRAY_REPLIES,
	WS_QUEUE_WAITS,
	WS_RESTORES,
	WS_REFUSED_WRITES,
	WS_DROPPED_SAMPLES,
	WS_DROPPED_BEEPS,
	WS_TOUCHES,
	WS_WAKEUPS,
	WS_COUNTERS
};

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
 * @stored: began as the page of this number in the display's flash
 * @graphs: for items that are graphs
 */
struct ws_page {
	struct hmi_oled_page content;
	bool stored;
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
 */
struct ws_shadow {
	int sub[WS_ITEM_VALUE + 1];
	bool text_known;
	u16 text[HMI_OLED_TEXT_UNITS];
	u32 clock_id;
	u32 graph_id;
	u32 next_sample;
};

/**
 * struct ws_link - the CAN interface
 * @notifier: follows interfaces
 * @node: in the list of displays, under the RTNL
 * @controller: the interface's firmware node, or NULL to match @ifname
 * @ifname: the name given to new_device
 * @netdev: written under the RTNL, read under RCU
 */
struct ws_link {
	struct notifier_block notifier;
	struct list_head node;
	struct fwnode_handle *controller;
	char ifname[IFNAMSIZ];
	struct net_device __rcu *netdev;
};

/**
 * struct ws_client - the SDO client
 * @mutex: held for a whole transfer
 * @needs_fence: replies to an earlier request may be on their way; under @mutex
 * @fences: how many there have been; under @mutex
 * @timeout_ms: default wait for a reply
 * @wait: woken when one of the fields below changes, and by ws_reset()
 * @sdo: the transfer that awaits a reply
 * @step: what the reply did, or WS_SDO_IGNORED until then
 * @sent: the request has been on the bus
 * @suspect: the reply may have been a copy of the one before
 * @last_reply: the last one that was taken
 */
struct ws_client {
	struct mutex mutex;	/* taken before ws->lock */
	bool needs_fence;
	unsigned int fences;
	unsigned int timeout_ms;
	wait_queue_head_t wait;
	struct ws_sdo *sdo;
	enum ws_sdo_step step;
	bool sent;
	bool suspect;
	u8 last_reply[WS_SDO_FRAME];
};

/**
 * struct ws_session - private to the work item; forgotten when contact is lost
 * @epoch: the &ws_display.epoch that it began in
 * @connected: the firmware is identified
 * @retry_ms: wait before the next attempt at contact
 * @mode: HMI_OLED_MODE_* of the display, anything else after boot, or WS_UNKNOWN
 * @stored_page: the page that the display last loaded from flash
 * @background: the display's, or WS_UNKNOWN
 * @brightness: the display's, or WS_UNKNOWN
 * @buzzer: cycles, high and low of the display, or WS_UNKNOWN
 * @touch_follows: sub 8 of a latching item was seen to follow a write to sub 7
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
	int brightness;
	int buzzer[3];
	bool touch_follows;
	unsigned long heartbeat;
	unsigned long checked;
	unsigned long next_sweep;
};

/**
 * struct ws_touch - touch state
 * @input: the key device
 * @keymap: key code of each item
 * @mode: how touches arrive
 * @node_id: the node that the host plays in WS_TOUCH_SDO; also under the RTNL
 * @listeners: open input device and listening files
 * @catching_up: nobody listened until now, so changes found are old
 * @down: buttons that are reported as pressed
 * @raw: the last sub 8 of each item
 * @pushes: number of reports that the display sent by itself
 * @next_audit: when to look for reports that were lost
 * @sequence: of the last &struct hmi_oled_touch
 */
struct ws_touch {
	struct input_dev *input;
	u16 keymap[HMI_OLED_ITEMS];
	enum ws_touch_mode mode;
	u8 node_id;
	unsigned int listeners;
	bool catching_up;
	u64 down;
	u16 raw[HMI_OLED_ITEMS];
	unsigned int pushes;
	unsigned long next_audit;
	u32 sequence;
};

struct ws_display {
	struct device *dev;
	struct kref kref;
	u8 node_id;
	int minor_id;
	struct miscdevice misc;
	struct workqueue_struct *wq;
	struct delayed_work work;
	wait_queue_head_t wait;		/* for touches, @settled and @gone */
	atomic_long_t counters[WS_COUNTERS];

	struct ws_link link;
	struct ws_client client;
	struct ws_session session;

	/*
	 * Guards all below and the fields of @client after @wait. Taken from the
	 * CAN receive path, and taken before the key device's event lock.
	 */
	spinlock_t lock;
	bool stopped;			/* suspended, shut down or removed */
	bool gone;			/* removed */
	bool online;
	bool contacted;			/* has ever been online */
	unsigned int epoch;		/* counts losses of contact */
	unsigned long last_heartbeat;
	bool nmt_started;		/* heartbeats should say "operational"... */
	unsigned long nmt_time;		/* ...from soon after this */
	bool mode_disturbed;		/* by a raw write */
	struct list_head files;
	struct ws_touch touch;

	/* What the display has said about itself */
	bool old_firmware;
	u8 items;
	u8 stored_pages;
	char model[sizeof_field(struct hmi_oled_status, model)];

	/* What it should show */
	struct ws_page *pages[HMI_OLED_PAGES];
	u8 page;
	bool page_chosen;		/* else take the display's at first contact */
	u8 mode;
	u8 brightness;
	u32 clock_id;			/* 0 until the clock is set */
	time64_t clock_offset;		/* from CLOCK_BOOTTIME */
	u32 graph_ids;
	u64 doubted;			/* items to write even if they look unchanged */
	bool fetch_wanted;		/* read the latching items once */
	u64 changes;			/* counts requests for any of this */
	u64 settled;			/* @changes that the display has caught up with */

	/* What it does show */
	struct ws_shadow shadow[HMI_OLED_ITEMS];
	int live_page;			/* the page that @shadow is, or WS_UNKNOWN */
	u32 refusals;
	struct hmi_oled_sync refusal;	/* the last one */

	spinlock_t beep_lock;		/* guards the two below; taken with interrupts off */
	struct hmi_oled_beep bell;
	DECLARE_KFIFO(beeps, struct hmi_oled_beep, 8);
	struct work_struct beep_work;
};

static inline void ws_count(struct ws_display *ws, enum ws_counter counter)
{
	atomic_long_inc(&ws->counters[counter]);
}

/* core.c */
void ws_put(struct ws_display *ws);

/* instance.c */
extern const struct attribute_group *ws_driver_groups[];
void ws_instances_remove(void);

/* sysfs.c */
extern const struct attribute_group *ws_device_groups[];
extern const char * const ws_touch_mode_names[WS_TOUCH_MODES];

/* link.c */
int ws_link_register(struct ws_display *ws);
bool ws_link_is_up(struct ws_display *ws);
int ws_link_send(struct ws_display *ws, u32 id, const u8 *data, u8 len);
bool ws_link_id_is_taken(struct ws_display *ws, const struct net_device *netdev, u8 node_id);
bool ws_link_serves(const char *ifname, u8 node_id);

/* transfer.c */
int ws_transfer(struct ws_display *ws, struct ws_sdo *sdo, unsigned int epoch,
		unsigned int timeout_ms, bool fenced);
int ws_send_waiting(struct ws_display *ws, unsigned int epoch, u32 id, const u8 *data, u8 len);
void ws_transfer_reply(struct ws_display *ws, const u8 *data, u8 len);
void ws_transfer_echo(struct ws_display *ws, const u8 *data, u8 len);

/* session.c */
void ws_session_work(struct work_struct *work);
void ws_session_start(struct ws_display *ws);
void ws_session_stop(struct ws_display *ws);
void ws_session_heartbeat(struct ws_display *ws, u8 state);
void ws_kick(struct ws_display *ws);
void ws_changed(struct ws_display *ws);
void ws_reset(struct ws_display *ws);
int ws_request(struct ws_display *ws, struct ws_sdo *sdo);
int ws_read(struct ws_display *ws, u16 index, u8 sub, int *value);
int ws_write_bytes(struct ws_display *ws, u16 index, u8 sub, void *data, u32 size);
int ws_write(struct ws_display *ws, u16 index, u8 sub, u32 value, u32 size);
int ws_set_mode(struct ws_display *ws, int mode);

/* pages.c */
struct ws_page *ws_page_alloc(void);
void ws_page_start_graph(struct ws_display *ws, struct ws_page *page, unsigned int index);
int ws_pages_set(struct ws_display *ws, const struct hmi_oled_pages *arg);
int ws_pages_get(struct ws_display *ws, const struct hmi_oled_pages *arg);
int ws_pages_set_item(struct ws_display *ws, const struct hmi_oled_update *arg);
int ws_pages_get_item(struct ws_display *ws, struct hmi_oled_update *arg);
int ws_pages_show(struct ws_display *ws, unsigned int number);
int ws_pages_set_background(struct ws_display *ws, unsigned int number, unsigned int background);

/* screen.c */
void ws_screen_forget(struct ws_display *ws);
int ws_screen_update(struct ws_display *ws);

/* touch.c */
int ws_touch_register(struct ws_display *ws);
int ws_touch_configure(struct ws_display *ws);
void ws_touch_listen(struct ws_display *ws, bool on);
void ws_touch_release(struct ws_display *ws, u64 items);
void ws_touch_pdo(struct ws_display *ws, unsigned int first, const u8 *data, u8 len);
void ws_touch_push(struct ws_display *ws, u8 node_id, const u8 *data, u8 len);
int ws_touch_poll(struct ws_display *ws);
int ws_touch_fetch(struct ws_display *ws);
bool ws_touch_deadline(struct ws_display *ws, unsigned long *when);

/* output.c */
int ws_output_register(struct ws_display *ws);
void ws_beep_work(struct work_struct *work);
int ws_beep(struct ws_display *ws, const struct hmi_oled_beep *beep);
void ws_output_forget(struct ws_display *ws);
int ws_output_update(struct ws_display *ws);

/* chardev.c */
int ws_chardev_register(struct ws_display *ws);
void ws_chardev_report(struct ws_display *ws, const struct hmi_oled_touch *touch);

#endif
