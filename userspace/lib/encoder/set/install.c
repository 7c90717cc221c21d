// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Installing a set: in the display's flash, and in the folder that the driver reads.
 *
 * The driver's list names only pictures that the flash holds. Those that are about
 * to be replaced are taken off it first, and each is put back once it is stored.
 * Whenever the work stops, the list is therefore true, and says what is left to do.
 */

#include <stdlib.h>

#include <hmi/device.h>

#include "../../et/et-private.h"
#include "../count.h"
#include "store.h"

#define FIRMWARE_FOLDER	"/lib/firmware"
/* Noise can change the number in a command to save, so all pictures are asked for again. */
#define ROUNDS_MAX	4

struct install {
	struct hmi_et *et;
	const struct hmi_device *device;
	const struct hmi_et_pictureset *set;
	unsigned int flags;
	struct hmi_et_install_report *report;

	const char *firmware;
	char own[PATH_MAX];		/* the display's records; empty without a driver */
	char exported[PATH_MAX];	/* the set's */

	/* For each picture of the set */
	int references[HMI_ET_SET_PICTURES_MAX];
	bool stored[HMI_ET_SET_PICTURES_MAX];
	bool written[HMI_ET_SET_PICTURES_MAX];
	size_t bytes[HMI_ET_SET_PICTURES_MAX];	/* of one drawing */

	/* The caller's progress function, which counts the bytes of all drawings */
	hmi_et_progress_fn *progress;
	void *progress_data;
	size_t done, total;
	size_t drawing;			/* the bytes of the drawing that is being sent, or 0 */
	size_t current;			/* the index of the picture that is being stored */
};

static int fail_folder(struct hmi_et *et, int error, const char *folder)
{
	return error ? et_fail(et, error, "cannot write in %s: %s", folder, strerror(-error)) : 0;
}

/* Reads one of the driver's attributes about its pictures into @text, which holds PATH_MAX. */
static int read_attr(struct hmi_et *et, const struct hmi_device *device, const char *attr,
		     char *text)
{
	int ret = hmi_device_read_attr(device, attr, text, PATH_MAX);

	if (ret == -ENOENT)
		return et_fail(et, -EOPNOTSUPP, "the driver is too old for sets of pictures");
	return ret < 0 ? et_fail(et, ret, "cannot read %s: %s", attr, strerror(-ret)) : 0;
}

static int make_own_folder(struct hmi_et *et, const struct hmi_device *device, const char *firmware,
			   char own[PATH_MAX])
{
	char name[PATH_MAX];

	return read_attr(et, device, "pictures/folder", name) ?:
	       fail_folder(et, set_path(own, "%s/%s", firmware, name) ?: set_make_folder(own), own);
}

/* Has the driver read its folder again, and checks that it has taken all of @list. */
static int reload(struct hmi_et *et, const struct hmi_device *device, const char *own,
		  const struct et_picture_list *list)
{
	char folder[PATH_MAX], text[PATH_MAX];
	int ret = hmi_device_write_attr(device, "pictures/reload", "1");

	if (ret)
		return et_fail(et, ret, "cannot tell the driver: %s", strerror(-ret));

	ret = read_attr(et, device, "pictures/folder", folder) ?:
	      read_attr(et, device, "pictures/source", text);
	if (ret)
		return ret;
	if (strcmp(folder, text) != 0)
		return et_fail(et, -ENOENT, "the kernel does not find the firmware in %s", own);

	ret = read_attr(et, device, "pictures/installed", text);
	if (!ret && strtoul(text, NULL, 10) != list->count)
		ret = read_attr(et, device, "pictures/error", text) ?:
		      et_fail(et, -EIO, "the driver does not use all pictures: %s", text);
	return ret;
}

/* Replacing a picture that the device tree describes would put wrong pixels on the screen. */
static int check_named(const struct install *install)
{
	char text[PATH_MAX], *next = text;
	int ret = read_attr(install->et, install->device, "pictures/named", text);

	while (!ret && *next) {
		unsigned long id = strtoul(next, &next, 10);

		if (set_list_has(&install->set->list, id))
			return et_fail(install->et, -EEXIST,
				       "the display's firmware-name has picture %lu too; learn the set with that number reserved",
				       id);
		next += *next != '\0';
	}

	return ret;
}

