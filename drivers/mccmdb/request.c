// SPDX-License-Identifier: GPL-2.0-only
/* The queue of callers that wait for the board. See request.h. */

#include <linux/freezer.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "request.h"

#define MCCMDB_FREEZER_POLL_MS	100

/**
 * enum mccmdb_progress - where a request stands
 * @MCCMDB_NEW: it came after the present round began
 * @MCCMDB_WAITING: it came before, but the round does another job
 * @MCCMDB_SERVED: the present round does its job
 * @MCCMDB_ENDED: it has its result, and has left the list
 */
enum mccmdb_progress {
	MCCMDB_NEW,
	MCCMDB_WAITING,
	MCCMDB_SERVED,
	MCCMDB_ENDED,
};

/* It is on the caller's stack. The worker works on a copy, so the caller can leave at any time. */
struct mccmdb_request {
	struct list_head node;
	struct mccmdb_job *job;
	enum mccmdb_progress progress;
	int result;
};

void mccmdb_requests_init(struct mccmdb_requests *requests, struct work_struct *worker)
{
	requests->worker = worker;
	init_waitqueue_head(&requests->wait);
	spin_lock_init(&requests->lock);
	INIT_LIST_HEAD(&requests->list);
}

static void mccmdb_end(struct mccmdb_requests *requests, struct mccmdb_request *request, int result)
{
	lockdep_assert_held(&requests->lock);

	list_del(&request->node);
	request->result = result;
	WRITE_ONCE(request->progress, MCCMDB_ENDED);
}

/* Fails every request, now and from now on. The worker is not queued again. */
void mccmdb_requests_close(struct mccmdb_requests *requests)
{
	struct mccmdb_request *request, *next;

	spin_lock(&requests->lock);
	requests->closed = true;
	list_for_each_entry_safe(request, next, &requests->list, node)
		mccmdb_end(requests, request, -ENODEV);
	spin_unlock(&requests->lock);
	wake_up_all(&requests->wait);
}

/*
 * Returns the error with which the caller must stop waiting, or 0.
 *
 * A caller cannot be frozen where it is, because sysfs, hwmon or gpiolib holds
 * locks around it. So it returns to the freezer, and its system call starts
 * again after the resume. A change of the lines is the exception: before Linux
 * 6.17 gpiolib drops the error, and the change would be lost without a word.
 */
static int mccmdb_must_leave(const struct mccmdb_job *job)
{
	if (fatal_signal_pending(current))
		return -EINTR;
	if (job->kind != MCCMDB_JOB_LINES && freezing(current) && signal_pending(current))
		return -ERESTARTNOINTR;

	return 0;
}

static int mccmdb_request(struct mccmdb_requests *requests, struct mccmdb_job *job)
{
	struct mccmdb_request request = { .job = job };

	spin_lock(&requests->lock);
	list_add_tail(&request.node, &requests->list);
	if (requests->closed)
		mccmdb_end(requests, &request, -ENODEV);
	else
		queue_work(MCCMDB_WORKQUEUE, requests->worker);

	while (request.progress != MCCMDB_ENDED) {
		int error = mccmdb_must_leave(job);

		if (error) {
			mccmdb_end(requests, &request, error);
			break;
		}

		/* Other signals must not end the wait, and the freezer does not wake this kind. */
		spin_unlock(&requests->lock);
		wait_event_killable_timeout(requests->wait,
					    READ_ONCE(request.progress) == MCCMDB_ENDED,
					    msecs_to_jiffies(MCCMDB_FREEZER_POLL_MS));
		spin_lock(&requests->lock);
	}
	spin_unlock(&requests->lock);

	return request.result;
}

/* Returns when the board has accepted every change made so far. */
int mccmdb_sync(struct mccmdb_requests *requests)
{
	struct mccmdb_job job = { .kind = MCCMDB_JOB_SYNC };

	return mccmdb_request(requests, &job);
}

