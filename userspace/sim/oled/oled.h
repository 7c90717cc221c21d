/* SPDX-License-Identifier: GPL-2.0-only */
/* A model of the Winstar WLEP025664, from its datasheet and CiA 301. */
#ifndef HMISIM_OLED_H
#define HMISIM_OLED_H

#include "../sim.h"
#include "look.h"

#define OLED_SAMPLES	512

struct oled_item {
	uint32_t type, x, y, style, value, touch;
	uint8_t text[OLED_TEXT_BYTES];
	uint8_t samples[OLED_SAMPLES];
	unsigned int n_samples;
};

/* The NMT states, numbered as a heartbeat reports them. */
enum oled_nmt { STOPPED = 0x04, OPERATIONAL = 0x05, PRE_OPERATIONAL = 0x7f };

/* What a power cycle resets. */
struct oled_state {
	enum oled_nmt nmt;
	uint32_t heartbeat_ms, client_request, client_reply, client_node;
	uint32_t background, backlight, cycles, high, low, active, page, mode;
	bool page_pending;
	struct oled_item items[OLED_ITEMS];
};

enum oled_fault { LOSE_REQUEST, LOSE_REPLY, LATE, DUPLICATE, WRONG, LOSE_TOUCH, OLED_FAULTS };

struct oled_unit {
	unsigned int node_id;
	char name[OLED_TEXT_BYTES + 1];
	bool old_firmware;
	bool powered;
	bool touch_follows;		/* a write to sub 7 of a toggle also sets sub 8 */
	bool standard_channel;		/* object 0x1280 follows CiA 301, not CanFestival */
	bool ignore_start;
	bool mute_heartbeat;
	int64_t delay, lateness;
	unsigned int percent[OLED_FAULTS];
	struct {
		bool armed, write;
		enum oled_fault fault;
		unsigned int index, sub;
	} next;
	struct {
		unsigned int index, sub;
		uint32_t code;
	} refuse;
	bool disturbed;			/* a fault may have put the host out of step */
	uint32_t requests, reads, writes, beeps, relayouts, acks, boot_loader;
	struct oled_state state;
};

extern struct oled_unit oled;

/* bus.c */
void oled_bus_open(const char *interface);
void oled_send(uint32_t id, const uint8_t *data, unsigned int length);
void oled_power(bool on, bool announce);
void oled_babble(bool on);
bool oled_strikes(enum oled_fault fault);
void oled_restart_heartbeat(void);

/* server.c */
void oled_server_reset(void);
bool oled_server_request(const uint8_t *request, uint8_t *reply);

/* objects.c; accesses return 0 or an abort code */
void oled_objects_reset(void);
bool oled_is_running(void);
void oled_check_layout(void);
uint32_t oled_object_read(unsigned int index, unsigned int sub, uint8_t *data, size_t *size);
uint32_t oled_object_write(unsigned int index, unsigned int sub, const uint8_t *data, size_t size);
void oled_item_text(const struct oled_item *item, char utf8[2 * OLED_TEXT_BYTES]);
uint32_t oled_get_le(const uint8_t *data, size_t size);
void oled_put_le(uint8_t *data, size_t size, uint32_t value);

/* touch.c */
void oled_touch_reset(void);
bool oled_is_touchable(unsigned int item);
void oled_finger(unsigned int item, bool down);
void oled_touch_reply(const uint8_t *reply);

/* look.c */
void oled_get_look(struct oled_look *look);
/* The item that a finger there would touch, or -1. */
int oled_item_at(long x, long y);

#endif