/* A reference that an earlier install has recorded for the same pixels is as good as a new one. */
static int find_references(struct install *install)
{
	const struct hmi_et_pictureset *set = install->set;
	char source[PATH_MAX] = "", name[PATH_MAX] = "";
	const char *folders[3] = { install->own, source, install->exported };
	int ret = 0;

	if (install->device)
		ret = read_attr(install->et, install->device, "pictures/source", name);
	if (*name)
		set_path(source, "%s/%s", install->firmware, name);

	for (size_t i = 0; i < set->list.count; i++) {
		int *reference = &install->references[i];

		*reference = NO_REFERENCE;
		for (size_t f = 0; f < ARRAY_SIZE(folders) && *reference == NO_REFERENCE; f++) {
			if (!*folders[f] || install->flags & HMI_ET_UNVERIFIED)
				continue;
			*reference = record_read(folders[f], set->list.ids[i], set->pixels[i]);
			if (*reference < 0)
				*reference = NO_REFERENCE;
		}
	}

	return ret;
}

/* Asks the display which pictures it holds. Returns how many it lacks, or an error. */
static int survey(struct install *install)
{
	const struct et_picture_list *list = &install->set->list;
	int lacking = 0;

	for (size_t i = 0; i < list->count; i++) {
		if (install->references[i] != NO_REFERENCE) {
			int answer = et_progress(install->et, 0, 1) ?:
				     store_ask(install->et, list->ids[i]);

			if (answer < 0)
				return answer;
			install->stored[i] = answer == install->references[i];
		}
		lacking += !install->stored[i];
	}

	return lacking;
}

/* Whether the record of the picture with index @i belongs in the set's own folder */
static bool exports(const struct install *install, size_t i)
{
	const struct hmi_et_pictureset *set = install->set;

	if (install->flags & HMI_ET_EXPORT)
		return true;
	return !install->device &&
	       record_read(install->exported, set->list.ids[i], set->pixels[i]) < 0;
}

static int write_records(struct install *install, size_t i)
{
	unsigned int id = install->set->list.ids[i];
	const u16 *pixels = install->set->pixels[i];
	int reference = install->references[i], ret = 0;

	if (install->device)
		ret = fail_folder(install->et, record_write(install->own, id, pixels, reference),
				  install->own);
	if (ret || !exports(install, i) || record_read(install->exported, id, pixels) == reference)
		return ret;

	install->report->exported++;
	return fail_folder(install->et, record_write(install->exported, id, pixels, reference),
			   install->exported);
}

/* Lists the pictures that are stored for the driver and, if it should know @now, tells it. */
static int publish(struct install *install, bool now)
{
	struct et_picture_list list = { };
	int ret;

	if (!install->device)
		return 0;

	for (size_t i = 0; i < install->set->list.count; i++)
		if (install->stored[i])
			list.ids[list.count++] = install->set->list.ids[i];

	ret = fail_folder(install->et, records_write_list(install->own, &list), install->own);
	if (!ret && now)
		ret = reload(install->et, install->device, install->own, &list);
	return ret;
}

/* Turns the progress of one drawing into that of all. */
static int report_progress(void *data, size_t done, size_t total)
{
	struct install *install = data;
	size_t sent = install->done + (u64)install->drawing * done / (total ?: 1);

	if (!install->progress)
		return 0;
	return install->progress(install->progress_data, min(sent, install->total),
				 max(install->total, (size_t)1));
}

static int draw(struct store *store)
{
	struct install *install = store->data;
	int ret;

	install->drawing = install->bytes[install->current];
	ret = hmi_et_store(store->et, store->id, store->pixels, store->flags);
	install->done += install->drawing;
	install->drawing = 0;
	return ret;
}

/* Adds up what has to be sent if nothing goes wrong. */
static int plan(struct install *install)
{
	const struct hmi_et_pictureset *set = install->set;
	unsigned int flags = install->flags & HMI_ET_VRAM ? HMI_ET_ENCODER_VRAM : 0;
	struct hmi_et_encoder *encoder;
	int ret = hmi_et_encoder_new(flags, &encoder);

	if (ret)
		return et_fail(install->et, ret, "%s", strerror(-ret));

	install->done = 0;
	install->total = 0;
	for (size_t i = 0; i < set->list.count && !ret; i++) {
		bool twice = install->references[i] == NO_REFERENCE &&
			     !(install->flags & HMI_ET_UNVERIFIED);

		if (install->stored[i])
			continue;
		hmi_et_encoder_forget(encoder);
		install->bytes[i] = encoder_count_bytes(encoder, set->pixels[i]);
		install->total += install->bytes[i] * (twice ? 2 : 1);
		ret = et_progress(install->et, 0, 1);
	}

	hmi_et_encoder_free(encoder);
	return ret;
}

static int store_picture(struct install *install, size_t i)
{
	struct store store = {
		.et = install->et,
		.id = install->set->list.ids[i],
		.pixels = install->set->pixels[i],
		.flags = install->flags & (HMI_ET_PERSIST | HMI_ET_VRAM),
		.reference = install->references[i],
		.draw = draw,
		.data = install,
	};
	int ret;

	install->current = i;
	ret = install->flags & HMI_ET_UNVERIFIED ? draw(&store) : store_verified(&store);
	if (ret)
		return ret;

	install->references[i] = store.reference;
	install->stored[i] = true;
	install->report->written += !install->written[i];
	install->written[i] = true;
	return write_records(install, i) ?: publish(install, false);
}