int mccmdb_send(struct mccmdb_requests *requests, const u8 *stream, size_t len)
{
	struct mccmdb_job job = { .kind = MCCMDB_JOB_SEND, .len = len };

	if (len > sizeof(job.data))
		return -EMSGSIZE;

	memcpy(job.data, stream, len);
	return mccmdb_request(requests, &job);
}

int mccmdb_set_lines(struct mccmdb_requests *requests, struct mccmdb_lines lines)
{
	struct mccmdb_job job = { .kind = MCCMDB_JOB_LINES, .lines = lines };

	return mccmdb_request(requests, &job);
}

/* Repeats the request @code until @len bytes have come. @address is for the EEPROM. */
int mccmdb_query(struct mccmdb_requests *requests, u8 code, u8 address, u8 *reply, size_t len)
{
	struct mccmdb_job job = {
		.kind = MCCMDB_JOB_QUERY,
		.code = code,
		.address = address,
		.len = len,
	};
	int ret;

	if (len > sizeof(job.data))
		return -EMSGSIZE;

	ret = mccmdb_request(requests, &job);
	if (!ret)
		memcpy(reply, job.data, len);

	return ret;
}

static bool mccmdb_same_query(const struct mccmdb_job *a, const struct mccmdb_job *b)
{
	return a->kind == MCCMDB_JOB_QUERY && b->kind == MCCMDB_JOB_QUERY && a->code == b->code &&
	       a->address == b->address && a->len == b->len;
}

/**
 * mccmdb_round_begin() - choose the job of a round
 * @requests: the queue
 * @job: receives a copy of the oldest job, or MCCMDB_JOB_SYNC if there is no other
 *
 * Callers that wait for the same reading share it. It is fresh for each of them,
 * since the board is asked after they all came.
 */
void mccmdb_round_begin(struct mccmdb_requests *requests, struct mccmdb_job *job)
{
	struct mccmdb_request *request;

	job->kind = MCCMDB_JOB_SYNC;

	spin_lock(&requests->lock);
	list_for_each_entry(request, &requests->list, node) {
		enum mccmdb_progress progress = MCCMDB_SERVED;

		if (job->kind == MCCMDB_JOB_SYNC)
			*job = *request->job;
		else if (!mccmdb_same_query(job, request->job))
			progress = MCCMDB_WAITING;
		WRITE_ONCE(request->progress, progress);
	}
	spin_unlock(&requests->lock);
}

/**
 * mccmdb_round_synced() - report that the round has sent the changes
 * @requests: the queue
 * @result: 0 or the error
 * @fail_all: the error also ends every other request that came before the round
 */
void mccmdb_round_synced(struct mccmdb_requests *requests, int result, bool fail_all)
{
	struct mccmdb_request *request, *next;

	spin_lock(&requests->lock);
	list_for_each_entry_safe(request, next, &requests->list, node)
		if (request->progress != MCCMDB_NEW &&
		    (fail_all || request->job->kind == MCCMDB_JOB_SYNC))
			mccmdb_end(requests, request, result);
	spin_unlock(&requests->lock);
	wake_up_all(&requests->wait);
}

/**
 * mccmdb_round_end() - report that the round has done its job
 * @requests: the queue
 * @job: the job, with a query's answers
 * @result: 0 or the error
 * @fail_alike: the error also ends the requests of that kind that came before the round
 */
void mccmdb_round_end(struct mccmdb_requests *requests, const struct mccmdb_job *job, int result,
		      bool fail_alike)
{
	struct mccmdb_request *request, *next;

	spin_lock(&requests->lock);
	list_for_each_entry_safe(request, next, &requests->list, node) {
		if (request->progress == MCCMDB_SERVED) {
			*request->job = *job;
			mccmdb_end(requests, request, result);
		} else if (request->progress == MCCMDB_WAITING && fail_alike &&
			   request->job->kind == job->kind) {
			mccmdb_end(requests, request, result);
		}
	}
	if (!list_empty(&requests->list))
		queue_work(MCCMDB_WORKQUEUE, requests->worker);
	spin_unlock(&requests->lock);
	wake_up_all(&requests->wait);
}
