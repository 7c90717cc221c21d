// SPDX-License-Identifier: GPL-2.0-only
/*
 * Giving the stored pictures to the encoder, and checking them before it uses them.
 *
 * A check puts the whole picture on the screen for a moment. Checking them all at
 * each contact would be a slide show, so the encoder asks for a check when it has
 * use for the picture. Drawing waits for the answer, and then repaints the screen.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "../et-hmi.h"
#include "../proto/effects.h"

#define ET_OP_PICTURE_CRC	0x7b
#define ET_OP_SAVE		0xe2
#define ET_CRC_BYTES		2

/* Noise can spoil a question or its answer, so it takes two to give up. */
#define ET_QUESTIONS		2
/*
 * If asking is what breaks the contact, asking again at each new contact would
 * keep the screen from ever being right. So a silence is remembered for a while.
 */
#define ET_SILENCE_MEMORY	(60 * HZ)

static void et_set_state(struct et_device *et, struct et_picture_file *file,
			 enum et_picture_state state)
{
	enum et_trust trust = ET_TRUST_NONE;

	lockdep_assert_held(&et->screen.lock);

	if (state == ET_PICTURE_VERIFIED)
		trust = ET_TRUST_FULL;
	else if (state == ET_PICTURE_UNCHECKED)
		trust = ET_TRUST_UNCHECKED;

	file->state = state;
	et_encoder_trust_picture(et->screen.encoder, file->picture.id, trust);
}

/* The picture that the encoder wants checked, or NULL */
static struct et_picture_file *et_wanted_file(struct et_device *et)
{
	int id = et_encoder_wanted_picture(et->screen.encoder);
	struct et_stock *stock = et->pictures.stock;

	lockdep_assert_held(&et->screen.lock);

	for (unsigned int i = 0; id >= 0 && i < stock->count; i++)
		if (stock->files[i].picture.id == id)
			return &stock->files[i];

	return NULL;
}

/* Returns the display's CRC of picture @id, or an error. */
static int et_ask_crc(struct et_device *et, u16 id)
{
	struct et_hmi_frame reply = { .opcode = ET_OP_PICTURE_CRC, .len = ET_CRC_BYTES };
	u8 number[] = { id >> 8, id & 0xff };
	size_t len = id > 0xff ? 2 : 1;
	struct et_request request = {
		.op = ET_OP_PICTURE_CRC,
		.payload = number + sizeof(number) - len,
		.len = len,
		.reply = &reply,
	};

	return et_request_run(et, &request) ?: reply.payload[0] << 8 | reply.payload[1];
}

static void et_note_silence(struct et_device *et)
{
	struct et_pictures *pictures = &et->pictures;
	struct et_stock *stock = pictures->stock;

	lockdep_assert_held(&et->screen.lock);

	pictures->last_silence = jiffies;
	if (++pictures->silences < ET_QUESTIONS)
		return;

	dev_warn_ratelimited(et->dev,
			     "no answer to command 0x7B: stored pictures cannot be checked, and are not used\n");
	for (unsigned int i = 0; i < stock->count; i++)
		if (stock->files[i].state == ET_PICTURE_UNCHECKED)
			et_set_state(et, &stock->files[i], ET_PICTURE_UNANSWERED);
}

static void et_note_answer(struct et_device *et, struct et_picture_file *file, u16 crc)
{
	if (crc == file->picture.reference) {
		et_set_state(et, file, ET_PICTURE_VERIFIED);
		return;
	}

	dev_warn_ratelimited(et->dev,
			     "stored picture %u is not the one that was installed (CRC %04x, not %04x), and is not used: run hmictl et install again\n",
			     file->picture.id, crc, file->picture.reference);
	et_set_state(et, file, ET_PICTURE_MISMATCHED);
}

static void et_check_work(struct work_struct *work)
{
	struct et_device *et = container_of(work, struct et_device, pictures.check);
	struct et_pictures *pictures = &et->pictures;
	struct et_picture_file *file;
	struct et_picture picture;
	unsigned int doubts;
	int crc;

	mutex_lock(&et->screen.lock);
	file = et_wanted_file(et);
	if (!file) {
		mutex_unlock(&et->screen.lock);
		return;
	}
	picture = file->picture;
	doubts = pictures->doubts;
	mutex_unlock(&et->screen.lock);

	crc = et_ask_crc(et, picture.id);
	if (crc >= 0 && crc != picture.reference)
		crc = et_ask_crc(et, picture.id);

	/* A reload counts as a doubt, so @file is still there if there has been none. */
	mutex_lock(&et->screen.lock);
	if (crc >= 0) {
		pictures->silences = 0;
		if (doubts == pictures->doubts)
			et_note_answer(et, file, crc);
	} else if (crc != -EBUSY && crc != -ENODEV) {
		et_note_silence(et);
	}
	mutex_unlock(&et->screen.lock);

	/* If the picture is still wanted, the worker asks again as soon as it may draw. */
	et_worker_kick(&et->worker);
}