static int store_all(struct install *install)
{
	size_t count = install->set->list.count;

	for (int round = 0; round < ROUNDS_MAX; round++) {
		int lacking = survey(install), ret = min(lacking, 0);

		for (size_t i = 0; i < count && !ret; i++)
			if (install->stored[i])
				ret = write_records(install, i);
		if (!ret)
			ret = publish(install, true);
		if (ret || !lacking)
			return ret;

		ret = plan(install);
		for (size_t i = 0; i < count && !ret; i++)
			if (!install->stored[i])
				ret = store_picture(install, i);
		if (ret)
			return ret;
	}

	return et_fail(install->et, -EIO, "the display does not keep the pictures that it stores");
}

/* The exported list is written last, so that it stands for a whole set. */
static int finish(struct install *install)
{
	const struct hmi_et_pictureset *set = install->set;
	struct hmi_et_install_report *report = install->report;
	const char *exported = install->exported;
	int ret = 0;

	report->kept = set->list.count - report->written;
	for (size_t i = 0; i < set->list.count; i++) {
		int reference = record_read(exported, set->list.ids[i], set->pixels[i]);

		report->unlike_export += reference >= 0 && reference != install->references[i];
	}

	if (install->device)
		ret = fail_folder(install->et, records_prune(install->own, &set->list),
				  install->own);
	if (ret || (install->device && !(install->flags & HMI_ET_EXPORT)) ||
	    records_are_listed(exported, &set->list))
		return ret;

	ret = records_write_list(exported, &set->list) ?: records_prune(exported, &set->list);
	return fail_folder(install->et, ret, exported);
}

/* Everything that can be refused is refused here, before the flash is touched. */
static int prepare(struct install *install)
{
	struct hmi_et *et = install->et;
	bool exporting = false;
	int ret;

	ret = fail_folder(et, set_path(install->exported, "%s/" SET_EXPORT_FOLDER,
				       install->set->folder), install->set->folder);
	if (!ret && install->device)
		ret = check_named(install) ?:
		      make_own_folder(et, install->device, install->firmware, install->own);

	for (size_t i = 0; !ret && i < install->set->list.count; i++)
		exporting |= exports(install, i);
	if (exporting)
		ret = fail_folder(et, set_make_folder(install->exported), install->exported);

	return ret ?: find_references(install);
}

int hmi_et_install(struct hmi_et *et, const struct hmi_device *device,
		   const struct hmi_et_pictureset *set, const char *firmware, unsigned int flags,
		   struct hmi_et_install_report *report)
{
	struct install install = {
		.et = et, .device = device, .set = set, .flags = flags, .report = report,
		.firmware = firmware ?: FIRMWARE_FOLDER,
		.progress = et->progress, .progress_data = et->progress_data,
	};
	u32 hold = et->hold;
	int ret;

	*report = (struct hmi_et_install_report){ };
	ret = et_check_persist(et, flags, HMI_ET_VRAM | HMI_ET_EXPORT | HMI_ET_UNVERIFIED);
	if (ret)
		return ret;
	if (!set->folder)
		return et_fail(et, -EINVAL, "the set has to be saved before it is installed");

	/* The first hold takes the privilege that saving does. The second keeps others out. */
	hmi_et_set_progress(et, report_progress, &install);
	ret = hmi_et_sync(et) ?: et_set_hold(et, hold | ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_LINK) ?:
	      et_set_hold(et, hold | ET_HMI_HOLD_SCREEN) ?: prepare(&install) ?:
	      store_all(&install) ?: finish(&install);
	hmi_et_set_progress(et, install.progress, install.progress_data);

	return et_end_hold(et, hold, ret);
}

/* An empty list stays, or the driver would turn to the folder for all displays. */
int hmi_et_uninstall(struct hmi_et *et, const struct hmi_device *device, const char *firmware)
{
	const struct et_picture_list none = { };
	u32 hold = et->hold;
	char own[PATH_MAX];
	int ret;

	/* The hold fails while another program installs. */
	ret = et_set_hold(et, hold | ET_HMI_HOLD_SCREEN) ?:
	      make_own_folder(et, device, firmware ?: FIRMWARE_FOLDER, own) ?:
	      fail_folder(et, records_write_list(own, &none) ?: records_prune(own, &none), own) ?:
	      reload(et, device, own, &none);

	return et_end_hold(et, hold, ret);
}
