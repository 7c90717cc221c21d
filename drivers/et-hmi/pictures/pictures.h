/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The pictures in an ET-HMI's flash, from which the encoder may copy.
 *
 * The flash cannot be read, so firmware files describe the pictures (load.c). A
 * file can carry a reference: what the display answered to command 0x7B when it
 * was known to hold the picture. Such a picture is used only once the display
 * has given that answer again since contact was made (check.c).
 */
#ifndef ET_HMI_PICTURES_H
#define ET_HMI_PICTURES_H

#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../encoder/encoder.h"

#define ET_FOLDER_MAX	80
#define ET_ERROR_MAX	192

struct et_device;
struct et_request;

enum et_picture_state {
	ET_PICTURE_UNVERIFIED,	/* it has no reference, and is used on trust */
	ET_PICTURE_UNCHECKED,	/* the display has not been asked yet */
	ET_PICTURE_VERIFIED,
	ET_PICTURE_MISMATCHED,	/* the flash holds something else */
	ET_PICTURE_UNANSWERED,	/* the display does not answer 0x7B */
};

struct et_picture_file {
	struct et_picture picture;	/* points into @data */
	void *data;
	bool named;			/* by firmware-name, and not by an installed set */
	enum et_picture_state state;
};

/* What one reading of the firmware files has given. Only the files' states change later. */
struct et_stock {
	struct et_picture_file files[ET_ENC_PICTURES_MAX];
	unsigned int count;
	void *index;			/* for the encoder */
	size_t index_size;
	size_t bytes;			/* of the files and the index */
	char source[ET_FOLDER_MAX];	/* the installed set's folder, or empty */
	char error[ET_ERROR_MAX];	/* the first file that was refused and why, or empty */
};

struct et_pictures {
	char folder[ET_FOLDER_MAX];	/* this display's own, among the firmware */
	struct work_struct check;
	/* Held while the files are read and given to the encoder; outside the screen's lock. */
	struct mutex load_lock;

	/* Under the screen's lock, like the encoder. @stock changes under load_lock too. */
	struct et_stock *stock;
	bool loading;			/* the encoder has only some of @stock yet */
	unsigned int doubts;		/* counts the events that void an answer on its way */
	unsigned int silences;		/* questions in a row that got no answer */
	unsigned long last_silence;	/* in jiffies */
};

/* load.c */
void et_stock_name_folder(struct device *dev, char folder[ET_FOLDER_MAX]);
struct et_stock *et_stock_load(struct device *dev, const char *folder);
void et_stock_free(struct et_stock *stock);

/* check.c */
int et_pictures_init(struct et_device *et);
int et_pictures_reload(struct et_device *et);
void et_pictures_doubt(struct et_device *et);
void et_pictures_note_command(struct et_device *et, const struct et_request *request);
bool et_pictures_delay_drawing(struct et_device *et);

/* sysfs.c */
extern const struct attribute_group et_pictures_group;

#endif
