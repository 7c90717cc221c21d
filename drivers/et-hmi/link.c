// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's adapter for the state machine of the ET-HMI's link */

#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/sched/signal.h>

#include "../trace/trace.h"
#include "explain.h"
#include "link.h"

#define ET_LOOKAHEAD_MS		20
#define ET_PROBE_MS		100
#define ET_BUSY_POLL_MS		1

#define ET_LOG_LINES		8
#define ET_LOG_SECONDS		600

static void et_link_wake(struct et_link *link)
{
	atomic_inc(&link->wakeups);
	wake_up_all(&link->wait);
}

static irqreturn_t et_link_busy_ended(int irq, void *link)
{
	et_link_wake(link);

	return IRQ_HANDLED;
}

/* Sleep until link->wakeups differs from @seen, or until @until. Only a signal is an error. */
static int et_link_sleep(struct et_link *link, int seen, ktime_t until)
{
	ktime_t left = ktime_sub(until, ktime_get());
	int ret;

	if (left <= 0)
		return 0;

	ret = wait_event_interruptible_hrtimeout(link->wait, atomic_read(&link->wakeups) != seen,
						 left);

	return ret == -ETIME ? 0 : ret;
}

/* The state machine has counted these bytes already, and has seen to it that they fit. */
static int et_link_put(struct et_link *link, const u8 *bytes, size_t len)
{
	int ret;

	lockdep_assert_held(&link->tx_lock);

	hmi_trace_tx(link->dev, bytes, len);
	if (hmi_serial_write(link->port.serial, bytes, len) == len)
		return 0;

	hmi_serial_flush(link->port.serial);
	mutex_lock(&link->lock);
	ret = et_session_lose(&link->session, ET_CAUSE_UART_STUCK);
	mutex_unlock(&link->lock);

	return ret;
}

static int et_link_step(struct et_link *link, struct et_task *task)
{
	struct et_line line = { };
	int step = -ENODEV;

	if (task->goal != ET_GOAL_REPLY) {
		lockdep_assert_held(&link->tx_lock);
		if (!et_link_is_running(link))
			return -ENODEV;

		line.queued = hmi_serial_queued(link->port.serial);
		if (task->goal == ET_GOAL_CONTACT)
			line.errors = hmi_serial_parity_errors(link->port.serial);
	}

	mutex_lock(&link->lock);
	line.now = ktime_get_ns();
	if (link->running)
		step = et_session_step(&link->session, task, &line);
	mutex_unlock(&link->lock);

	return step;
}

/* Do what the state machine asks until the task has ended. */
static int et_link_run(struct et_link *link, struct et_task *task)
{
	int seen = atomic_read(&link->wakeups);
	int ret = 0;

	while (!ret) {
		int step = et_link_step(link, task);

		switch (step) {
		case ET_STEP_WRITE:
			ret = et_link_put(link, task->bytes, task->count);
			break;
		case ET_STEP_SLEEP_BUSY:
			if (!link->port.busy_has_irq)
				task->until = ktime_add_ms(ktime_get(), ET_BUSY_POLL_MS);
			fallthrough;
		case ET_STEP_SLEEP:
			ret = et_link_sleep(link, seen, task->until);
			seen = atomic_read(&link->wakeups);
			break;
		case ET_STEP_DRAIN:
			hmi_serial_wait_until_sent(link->port.serial, HZ);
			break;
		case ET_STEP_READ_BUSY:
			task->busy = et_port_read_busy(&link->port);
			break;
		case ET_STEP_DISCARD:
			hmi_serial_flush(link->port.serial);
			break;
		default:
			return step;
		}
	}

	return ret;
}

static int et_link_run_until(struct et_link *link, enum et_goal goal, unsigned long *delay)
{
	struct et_task task = { .goal = goal };
	int ret = et_link_run(link, &task);
	s64 left = task.until - ktime_get_ns();

	/* A port that refuses to take a probe leaves no time. */
	if (ret && left <= 0)
		left = NSEC_PER_SEC;
	*delay = nsecs_to_jiffies(max_t(s64, left, 0)) + 1;

	return ret;
}

int et_link_connect(struct et_link *link, unsigned long *delay)
{
	return et_link_run_until(link, ET_GOAL_CONTACT, delay);
}

int et_link_idle(struct et_link *link, unsigned long *delay)
{
	return et_link_run_until(link, ET_GOAL_IDLE, delay);
}

