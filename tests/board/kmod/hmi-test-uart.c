// SPDX-License-Identifier: GPL-2.0-only
/*
 * A UART that takes as long as a real one, for tests. QEMU's PL011 ignores
 * baud rate and parity and never pushes back.
 *
 *	name {
 *		compatible = "linux-hmi,test-uart";
 *		linux-hmi,max-baud = <115200>;	optional limit
 *		linux-hmi,no-parity;		like the Raspberry Pi's mini UART
 *		linux-hmi,no-mark-space;	even and odd parity only
 *		linux-hmi,even-for-space;	the same, but does not admit it, like imx.c
 *		clock-frequency = <24000000>;	divides it by 16 n, and like an 8250 does
 *						not admit the rate that this gives
 *		linux-hmi,adapter-delay-ms = <16>;	like a USB adapter; see below
 *		cts-gpios, dtr-gpios		modem lines, which are active low
 *		child { ... };			optional serdev device
 *	};
 *
 * Without a child the port is the tty that the device's "tty_name" attribute names.
 * A model sits at /dev/wire-<name>; see hmi-test-uart.h.
 *
 * As an adapter, it starts to send one USB frame late, and holds received bytes back
 * for its delay or until they fill a packet. Its "latency_timer" attribute gives the
 * delay, as ftdi_sio's does.
 *
 * Bytes move in bursts of up to BURST_NS, as on a UART with DMA, because a timer
 * for each byte would cost the emulator more than the drivers under test do.
 */
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/idr.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/serial_core.h>
#include <linux/slab.h>
#include <linux/tty_flip.h>
#include <linux/vmalloc.h>

#include "hmi-test-uart.h"
#include "../../../drivers/compat.h"

#define MAX_PORTS	32
#define BURST_NS	(2 * NSEC_PER_MSEC)
#define USB_FRAME_NS	NSEC_PER_MSEC
#define USB_PACKET	62
#define FAR_BURSTS	1024
#define FAR_BYTES	(256 * 1024)

struct test_uart {
	struct uart_port port;		/* port.lock guards all that changes */
	struct kref ref;
	struct miscdevice misc;
	char name[48];
	u32 max_baud;
	u32 clock;
	u32 delay_ms;
	struct gpio_desc *cts, *dtr;
	tcflag_t missing_cflags;
	bool even_for_space;
	struct test_uart_line line;
	u32 char_ns;
	bool running, tx_stopped, removed;

	struct hrtimer tx_timer;
	struct test_uart_burst tx;	/* on the wire, if tx.len */

	struct hrtimer rx_timer;
	ktime_t rx_end;
	unsigned int rx_len;		/* bytes of far_out that are on the wire */

	struct hrtimer delay_timer;
	unsigned int rx_held;		/* bytes that wait for it */

	struct mutex far_lock;		/* one opener, reader and writer at a time */
	wait_queue_head_t far_wait;
	struct test_uart_line far_line;
	struct test_uart_burst *far_in;	/* NULL unless the far end is open */
	unsigned int far_head, far_tail;
	bool far_lost;
	DECLARE_KFIFO_PTR(far_out, u8);
	void *far_out_buf;
};

static DEFINE_IDA(test_uart_ida);

static struct uart_driver test_uart_driver = {
	.owner = THIS_MODULE,
	.driver_name = "hmi-test-uart",
	.dev_name = "ttyHMI",
	.nr = MAX_PORTS,
};

static struct test_uart *to_test_uart(struct uart_port *port)
{
	return container_of(port, struct test_uart, port);
}

static u32 line_char_ns(const struct test_uart_line *line)
{
	unsigned int bits = 1 + line->data_bits + (line->parity != 'N') + line->stop_bits;

	return div_u64((u64)bits * NSEC_PER_SEC, line->baud);
}

static unsigned int burst_len(u32 char_ns)
{
	return clamp_t(unsigned int, BURST_NS / char_ns, 1, TEST_UART_BURST_MAX);
}

