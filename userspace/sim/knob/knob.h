/* SPDX-License-Identifier: GPL-2.0-only */
/* A model of the Display Elektronik DE CB-480480B, from its datasheet. */
#ifndef SIM_KNOB_H
#define SIM_KNOB_H

#include "../sim.h"

/* What the knob says, in the order of the function words 0xA1 to 0xA5. */
enum knob_topic {
	KNOB_MODE,
	KNOB_SELECT,
	KNOB_LEVEL,
	KNOB_START,
	KNOB_EXIT,
	KNOB_TOPICS
};

/* menu.c: what the user sees and does (datasheet sections 9 and 10) */
struct knob_menu {
	bool powered;
	int mode;
	int selection;		/* the one shown in MODE2, 0 to 5 */
	int level;		/* the one shown in MODE3, 1 to 3 */
	bool busy;		/* start or exit was pressed, and ST=2 is awaited */
	unsigned int hue;	/* of the LED ring, in degrees */
	long finished;		/* jobs that ST=2 ended */
	long stray_finishes;	/* ST=2 with no such job */

	/* The datasheet leaves these open. */
	bool choice_first;	/* the choice is sent before the mode that follows it */
	bool keep_choices;	/* an unanswered choice is repeated after a long press */
};

extern struct knob_menu knob_menu;

void knob_power(bool on);
void knob_turn(long detents);
void knob_press(void);
void knob_hold(void);
void knob_job_finished(enum knob_topic job);

/* link.c: the protocol (section 11), and the cable */
struct knob_faults {
	bool cut;
	long loss;			/* percent of frames */
	long drop[KNOB_TOPICS];		/* this many of the next frames */
	long frames;			/* sent, whether or not they got through */
};

struct knob_link {
	bool crc_high_first;
	unsigned int crc_from;		/* index of the first byte covered */
	uint8_t reserved;

	struct knob_faults tx, rx;	/* from the knob, and to it */
	long noise;			/* percent of frames with a damaged byte */
	long copies;			/* of each frame that is sent */
	long delay_ms;			/* before the knob acts on a reply */
};

extern struct knob_link knob_link;

void knob_link_open(const char *path);
void knob_say(enum knob_topic topic, uint8_t value);
void knob_stop_saying(enum knob_topic topic);
bool knob_is_saying(enum knob_topic topic);
void knob_send_frame(uint8_t function, uint8_t value);
void knob_send_bytes(const uint8_t *bytes, size_t count);
void knob_take_bytes(const uint8_t *bytes, size_t count);
void knob_babble(bool on);

#endif
