// SPDX-License-Identifier: GPL-2.0-only
/* Packets to the board, and replies matched to their requests. */

#include <linux/delay.h>
#include <linux/slab.h>
#include <linux/usb/cdc.h>

#include "mccmdb.h"
#include "../trace/trace.h"

/* Long enough for a sensor that converts on request, at 12 bits. */
#define MCCMDB_TIMEOUT_MS	1000
/* Bytes that the board has ready arrive within a few USB frames. */
#define MCCMDB_QUIET_US		3000

static void mccmdb_tx_complete(struct urb *urb)
{
	struct mccmdb_link *link = urb->context;
	unsigned long flags;

	spin_lock_irqsave(&link->lock, flags);
	link->tx_busy = false;
	spin_unlock_irqrestore(&link->lock, flags);
	wake_up(&link->wait);
}

static void mccmdb_rx_complete(struct urb *urb)
{
	struct mccmdb_link *link = urb->context;
	struct mccmdb *lcd = container_of(link, struct mccmdb, link);
	unsigned long flags;

	if (urb->actual_length)
		hmi_trace_rx(lcd->dev, urb->transfer_buffer, urb->actual_length);

	spin_lock_irqsave(&link->lock, flags);
	mccmdb_replies_add(&link->replies, urb->transfer_buffer, urb->actual_length);
	link->rx_error = urb->status ?: usb_submit_urb(urb, GFP_ATOMIC);
	spin_unlock_irqrestore(&link->lock, flags);
	wake_up(&link->wait);
}

static int mccmdb_link_error(struct mccmdb *lcd, struct urb *urb, int error)
{
	if (READ_ONCE(lcd->gone) || error == -ESHUTDOWN || error == -ENODEV)
		return -ENODEV;
	if (error == -EPIPE)
		usb_clear_halt(lcd->udev, urb->pipe);

	return error == -ETIMEDOUT || error == -ENOMEM ? error : -EIO;
}

static int mccmdb_send_packet(struct mccmdb *lcd, const u8 *packet, size_t len)
{
	struct mccmdb_link *link = &lcd->link;
	long left;
	int ret;

	memcpy(link->tx->transfer_buffer, packet, len);
	link->tx->transfer_buffer_length = len;
	link->tx_busy = true;
	hmi_trace_tx(lcd->dev, packet, len);

	ret = usb_submit_urb(link->tx, GFP_NOIO);
	if (ret)
		return ret;

	spin_lock_irq(&link->lock);
	left = wait_event_lock_irq_timeout(link->wait, !link->tx_busy, link->lock,
					   msecs_to_jiffies(MCCMDB_TIMEOUT_MS));
	spin_unlock_irq(&link->lock);
	usb_kill_urb(link->tx);

	return left ? link->tx->status : -ETIMEDOUT;
}

/* Sends whole commands, and returns when the board is ready for more. */
int mccmdb_link_send(struct mccmdb *lcd, const u8 *stream, size_t len)
{
	lockdep_assert_held(&lcd->io_lock);

	while (len) {
		unsigned int pause_us;
		size_t size;
		int ret;

		size = mccmdb_next_packet(stream, len, lcd->link.packet_size, &pause_us);
		ret = mccmdb_send_packet(lcd, stream, size);
		/* A packet that failed may have arrived all the same. */
		if (pause_us)
			fsleep(pause_us);
		if (ret) {
			mccmdb_count(lcd, MCCMDB_TX_ERRORS);
			return mccmdb_link_error(lcd, lcd->link.tx, ret);
		}

		mccmdb_count(lcd, MCCMDB_TX_PACKETS);
		atomic_long_add(size, &lcd->counters[MCCMDB_TX_BYTES]);
		stream += size;
		len -= size;
	}

	return 0;
}

/* Forgets the bytes received, and returns how many there were. */
static u32 mccmdb_take_replies(struct mccmdb_link *link, u8 *last, size_t len)
{
	u32 count;

	spin_lock_irq(&link->lock);
	count = link->replies.count;
	mccmdb_replies_last(&link->replies, last, len);
	link->replies.count = 0;
	spin_unlock_irq(&link->lock);

	return count;
}