static unsigned int tx_take(struct uart_port *port, u8 *buf, unsigned int max)
{
#ifndef HMI_HAVE_UART_FIFO_OUT
	struct circ_buf *xmit = &port->state->xmit;
	unsigned int len = min_t(unsigned int, max, uart_circ_chars_pending(xmit));
	unsigned int first = min_t(unsigned int, len, UART_XMIT_SIZE - xmit->tail);
	unsigned int left;

	if (!len)
		return 0;
	memcpy(buf, xmit->buf + xmit->tail, first);
	memcpy(buf + first, xmit->buf, len - first);
	uart_xmit_advance(port, len);
	left = uart_circ_chars_pending(xmit);
#else
	unsigned int len = uart_fifo_out(port, buf, max);
	unsigned int left = kfifo_len(&port->state->port.xmit_fifo);
#endif

	if (len && left < WAKEUP_CHARS)
		uart_write_wakeup(port);
	return len;
}

static void tx_next(struct test_uart *tu, ktime_t start)
{
	struct test_uart_burst *tx = &tu->tx;

	if (!tu->running || tu->tx_stopped)
		return;

	tx->len = tx_take(&tu->port, tx->data, burst_len(tu->char_ns));
	if (!tx->len)
		return;

	tx->start_ns = start;
	tx->char_ns = tu->char_ns;
	tx->line = tu->line;
	hrtimer_start(&tu->tx_timer, start + (u64)tx->len * tx->char_ns, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart tx_done(struct hrtimer *timer)
{
	struct test_uart *tu = container_of(timer, struct test_uart, tx_timer);
	unsigned long flags;

	spin_lock_irqsave(&tu->port.lock, flags);
	if (tu->far_in && tu->far_head - tu->far_tail == FAR_BURSTS) {
		tu->far_lost = true;
	} else if (tu->far_in) {
		tu->tx.lost = tu->far_lost;
		tu->far_lost = false;
		tu->far_in[tu->far_head++ % FAR_BURSTS] = tu->tx;
	}
	tu->tx.len = 0;
	/* Go on from when the timer was due: its lateness is no gap on the wire. */
	tx_next(tu, hrtimer_get_expires(timer));
	spin_unlock_irqrestore(&tu->port.lock, flags);

	wake_up_interruptible(&tu->far_wait);
	return HRTIMER_NORESTART;
}

static void rx_next(struct test_uart *tu, ktime_t start)
{
	u32 char_ns = tu->far_line.baud ? line_char_ns(&tu->far_line) : tu->char_ns;

	tu->rx_len = min(kfifo_len(&tu->far_out), burst_len(char_ns));
	if (!tu->rx_len || tu->removed)
		return;

	tu->rx_end = start + (u64)tu->rx_len * char_ns;
	hrtimer_start(&tu->rx_timer, tu->rx_end, HRTIMER_MODE_ABS);
}

static void rx_push(struct test_uart *tu)
{
	tu->rx_held = 0;
	tty_flip_buffer_push(&tu->port.state->port);
}

static enum hrtimer_restart delay_done(struct hrtimer *timer)
{
	struct test_uart *tu = container_of(timer, struct test_uart, delay_timer);
	unsigned long flags;

	spin_lock_irqsave(&tu->port.lock, flags);
	if (tu->running)
		rx_push(tu);
	spin_unlock_irqrestore(&tu->port.lock, flags);

	return HRTIMER_NORESTART;
}

static void rx_deliver(struct test_uart *tu, u8 *buf, unsigned int len)
{
	const struct test_uart_line *far = tu->far_line.baud ? &tu->far_line : &tu->line;
	bool wrong_rate = abs((int)far->baud - (int)tu->line.baud) > far->baud / 32;
	struct tty_port *tport = &tu->port.state->port;
	unsigned int i;

	tu->port.icount.rx += len;
	if (!wrong_rate && far->parity == tu->line.parity &&
	    far->data_bits == tu->line.data_bits) {
		tu->port.icount.buf_overrun += len - tty_insert_flip_string(tport, buf, len);
	} else if (!wrong_rate && far->parity == 'S' && tu->line.parity == 'E') {
		for (i = 0; i < len; i++) {
			bool odd = hweight8(buf[i]) & 1;

			tu->port.icount.parity += odd;
			if (!odd || !tu->port.ignore_status_mask)
				tty_insert_flip_char(tport, buf[i], odd ? TTY_PARITY : TTY_NORMAL);
		}
	} else {
		tu->port.icount.frame += len;
		for (i = 0; i < len && !tu->port.ignore_status_mask; i++)
			tty_insert_flip_char(tport, wrong_rate ? buf[i] << 3 | 0x80 : buf[i],
					     TTY_FRAME);
	}

	tu->rx_held += len;
	if (!tu->delay_ms || tu->rx_held >= USB_PACKET)
		rx_push(tu);
	else if (!hrtimer_is_queued(&tu->delay_timer))
		hrtimer_start(&tu->delay_timer, ms_to_ktime(tu->delay_ms), HRTIMER_MODE_REL);
}

static enum hrtimer_restart rx_done(struct hrtimer *timer)
{
	struct test_uart *tu = container_of(timer, struct test_uart, rx_timer);
	u8 buf[TEST_UART_BURST_MAX];
	unsigned long flags;
	unsigned int len;

	spin_lock_irqsave(&tu->port.lock, flags);
	len = kfifo_out(&tu->far_out, buf, tu->rx_len);
	if (tu->running)
		rx_deliver(tu, buf, len);
	rx_next(tu, tu->rx_end);
	spin_unlock_irqrestore(&tu->port.lock, flags);

	return HRTIMER_NORESTART;
}

static unsigned int test_uart_tx_empty(struct uart_port *port)
{
	return READ_ONCE(to_test_uart(port)->tx.len) ? 0 : TIOCSER_TEMT;
}

static unsigned int test_uart_get_mctrl(struct uart_port *port)
{
	struct gpio_desc *cts = to_test_uart(port)->cts;

	return (!cts || gpiod_get_value(cts) ? TIOCM_CTS : 0) | TIOCM_DSR | TIOCM_CAR;
}

static void test_uart_set_mctrl(struct uart_port *port, unsigned int mctrl)
{
	gpiod_set_value(to_test_uart(port)->dtr, !!(mctrl & TIOCM_DTR));
}

static void test_uart_start_tx(struct uart_port *port)
{
	struct test_uart *tu = to_test_uart(port);

	tu->tx_stopped = false;
	if (!tu->tx.len)
		tx_next(tu, ktime_add_ns(ktime_get(), tu->delay_ms ? USB_FRAME_NS : 0));
}

static void test_uart_stop_tx(struct uart_port *port)
{
	to_test_uart(port)->tx_stopped = true;
}

static void test_uart_stop_rx(struct uart_port *port)
{
}

static void set_running(struct uart_port *port, bool running)
{
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	to_test_uart(port)->running = running;
	spin_unlock_irqrestore(&port->lock, flags);
}

static int test_uart_startup(struct uart_port *port)
{
	set_running(port, true);
	return 0;
}

static void test_uart_shutdown(struct uart_port *port)
{
	set_running(port, false);
}

static void test_uart_set_termios(struct uart_port *port, struct ktermios *new,
				  const struct ktermios *old)
{
	struct test_uart *tu = to_test_uart(port);
	struct test_uart_line line = { .parity = 'N' };
	unsigned long flags;

	new->c_cflag &= ~tu->missing_cflags;
	line.baud = uart_get_baud_rate(port, new, old, 50, tu->max_baud) ?: 9600;
	if (tty_termios_baud_rate(new))
		tty_termios_encode_baud_rate(new, line.baud, line.baud);
	if (tu->clock)
		line.baud = tu->clock / 16 / max(DIV_ROUND_CLOSEST(tu->clock, 16 * line.baud), 1U);

	line.data_bits = tty_get_char_size(new->c_cflag);
	line.stop_bits = new->c_cflag & CSTOPB ? 2 : 1;
	if (new->c_cflag & PARENB && new->c_cflag & CMSPAR && !tu->even_for_space)
		line.parity = new->c_cflag & PARODD ? 'M' : 'S';
	else if (new->c_cflag & PARENB)
		line.parity = new->c_cflag & PARODD ? 'O' : 'E';

	spin_lock_irqsave(&port->lock, flags);
	tu->line = line;
	tu->char_ns = line_char_ns(&line);
	port->ignore_status_mask = new->c_iflag & IGNPAR;
	uart_update_timeout(port, new->c_cflag, line.baud);
	spin_unlock_irqrestore(&port->lock, flags);
}

static const char *test_uart_type(struct uart_port *port)
{
	return "hmi-test-uart";
}

static const struct uart_ops test_uart_ops = {
	.tx_empty = test_uart_tx_empty,
	.get_mctrl = test_uart_get_mctrl,
	.set_mctrl = test_uart_set_mctrl,
	.start_tx = test_uart_start_tx,
	.stop_tx = test_uart_stop_tx,
	.stop_rx = test_uart_stop_rx,
	.startup = test_uart_startup,
	.shutdown = test_uart_shutdown,
	.set_termios = test_uart_set_termios,
	.type = test_uart_type,
};

static void test_uart_free(struct kref *ref)
{
	struct test_uart *tu = container_of(ref, struct test_uart, ref);

	vfree(tu->far_out_buf);
	kfree(tu);
}

static struct test_uart *file_to_test_uart(struct file *file)
{
	return container_of(file->private_data, struct test_uart, misc);
}

static int far_open(struct inode *inode, struct file *file)
{
	struct test_uart *tu = file_to_test_uart(file);
	struct test_uart_burst *bursts = vmalloc(FAR_BURSTS * sizeof(*bursts));
	bool busy;

	if (!bursts)
		return -ENOMEM;

	spin_lock_irq(&tu->port.lock);
	busy = tu->far_in;
	if (!busy) {
		tu->far_in = bursts;
		tu->far_tail = tu->far_head;
		tu->far_lost = false;
		tu->far_line.baud = 0;
	}
	spin_unlock_irq(&tu->port.lock);

	if (busy) {
		vfree(bursts);
		return -EBUSY;
	}
	kref_get(&tu->ref);
	return stream_open(inode, file);
}

static int far_release(struct inode *inode, struct file *file)
{
	struct test_uart *tu = file_to_test_uart(file);
	struct test_uart_burst *bursts = tu->far_in;

	spin_lock_irq(&tu->port.lock);
	tu->far_in = NULL;
	spin_unlock_irq(&tu->port.lock);

	vfree(bursts);
	kref_put(&tu->ref, test_uart_free);
	return 0;
}

static unsigned int far_pending(struct test_uart *tu)
{
	unsigned int count;

	spin_lock_irq(&tu->port.lock);
	count = tu->far_head - tu->far_tail;
	spin_unlock_irq(&tu->port.lock);
	return count;
}

static ssize_t far_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	struct test_uart *tu = file_to_test_uart(file);
	const size_t record = sizeof(struct test_uart_burst);
	unsigned int count, i;

	if (size < record)
		return -EINVAL;
	if (!(file->f_flags & O_NONBLOCK) &&
	    wait_event_interruptible(tu->far_wait, far_pending(tu) || tu->removed))
		return -ERESTARTSYS;

	mutex_lock(&tu->far_lock);
	count = min_t(size_t, far_pending(tu), size / record);
	for (i = 0; i < count; i++)
		if (copy_to_user(buf + i * record, &tu->far_in[(tu->far_tail + i) % FAR_BURSTS],
				 record))
			break;
	spin_lock_irq(&tu->port.lock);
	tu->far_tail += i;
	spin_unlock_irq(&tu->port.lock);
	mutex_unlock(&tu->far_lock);

	if (!count)
		return tu->removed ? -ENODEV : -EAGAIN;
	return i ? i * record : -EFAULT;
}

/* Never blocks: a model that waited here would stop listening. */
static ssize_t far_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct test_uart *tu = file_to_test_uart(file);
	unsigned int copied = 0;
	int err = -ENOBUFS;

	if (tu->removed)
		return -ENODEV;

	mutex_lock(&tu->far_lock);
	if (size <= kfifo_avail(&tu->far_out))
		err = kfifo_from_user(&tu->far_out, buf, size, &copied);
	mutex_unlock(&tu->far_lock);

	spin_lock_irq(&tu->port.lock);
	if (!tu->rx_len)
		rx_next(tu, ktime_get());
	spin_unlock_irq(&tu->port.lock);

	return err ?: copied;
}