int et_link_drain(struct et_link *link)
{
	struct et_task task = { .goal = ET_GOAL_DRAINED };

	return et_link_run(link, &task);
}

int et_link_sync(struct et_link *link, unsigned int ms)
{
	struct et_task task = { .goal = ET_GOAL_SYNC };

	mutex_lock(&link->lock);
	et_session_allow(&link->session, ms, ktime_get_ns());
	mutex_unlock(&link->lock);

	return et_link_run(link, &task);
}

void et_link_set_raw(struct et_link *link, bool raw)
{
	lockdep_assert_held(&link->tx_lock);

	mutex_lock(&link->lock);
	if (et_session_set_raw(&link->session, raw, ktime_get_ns())) {
		hmi_trace_state(link->dev, "quiet for %u ms", ET_QUIET_MS);
		dev_warn_ratelimited(link->dev,
				     "a transfer was not confirmed, so a font may be incomplete; sending nothing for %u ms\n",
				     ET_QUIET_MS);
	}
	mutex_unlock(&link->lock);
}

int et_link_reserve(struct et_link *link, size_t len)
{
	struct et_task task = { .goal = ET_GOAL_ROOM, .len = len };

	return et_link_run(link, &task);
}

static void et_link_cancel(struct et_link *link)
{
	mutex_lock(&link->lock);
	link->reply = NULL;
	et_session_cancel(&link->session, ktime_get_ns());
	mutex_unlock(&link->lock);
}

int et_link_ask(struct et_link *link, const u8 *frame, size_t len, unsigned int ms,
		struct et_hmi_frame *reply)
{
	s64 now = ktime_get_ns();
	int ret;

	mutex_lock(&link->lock);
	et_session_sent(&link->session, len, now);
	et_session_allow(&link->session, ms, now);
	if (reply) {
		link->reply = reply;
		et_session_expect(&link->session, reply->opcode, reply->len, ms, now);
	}
	mutex_unlock(&link->lock);

	ret = et_link_put(link, frame, len);
	if (ret && reply)
		et_link_cancel(link);

	return ret;
}

int et_link_await(struct et_link *link)
{
	struct et_task task = { .goal = ET_GOAL_REPLY };
	int ret = et_link_run(link, &task);

	et_link_cancel(link);

	/* The command has gone out, so the system call must not be restarted. */
	return ret == -ERESTARTSYS ? -EINTR : ret;
}

int et_link_write(struct et_link *link, const u8 *frame, size_t len)
{
	return et_link_ask(link, frame, len, 0, NULL);
}

int et_link_send(struct et_link *link, u8 op, const u8 *payload, size_t len)
{
	u8 frame[ET_FRAME_MAX];
	int ret;

	ret = et_frame_build(frame, op, payload, len, link->config.checksum);

	return ret < 0 ? ret : et_link_write(link, frame, ret);
}

static void et_link_announce(struct et_link *link, bool online)
{
	char state[sizeof("ONLINE=0")];
	char *env[2] = { state, NULL };

	snprintf(state, sizeof(state), "ONLINE=%d", online);
	sysfs_notify(&link->dev->kobj, NULL, "online");
	kobject_uevent_env(&link->dev->kobj, KOBJ_CHANGE, env);
}

static void et_link_event(void *context, enum et_event event)
{
	struct et_link *link = context;

	lockdep_assert_held(&link->lock);

	if (!link->running)
		return;

	et_trace_event(link->dev, &link->session, event);
	if (event != ET_EVENT_STRAY && event != ET_EVENT_WIDENED && __ratelimit(&link->log_limit))
		et_log_event(&link->port, &link->session, &link->handshake, event);

	if (event == ET_EVENT_CONTACT || event == ET_EVENT_LOST) {
		et_link_wake(link);
		et_link_announce(link, event == ET_EVENT_CONTACT);
	} else if (event == ET_EVENT_STRAY) {
		link->ops->doubt(link);
	}
}

static void et_link_frame(void *context, const struct et_frame *frame, bool awaited)
{
	struct et_hmi_frame copy = { .opcode = frame->op, .len = frame->len };
	struct et_link *link = context;

	lockdep_assert_held(&link->lock);

	if (!link->running)
		return;

	memcpy(copy.payload, frame->payload, frame->len);
	if (awaited)
		*link->reply = copy;
	if (frame->op == ET_REPORT_HANDSHAKE)
		link->handshake = copy;
	else
		link->ops->frame(link, &copy, awaited);
}