static bool mccmdb_arrived(const struct mccmdb_link *link, u32 count, unsigned int marker)
{
	return link->replies.count >= count &&
	       (!marker || mccmdb_replies_end_in_marker(&link->replies, marker));
}

/* Waits for @count bytes in all, ending in @marker unless that is 0. */
static int mccmdb_await(struct mccmdb *lcd, u32 count, unsigned int marker)
{
	struct mccmdb_link *link = &lcd->link;
	long left;
	int ret;

	spin_lock_irq(&link->lock);
	left = wait_event_lock_irq_timeout(link->wait,
					   link->rx_error || mccmdb_arrived(link, count, marker),
					   link->lock, msecs_to_jiffies(MCCMDB_TIMEOUT_MS));
	ret = link->rx_error;
	spin_unlock_irq(&link->lock);

	if (ret)
		return mccmdb_link_error(lcd, link->rx, ret);
	if (left)
		return 0;

	mccmdb_count(lcd, MCCMDB_TIMEOUTS);
	return -ETIMEDOUT;
}

static size_t mccmdb_reply_length(u8 code)
{
	return code == MCCMDB_TEMPERATURE ? MCCMDB_TEMPERATURE_LEN : 1;
}

/*
 * Sends one request and waits for its reply: the firmware is not known to
 * queue them. Nor is it known what a read does to the EEPROM address.
 */
static int mccmdb_ask(struct mccmdb *lcd, const struct mccmdb_query *query, u8 code, u32 *due)
{
	const u8 request[] = {
		MCCMDB_ESC, MCCMDB_EEPROM_ADDRESS, query->address + *due, MCCMDB_ESC, code,
	};
	size_t skip = code == MCCMDB_EEPROM_READ ? 0 : 3;
	int ret;

	ret = query->idle(lcd);
	if (ret)
		return ret;

	*due += mccmdb_reply_length(code);
	ret = mccmdb_link_send(lcd, request + skip, sizeof(request) - skip);
	if (ret)
		return ret;

	return mccmdb_await(lcd, *due, 0);
}

/* Shows what came in place of a marker, in case the firmware is not what we expect. */
static void mccmdb_log_replies(struct mccmdb *lcd)
{
	u8 last[16];
	int len;

	len = min_t(u32, mccmdb_take_replies(&lcd->link, last, sizeof(last)), sizeof(last));
	if (!lcd->lost)
		dev_warn_ratelimited(lcd->dev, "unexpected replies, ending in %*ph\n",
				     len, last + sizeof(last) - len);
}

/* Discards stale replies, however late they come. See proto/reply.h. */
static int mccmdb_find_step(struct mccmdb *lcd, const struct mccmdb_query *query)
{
	struct mccmdb_link *link = &lcd->link;
	unsigned int i;
	u32 due = 0;
	int ret;

	hmi_trace_state(lcd->dev, "matching replies to requests with a marker");
	ret = mccmdb_ask(lcd, query, MCCMDB_TEMPERATURE, &due);
	if (ret)
		return ret;

	link->marker = link->marker % MCCMDB_MARKER_MAX + 1;
	for (i = 0; i < link->marker; i++) {
		ret = mccmdb_ask(lcd, query, MCCMDB_IO_READ, &due);
		if (ret)
			return ret;
	}

	ret = mccmdb_ask(lcd, query, MCCMDB_TEMPERATURE, &due);
	if (!ret)
		ret = mccmdb_await(lcd, due, link->marker);
	if (ret == -ETIMEDOUT)
		mccmdb_log_replies(lcd);
	if (ret)
		return ret;

	link->marker = 0;
	mccmdb_take_replies(link, NULL, 0);
	return 0;
}

