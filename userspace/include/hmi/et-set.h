/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Sets of stored pictures for the ET-HMI: learning one from screenshots, and
 * installing it in a display. Documentation/et-learn.md explains the method and
 * the files. Pictures are RGB565, as in <hmi/et-encoder.h>.
 */
#ifndef HMI_ET_SET_H
#define HMI_ET_SET_H

#include <hmi/et-encoder.h>
#include <hmi/et.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HMI_ET_SET_PICTURES_MAX	128
/* Lower numbers are left for the boot picture (0), the console font and pictures made by hand. */
#define HMI_ET_SET_FIRST_ID	16
/* The last number that a typical display has */
#define HMI_ET_SET_LAST_ID	144

/* Numbered pictures, which are kept in a folder with a manifest */
struct hmi_et_pictureset;

/*
 * After an error, these two put a message that names the file and the cause into
 * @why, which holds @size bytes. A manifest that cannot be understood gives
 * -EBADMSG. Saving replaces an earlier set in @folder, and makes the folder if
 * need be. It changes nothing if the disk is full, or if a file that is not part
 * of that set is in the way (-EEXIST).
 */
int hmi_et_pictureset_load(const char *folder, struct hmi_et_pictureset **set, char *why,
			   size_t size);
int hmi_et_pictureset_save(struct hmi_et_pictureset *set, const char *folder, char *why,
			   size_t size);
void hmi_et_pictureset_free(struct hmi_et_pictureset *set);

size_t hmi_et_pictureset_get_count(const struct hmi_et_pictureset *set);
/* Returns the pixels, which belong to the set, and their number in @id; or NULL past the end. */
const uint16_t *hmi_et_pictureset_get(const struct hmi_et_pictureset *set, size_t index,
				      unsigned int *id);

/* hmi_et_encoder_add_picture() for each picture of @set */
int hmi_et_encoder_add_pictureset(struct hmi_et_encoder *encoder,
				  const struct hmi_et_pictureset *set);

/* Collects an application's frames, and chooses the pictures that make them cheap to draw. */
struct hmi_et_learner;

int hmi_et_learner_new(struct hmi_et_learner **learner);
void hmi_et_learner_free(struct hmi_et_learner *learner);
/* Give the frames in the order in which they were shown. @pixels is copied. */
int hmi_et_learner_add_frame(struct hmi_et_learner *learner, const uint16_t *pixels);
/* Keeps the learner from using the number @id. */
void hmi_et_learner_reserve(struct hmi_et_learner *learner, unsigned int id);
/* For the two functions below; as hmi_et_set_progress(). */
void hmi_et_learner_set_progress(struct hmi_et_learner *learner, hmi_et_progress_fn *progress,
				 void *data);

/**
 * hmi_et_learner_learn() - make a set from all frames
 * @learner: the learner; the same frames always give the same set
 * @pictures: how many the set may have, up to HMI_ET_SET_PICTURES_MAX
 * @set: the result, which has fewer pictures if more would gain nothing
 *
 * Return: 0; -EINVAL; -ENODATA without frames; -ENOSPC if every number is
 * reserved; -ECANCELED; or -ENOMEM.
 */
int hmi_et_learner_learn(struct hmi_et_learner *learner, unsigned int pictures,
			 struct hmi_et_pictureset **set);

/* Bytes on the wire for one update of the screen */
struct hmi_et_update_cost {
	size_t mean;
	size_t median;
	size_t p90;		/* nine updates in ten cost no more */
};

/**
 * hmi_et_learner_measure() - find out what a set gains on frames that are new to it
 * @learner: the learner
 * @pictures: as for hmi_et_learner_learn()
 * @before: the cost without stored pictures
 * @after: the cost with the set
 *
 * Holds back up to a fifth of the frames, learns a set from the others, and encodes
 * those that were held back.
 *
 * Return: the number of updates measured; -ENODATA with fewer than five frames;
 * or an error as from hmi_et_learner_learn().
 */
int hmi_et_learner_measure(struct hmi_et_learner *learner, unsigned int pictures,
			   struct hmi_et_update_cost *before, struct hmi_et_update_cost *after);

struct hmi_et_install_report {
	unsigned int written;		/* pictures that were written to the flash */
	unsigned int kept;		/* those that were there already */
	unsigned int exported;		/* those whose files were written to the set's folder */
	unsigned int unlike_export;	/* those that the set's exported files do not describe */
};

/**
 * hmi_et_install() - write a set to the display's flash, and have the driver use it
 * @et: the display; its progress function counts the bytes of all drawings
 * @device: the device that @et was opened on, or NULL for a serial port
 * @set: a set that has been loaded or saved
 * @firmware: the folder in which the kernel looks for firmware; NULL for /lib/firmware
 * @flags: HMI_ET_PERSIST, with any of HMI_ET_VRAM, HMI_ET_EXPORT and HMI_ET_UNVERIFIED
 * @report: what was done, also after an error
 *
 * Pictures that the display is known to hold are not written again, so a call that
 * was interrupted can be repeated. On a serial port, the driver's files are exported
 * if the set does not have them yet.
 *
 * Return: 0, or an error for hmi_et_strerror(). -EEXIST means that the device's
 * firmware-name uses one of the numbers; -EOPNOTSUPP that the display does not
 * answer command 7B; -EIO that it did not store a picture reliably.
 */
int hmi_et_install(struct hmi_et *et, const struct hmi_device *device,
		   const struct hmi_et_pictureset *set, const char *firmware, unsigned int flags,
		   struct hmi_et_install_report *report);

/* Has the driver stop using the installed set, now and after every boot. The flash is untouched. */
int hmi_et_uninstall(struct hmi_et *et, const struct hmi_device *device, const char *firmware);

#ifdef __cplusplus
}
#endif

#endif