static __poll_t far_poll(struct file *file, poll_table *wait)
{
	struct test_uart *tu = file_to_test_uart(file);

	poll_wait(file, &tu->far_wait, wait);
	return EPOLLOUT | (far_pending(tu) ? EPOLLIN : 0) | (tu->removed ? EPOLLHUP : 0);
}

static long far_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct test_uart *tu = file_to_test_uart(file);
	struct test_uart_line line;

	if (cmd != TEST_UART_SET_LINE)
		return -ENOTTY;
	if (copy_from_user(&line, (void __user *)arg, sizeof(line)))
		return -EFAULT;
	if (line.baud < 50 || line.baud > 4000000 || line.data_bits < 5 || line.data_bits > 8 ||
	    line.stop_bits < 1 || line.stop_bits > 2 || line.reserved)
		return -EINVAL;

	spin_lock_irq(&tu->port.lock);
	tu->far_line = line;
	spin_unlock_irq(&tu->port.lock);
	return 0;
}

static const struct file_operations far_fops = {
	.owner = THIS_MODULE,
	.open = far_open,
	.release = far_release,
	.read = far_read,
	.write = far_write,
	.poll = far_poll,
	.unlocked_ioctl = far_ioctl,
};

static ssize_t tty_name_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct test_uart *tu = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s%u\n", test_uart_driver.dev_name, tu->port.line);
}
static DEVICE_ATTR_RO(tty_name);