/* Returns -EPROTO if the board sends more than it is asked for. */
static int mccmdb_converse(struct mccmdb *lcd, const struct mccmdb_query *query)
{
	struct mccmdb_link *link = &lcd->link;
	u32 due = 0;
	int ret;

	fsleep(MCCMDB_QUIET_US);
	if (mccmdb_take_replies(link, NULL, 0) || !link->in_step) {
		ret = mccmdb_find_step(lcd, query);
		if (ret)
			return ret;
	}

	while (due < query->len) {
		ret = mccmdb_ask(lcd, query, query->code, &due);
		if (ret)
			return ret;
	}

	fsleep(MCCMDB_QUIET_US);
	if (mccmdb_take_replies(link, query->reply, query->len) != due) {
		mccmdb_count(lcd, MCCMDB_BAD_REPLIES);
		return -EPROTO;
	}

	return 0;
}

/* Asks for at most MCCMDB_REPLY_WINDOW bytes. */
int mccmdb_link_query(struct mccmdb *lcd, const struct mccmdb_query *query)
{
	struct mccmdb_link *link = &lcd->link;
	int ret;

	lockdep_assert_held(&lcd->io_lock);

	link->rx_error = 0;
	link->replies.count = 0;
	ret = usb_submit_urb(link->rx, GFP_NOIO);
	if (ret)
		return mccmdb_link_error(lcd, link->rx, ret);

	ret = mccmdb_converse(lcd, query);
	if (ret == -EPROTO) {
		link->in_step = false;
		ret = mccmdb_converse(lcd, query);
	}
	link->in_step = !ret;

	usb_kill_urb(link->rx);
	return ret;
}

/*
 * Raises DTR and RTS, as opening a serial port would: some CDC firmware sends
 * nothing until then. Firmware that does not care may refuse the request.
 */
void mccmdb_link_open(struct mccmdb *lcd)
{
	lockdep_assert_held(&lcd->io_lock);

	usb_control_msg_send(lcd->udev, 0, USB_CDC_REQ_SET_CONTROL_LINE_STATE,
			     USB_TYPE_CLASS | USB_RECIP_INTERFACE,
			     USB_CDC_CTRL_DTR | USB_CDC_CTRL_RTS,
			     lcd->control->cur_altsetting->desc.bInterfaceNumber,
			     NULL, 0, MCCMDB_TIMEOUT_MS, GFP_NOIO);
	lcd->link.in_step = false;
}

static struct urb *mccmdb_alloc_urb(struct mccmdb *lcd, unsigned int pipe, size_t size,
				    usb_complete_t complete)
{
	struct urb *urb = usb_alloc_urb(0, GFP_KERNEL);
	void *buffer = kmalloc(size, GFP_KERNEL);

	if (!urb || !buffer) {
		usb_free_urb(urb);
		kfree(buffer);
		return NULL;
	}

	usb_fill_bulk_urb(urb, lcd->udev, pipe, buffer, size, complete, &lcd->link);
	urb->transfer_flags |= URB_FREE_BUFFER;
	return urb;
}

int mccmdb_link_init(struct mccmdb *lcd, const struct usb_endpoint_descriptor *in,
		     const struct usb_endpoint_descriptor *out)
{
	struct mccmdb_link *link = &lcd->link;

	if (usb_endpoint_maxp(out) < MCCMDB_COMMAND_MAX || !usb_endpoint_maxp(in))
		return dev_err_probe(lcd->dev, -ENODEV, "the bulk endpoints are too small\n");

	init_waitqueue_head(&link->wait);
	spin_lock_init(&link->lock);
	link->packet_size = min(usb_endpoint_maxp(out), MCCMDB_PACKET_MAX);

	link->tx = mccmdb_alloc_urb(lcd, usb_sndbulkpipe(lcd->udev, usb_endpoint_num(out)),
				    link->packet_size, mccmdb_tx_complete);
	link->rx = mccmdb_alloc_urb(lcd, usb_rcvbulkpipe(lcd->udev, usb_endpoint_num(in)),
				    usb_endpoint_maxp(in), mccmdb_rx_complete);

	return link->tx && link->rx ? 0 : -ENOMEM;
}

/* Ends the transfers under way and fails all later ones. */
void mccmdb_link_stop(struct mccmdb *lcd)
{
	usb_poison_urb(lcd->link.tx);
	usb_poison_urb(lcd->link.rx);
}

void mccmdb_link_free(struct mccmdb *lcd)
{
	usb_free_urb(lcd->link.tx);
	usb_free_urb(lcd->link.rx);
}
