/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The Display Elektronik CB-480480B knob, through its driver or a serial port
 *
 * The knob runs a fixed cycle: welcome (mode 0), standby (1), a selection (2),
 * a level (3), start (4), exit (5), done (6). Start and exit are jobs: the knob
 * waits until the application calls hmi_knob_finish().
 */
#ifndef HMI_KNOB_H
#define HMI_KNOB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_knob;

enum hmi_knob_event {
	HMI_KNOB_MODE,		/* value: 0 to 6 */
	HMI_KNOB_SELECT,	/* value: 0 to 5 */
	HMI_KNOB_LEVEL,		/* value: 1 to 3 */
	HMI_KNOB_START,
	HMI_KNOB_EXIT,
	HMI_KNOB_OVERRUN,	/* events were not read in time: read the state instead */
};

/* How far a start or an exit has come. */
enum hmi_knob_phase {
	HMI_KNOB_PHASE_UNKNOWN,		/* it may have begun before the host restarted */
	HMI_KNOB_PHASE_IDLE,
	HMI_KNOB_PHASE_WAITING,		/* requested, but not yet reported to anyone */
	HMI_KNOB_PHASE_RUNNING,		/* reported; the knob awaits hmi_knob_finish() */
	HMI_KNOB_PHASE_FINISHING,	/* the knob has not moved on yet */
	HMI_KNOB_PHASE_FINISHED,
};

/* Opens a knob that is bound to the driver. -EOPNOTSUPP if @device is no knob. */
int hmi_knob_open(const struct hmi_device *device, struct hmi_knob **knob);

/**
 * hmi_knob_open_tty() - drive a knob on a serial port, without the driver
 * @path: the port
 * @baud: 0 for the knob's 115200
 * @crc_variant: "d1-le", "d1-be", "d3-le", "d3-be", "d4-le" or "d4-be"; NULL to learn it
 * @knob: the result, for hmi_knob_close()
 *
 * The knob is answered, and the state moves on, only inside hmi_knob_read().
 *
 * Return: 0, -EINVAL for an unknown variant, or an error from hmi_tty_open().
 */
int hmi_knob_open_tty(const char *path, unsigned int baud, const char *crc_variant,
		      struct hmi_knob **knob);
void hmi_knob_close(struct hmi_knob *knob);

/**
 * hmi_knob_listen() - take on the knob's jobs
 * @knob: the knob
 *
 * A start or an exit is acknowledged only while someone listens. To resume
 * after a restart, look for HMI_KNOB_PHASE_RUNNING first and listen second:
 * then each job is seen once, either in the state or as an event.
 *
 * Return: 0, or the error from opening the input node.
 */
int hmi_knob_listen(struct hmi_knob *knob);

/*
 * The same, for a program that may fail to pass a job on. On a serial port, a start
 * or an exit is then acknowledged only by hmi_knob_accept(), or by the next
 * hmi_knob_read() or hmi_knob_finish(). If the knob is closed first, the job waits
 * for the next listener. The driver cannot defer, and acknowledges as it reports.
 */
int hmi_knob_listen_deferred(struct hmi_knob *knob);
void hmi_knob_accept(struct hmi_knob *knob);

/*
 * Polls as readable when hmi_knob_read() has work; call that until it returns 0
 * before polling again. With the driver, both need hmi_knob_listen() first and
 * return -EBADF without it.
 */
int hmi_knob_get_fd(const struct hmi_knob *knob);

/**
 * hmi_knob_read() - take the next event
 * @knob: the knob
 * @timeout_ms: how long to wait: 0 not at all, -1 for ever
 * @event: receives what happened, whatever key it is mapped to
 * @value: receives the mode, selection or level, and otherwise 0
 *
 * Return: 1 with an event, 0 if none came in time, -ENODEV if the device or
 * the port is gone, -EINTR, or another error.
 */
int hmi_knob_read(struct hmi_knob *knob, int timeout_ms, enum hmi_knob_event *event, int *value);

/**
 * hmi_knob_finish() - tell the knob that a job is done
 * @knob: the knob
 * @job: HMI_KNOB_START or HMI_KNOB_EXIT
 *
 * Does not wait. The message is repeated until the knob moves on.
 *
 * Return: 0, also if it was finished already; -ESRCH if there is no such job.
 */
int hmi_knob_finish(struct hmi_knob *knob, enum hmi_knob_event job);

/* The state. Each returns the value, or -ENODATA while it is not known. */
int hmi_knob_get_mode(const struct hmi_knob *knob);
int hmi_knob_get_selection(const struct hmi_knob *knob);
int hmi_knob_get_level(const struct hmi_knob *knob);
/* Returns an enum hmi_knob_phase; @job is HMI_KNOB_START or HMI_KNOB_EXIT. */
int hmi_knob_get_phase(const struct hmi_knob *knob, enum hmi_knob_event job);
/* Returns 0 and a static string such as "d1-le", or -ENODATA. */
int hmi_knob_get_crc_variant(const struct hmi_knob *knob, const char **name);
/* -ENOENT unless @name is one of hmi_knob_counter_name()'s. */
int hmi_knob_get_counter(const struct hmi_knob *knob, const char *name, uint64_t *count);

/* Names, such as "select", "running" and "rx_frames"; NULL past the last. */
const char *hmi_knob_event_name(enum hmi_knob_event event);
const char *hmi_knob_phase_name(enum hmi_knob_phase phase);
const char *hmi_knob_counter_name(size_t index);

#ifdef __cplusplus
}
#endif

#endif