static const struct et_session_ops et_link_session_ops = {
	.frame = et_link_frame,
	.event = et_link_event,
};

void et_link_receive(struct et_link *link, const u8 *data, size_t len)
{
	hmi_trace_rx(link->dev, data, len);

	mutex_lock(&link->lock);
	if (link->running)
		et_session_receive(&link->session, data, len, ktime_get_ns());
	mutex_unlock(&link->lock);

	et_link_wake(link);
}

void et_link_wait_online(struct et_link *link, unsigned int ms)
{
	wait_event_timeout(link->wait, et_link_is_online(link), msecs_to_jiffies(ms));
}

void et_link_get_handshake(struct et_link *link, struct et_hmi_frame *handshake)
{
	mutex_lock(&link->lock);
	*handshake = link->handshake;
	mutex_unlock(&link->lock);
}

const char *et_link_diagnosis(struct et_link *link)
{
	const char *word;

	mutex_lock(&link->lock);
	word = et_explain_state(&link->port, &link->session);
	mutex_unlock(&link->lock);

	return word;
}

void et_link_start(struct et_link *link)
{
	mutex_lock(&link->lock);
	WRITE_ONCE(link->running, true);
	mutex_unlock(&link->lock);
}

void et_link_stop(struct et_link *link)
{
	s64 now = ktime_get_ns(), left;
	bool was_online;

	mutex_lock(&link->lock);
	WRITE_ONCE(link->running, false);
	mutex_unlock(&link->lock);
	et_link_wake(link);

	mutex_lock(&link->tx_lock);
	mutex_lock(&link->lock);
	left = et_session_wire_idle(&link->session, now) - now;
	was_online = link->session.online;
	et_session_reset(&link->session);
	mutex_unlock(&link->lock);

	/* Leave no half frame on the wire, unless the UART is stuck. */
	hmi_serial_wait_until_sent(link->port.serial, nsecs_to_jiffies(left) + HZ / 10);
	hmi_serial_flush(link->port.serial);
	mutex_unlock(&link->tx_lock);

	hmi_trace_state(link->dev, "stopped");
	if (was_online)
		et_link_announce(link, false);
}

int et_link_init(struct et_link *link, struct hmi_serial *serial, const struct et_link_ops *ops)
{
	u32 frames = ET_FLOW_FRAMES, bytes = ET_FLOW_BYTES;
	struct et_session_config *config = &link->config;
	struct device *dev = serial->dev;
	int ret;

	link->dev = dev;
	link->ops = ops;
	link->port.serial = serial;
	ratelimit_state_init(&link->log_limit, ET_LOG_SECONDS * HZ, ET_LOG_LINES);
	mutex_init(&link->tx_lock);
	mutex_init(&link->lock);
	init_waitqueue_head(&link->wait);

	config->lookahead_ms = ET_LOOKAHEAD_MS;
	config->probe_ms = ET_PROBE_MS;
	config->parity = !device_property_read_bool(dev, "eastet,no-parity");
	config->checksum = device_property_read_bool(dev, "eastet,checksum");

	config->baud = ET_BAUD_FACTORY;
	device_property_read_u32(dev, "current-speed", &config->baud);
	if (config->baud < ET_BAUD_MIN || config->baud > ET_BAUD_MAX)
		return dev_err_probe(dev, -EINVAL, "current-speed %u is outside %u to %u\n",
				     config->baud, ET_BAUD_MIN, ET_BAUD_MAX);

	config->fifo_known = !device_property_read_u32(dev, "eastet,fifo-frames", &frames);
	device_property_read_u32(dev, "eastet,fifo-bytes", &bytes);
	if (frames < ET_FLOW_FRAMES_MIN || bytes < ET_FLOW_BYTES_MIN)
		return dev_err_probe(dev, -EINVAL,
				     "the FIFO must hold at least %u frames and %u bytes\n",
				     ET_FLOW_FRAMES_MIN, ET_FLOW_BYTES_MIN);

	ret = et_port_open(&link->port, config, et_link_busy_ended, link);
	if (ret)
		return ret;

	et_session_init(&link->session, config, &et_link_session_ops, link);
	et_flow_init(&link->session.flow, frames, min(bytes, ET_UART_BYTES));

	return 0;
}
