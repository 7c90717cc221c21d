/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Requests: what a caller waits for. Callers never do I/O themselves. They
 * queue a request, and the worker in state.c serves the queue in rounds. A round
 * sends the changes to the screen, and then does the job of the oldest request.
 */
#ifndef MCCMDB_REQUEST_H
#define MCCMDB_REQUEST_H

#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

/* The most bytes that one job sends or reads. */
#define MCCMDB_JOB_SIZE		16

/* Text is urgent, and must not wait behind programs that keep the processor busy. */
#define MCCMDB_WORKQUEUE	system_highpri_wq

/**
 * enum mccmdb_job_kind - what a request asks for
 * @MCCMDB_JOB_SYNC: nothing but the start of a round
 * @MCCMDB_JOB_SEND: to send commands that are not part of the state, once
 * @MCCMDB_JOB_LINES: to change the IO lines, or to leave them as they were if that fails
 * @MCCMDB_JOB_QUERY: to read from the board
 */
enum mccmdb_job_kind {
	MCCMDB_JOB_SYNC,
	MCCMDB_JOB_SEND,
	MCCMDB_JOB_LINES,
	MCCMDB_JOB_QUERY,
};

/**
 * struct mccmdb_lines - a change to the IO lines; each member has a bit for each line
 * @to_input: lines that become inputs
 * @to_output: lines that become outputs
 * @to_low: lines whose level as an output becomes 0
 * @to_high: lines whose level as an output becomes 1
 */
struct mccmdb_lines {
	u8 to_input;
	u8 to_output;
	u8 to_low;
	u8 to_high;
};

/**
 * struct mccmdb_job - the work of one request
 * @kind: what it is
 * @lines: the change of an MCCMDB_JOB_LINES
 * @code: a query's MCCMDB_TEMPERATURE, MCCMDB_IO_READ or MCCMDB_EEPROM_READ
 * @address: where a query of the EEPROM starts
 * @len: the length of @data
 * @data: the commands to send, or a query's answers
 */
struct mccmdb_job {
	enum mccmdb_job_kind kind;
	struct mccmdb_lines lines;
	u8 code;
	u8 address;
	u8 len;
	u8 data[MCCMDB_JOB_SIZE];
};

/**
 * struct mccmdb_requests - the queue
 * @worker: is queued whenever a request waits
 * @wait: woken when requests end
 * @lock: protects the members below and the requests; nothing nests inside it
 * @list: the requests that have not ended, oldest first
 * @closed: the board has gone
 */
struct mccmdb_requests {
	struct work_struct *worker;
	wait_queue_head_t wait;
	spinlock_t lock;	/* see above */
	struct list_head list;
	bool closed;
};

void mccmdb_requests_init(struct mccmdb_requests *requests, struct work_struct *worker);
void mccmdb_requests_close(struct mccmdb_requests *requests);

/* For callers. Each returns when the board has done it, or has failed to. */
int mccmdb_sync(struct mccmdb_requests *requests);
int mccmdb_send(struct mccmdb_requests *requests, const u8 *stream, size_t len);
int mccmdb_set_lines(struct mccmdb_requests *requests, struct mccmdb_lines lines);
int mccmdb_query(struct mccmdb_requests *requests, u8 code, u8 address, u8 *reply, size_t len);

/* For the worker, in this order. */
void mccmdb_round_begin(struct mccmdb_requests *requests, struct mccmdb_job *job);
void mccmdb_round_synced(struct mccmdb_requests *requests, int result, bool fail_all);
void mccmdb_round_end(struct mccmdb_requests *requests, const struct mccmdb_job *job, int result,
		      bool fail_alike);

#endif