static ssize_t latency_timer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct test_uart *tu = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", tu->delay_ms);
}
static DEVICE_ATTR_RO(latency_timer);

static struct attribute *test_uart_attrs[] = {
	&dev_attr_tty_name.attr,
	&dev_attr_latency_timer.attr,
	NULL
};
ATTRIBUTE_GROUPS(test_uart);

static void test_uart_stop(struct test_uart *tu)
{
	uart_remove_one_port(&test_uart_driver, &tu->port);

	spin_lock_irq(&tu->port.lock);
	tu->running = false;
	tu->removed = true;
	spin_unlock_irq(&tu->port.lock);
	hrtimer_cancel(&tu->tx_timer);
	hrtimer_cancel(&tu->rx_timer);
	hrtimer_cancel(&tu->delay_timer);
	wake_up_interruptible(&tu->far_wait);
}

static void test_uart_init_port(struct test_uart *tu, struct device *dev)
{
	struct device_node *np = dev->of_node;

	tu->max_baud = 4000000;
	of_property_read_u32(np, "linux-hmi,max-baud", &tu->max_baud);
	if (of_property_read_bool(np, "linux-hmi,no-parity"))
		tu->missing_cflags |= PARENB | PARODD | CMSPAR;
	if (of_property_read_bool(np, "linux-hmi,no-mark-space"))
		tu->missing_cflags |= CMSPAR;
	tu->even_for_space = of_property_read_bool(np, "linux-hmi,even-for-space");
	of_property_read_u32(np, "clock-frequency", &tu->clock);
	of_property_read_u32(np, "linux-hmi,adapter-delay-ms", &tu->delay_ms);

	mutex_init(&tu->far_lock);
	init_waitqueue_head(&tu->far_wait);
	hrtimer_setup(&tu->tx_timer, tx_done, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	hrtimer_setup(&tu->rx_timer, rx_done, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	hrtimer_setup(&tu->delay_timer, delay_done, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	tu->line = (struct test_uart_line){ 9600, 8, 'N', 1 };
	tu->char_ns = line_char_ns(&tu->line);

	tu->port.dev = dev;
	tu->port.ops = &test_uart_ops;
	tu->port.type = PORT_16550A;
	tu->port.iotype = UPIO_MEM;
	tu->port.flags = UPF_FIXED_TYPE | UPF_FIXED_PORT;
	tu->port.fifosize = TEST_UART_BURST_MAX;
	/* Without a clock any rate is exact, so name one that the usual rates divide. */
	tu->port.uartclk = tu->clock ?: 16 * 8 * 921600;

	snprintf(tu->name, sizeof(tu->name), "wire-%pOFP", np);
	tu->misc.name = tu->name;
	tu->misc.minor = MISC_DYNAMIC_MINOR;
	tu->misc.fops = &far_fops;
}

static int test_uart_probe(struct platform_device *pdev)
{
	struct test_uart *tu = kzalloc(sizeof(*tu), GFP_KERNEL);
	int err = -ENOMEM;

	if (!tu)
		return -ENOMEM;
	kref_init(&tu->ref);
	test_uart_init_port(tu, &pdev->dev);
	platform_set_drvdata(pdev, tu);

	tu->far_out_buf = vmalloc(FAR_BYTES);
	if (!tu->far_out_buf || kfifo_init(&tu->far_out, tu->far_out_buf, FAR_BYTES))
		goto err_put;

	tu->cts = devm_gpiod_get_optional(&pdev->dev, "cts", GPIOD_IN);
	tu->dtr = devm_gpiod_get_optional(&pdev->dev, "dtr", GPIOD_OUT_LOW);
	err = PTR_ERR_OR_ZERO(tu->cts) ?: PTR_ERR_OR_ZERO(tu->dtr);
	if (err)
		goto err_put;

	err = ida_alloc_max(&test_uart_ida, MAX_PORTS - 1, GFP_KERNEL);
	if (err < 0)
		goto err_put;
	tu->port.line = err;

	err = uart_add_one_port(&test_uart_driver, &tu->port);
	if (err)
		goto err_ida;

	err = misc_register(&tu->misc);
	if (!err)
		return 0;

	test_uart_stop(tu);
err_ida:
	ida_free(&test_uart_ida, tu->port.line);
err_put:
	kref_put(&tu->ref, test_uart_free);
	return err;
}

static void test_uart_remove(struct platform_device *pdev)
{
	struct test_uart *tu = platform_get_drvdata(pdev);

	misc_deregister(&tu->misc);
	test_uart_stop(tu);
	ida_free(&test_uart_ida, tu->port.line);
	kref_put(&tu->ref, test_uart_free);
}

HMI_DEFINE_PLATFORM_REMOVE(test_uart_remove)

static int test_uart_suspend(struct device *dev)
{
	struct test_uart *tu = dev_get_drvdata(dev);

	return uart_suspend_port(&test_uart_driver, &tu->port);
}

static int test_uart_resume(struct device *dev)
{
	struct test_uart *tu = dev_get_drvdata(dev);

	return uart_resume_port(&test_uart_driver, &tu->port);
}

static DEFINE_SIMPLE_DEV_PM_OPS(test_uart_pm, test_uart_suspend, test_uart_resume);

static const struct of_device_id test_uart_of_match[] = {
	{ .compatible = "linux-hmi,test-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, test_uart_of_match);

static struct platform_driver test_uart_platform_driver = {
	.probe = test_uart_probe,
	HMI_PLATFORM_REMOVE(test_uart_remove),
	.driver = {
		.name = "hmi-test-uart",
		.of_match_table = test_uart_of_match,
		.dev_groups = test_uart_groups,
		.pm = pm_sleep_ptr(&test_uart_pm),
	},
};

static int __init test_uart_init(void)
{
	int err = uart_register_driver(&test_uart_driver);

	if (err)
		return err;
	err = platform_driver_register(&test_uart_platform_driver);
	if (err)
		uart_unregister_driver(&test_uart_driver);
	return err;
}
module_init(test_uart_init);

static void __exit test_uart_exit(void)
{
	platform_driver_unregister(&test_uart_platform_driver);
	uart_unregister_driver(&test_uart_driver);
}
module_exit(test_uart_exit);

MODULE_DESCRIPTION("Paced UART with a far end for device models");
MODULE_LICENSE("GPL");