/* Whether the worker must not draw now. It is kicked when it may. */
bool et_pictures_delay_drawing(struct et_device *et)
{
	bool delay;

	mutex_lock(&et->screen.lock);
	delay = et->pictures.loading;
	/* A check must not cover what a program has drawn natively, or the guard's fallback. */
	if (!delay && !et->screen.kept && !et->screen.hidden && et_wanted_file(et)) {
		queue_work(system_long_wq, &et->pictures.check);
		delay = true;
	}
	mutex_unlock(&et->screen.lock);

	return delay;
}

/* The flash may have been written, or the display replaced: check each picture again. */
void et_pictures_doubt(struct et_device *et)
{
	struct et_pictures *pictures = &et->pictures;
	enum et_picture_state state;

	mutex_lock(&et->screen.lock);
	pictures->doubts++;
	if (time_after(jiffies, pictures->last_silence + ET_SILENCE_MEMORY))
		pictures->silences = 0;

	state = pictures->silences < ET_QUESTIONS ? ET_PICTURE_UNCHECKED : ET_PICTURE_UNANSWERED;
	for (unsigned int i = 0; pictures->stock && i < pictures->stock->count; i++)
		if (pictures->stock->files[i].picture.has_reference)
			et_set_state(et, &pictures->stock->files[i], state);
	mutex_unlock(&et->screen.lock);

	et_worker_kick(&et->worker);
}

/* A program's command may have gone out. One whose effects are not known may save a picture too. */
void et_pictures_note_command(struct et_device *et, const struct et_request *request)
{
	if (request->unframed)
		return;

	if (request->op == ET_OP_SAVE ||
	    et_command_effects(request->op, request->payload, request->len) & ET_EFFECT_RAW)
		et_pictures_doubt(et);
}

/* Take all pictures from the encoder, and free them. @stock, which may be NULL, comes next. */
static void et_replace_stock(struct et_device *et, struct et_stock *stock)
{
	struct et_pictures *pictures = &et->pictures;
	struct et_stock *old = pictures->stock;

	lockdep_assert_held(&pictures->load_lock);

	mutex_lock(&et->screen.lock);
	et_encoder_clear_pictures(et->screen.encoder, stock ? stock->index : NULL,
				  stock ? stock->index_size : 0);
	pictures->stock = stock;
	pictures->loading = true;
	pictures->doubts++;
	pictures->silences = 0;
	mutex_unlock(&et->screen.lock);

	et_stock_free(old);
}

/* Read the firmware files again. */
int et_pictures_reload(struct et_device *et)
{
	struct et_pictures *pictures = &et->pictures;
	struct et_stock *stock;

	mutex_lock(&pictures->load_lock);
	stock = et_stock_load(et->dev, pictures->folder);
	if (!stock) {
		mutex_unlock(&pictures->load_lock);
		return -ENOMEM;
	}

	et_replace_stock(et, stock);

	/* Indexing takes a while, so applications may commit between two pictures. */
	for (unsigned int i = 0; i < stock->count; i++) {
		mutex_lock(&et->screen.lock);
		et_encoder_add_picture(et->screen.encoder, &stock->files[i].picture);
		mutex_unlock(&et->screen.lock);
		cond_resched();
	}

	mutex_lock(&et->screen.lock);
	pictures->loading = false;
	mutex_unlock(&et->screen.lock);
	mutex_unlock(&pictures->load_lock);

	et_worker_kick(&et->worker);

	return 0;
}

/* The worker has stopped by now, so no check is queued any more. */
static void et_pictures_release(void *data)
{
	struct et_device *et = data;

	cancel_work_sync(&et->pictures.check);

	mutex_lock(&et->pictures.load_lock);
	et_replace_stock(et, NULL);
	mutex_unlock(&et->pictures.load_lock);
}

/* Call this after et_screen_init(), and before the worker starts. */
int et_pictures_init(struct et_device *et)
{
	struct et_pictures *pictures = &et->pictures;

	mutex_init(&pictures->load_lock);
	INIT_WORK(&pictures->check, et_check_work);
	et_stock_name_folder(et->dev, pictures->folder);

	return et_pictures_reload(et) ?: devm_add_action_or_reset(et->dev, et_pictures_release, et);
}
