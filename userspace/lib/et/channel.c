// SPDX-License-Identifier: LGPL-2.1-or-later
/* The display behind the kernel driver's command channel */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <hmi/device.h>

#include "et-private.h"

struct channel {
	struct hmi_et et;
	struct hmi_device *device;
};

static int explain(struct hmi_et *et, int error)
{
	switch (error) {
	case EPERM:
		return et_fail(et, -error, "flash, settings and raw commands need CAP_SYS_RAWIO");
	case EBUSY:
		return et_fail(et, -error,
			       "another program holds the screen, or a guard's fallback took it");
	case ENOLINK:
		return et_fail(et, -error, "the display does not answer; see the kernel log");
	case ETIMEDOUT:
		return et_fail(et, -error, "the display did not reply to the command");
	case ENODEV:
		return et_fail(et, -error, "the device is gone");
	default:
		return et_fail(et, -error, "%s", strerror(error));
	}
}

static int control(struct hmi_et *et, unsigned long request, void *arg)
{
	return ioctl(et->fd, request, arg) ? explain(et, errno) : 0;
}

static int channel_command(struct hmi_et *et, struct et_hmi_command *command)
{
	return control(et, ET_HMI_IOC_COMMAND, command);
}

static int channel_info(struct hmi_et *et, struct et_hmi_info *info)
{
	return control(et, ET_HMI_IOC_INFO, info);
}

static int channel_hold(struct hmi_et *et, u32 hold)
{
	return control(et, ET_HMI_IOC_HOLD, &hold);
}

static int channel_repaint(struct hmi_et *et)
{
	return control(et, ET_HMI_IOC_REPAINT, NULL);
}

static int channel_read(struct hmi_et *et, struct et_hmi_frame *frame)
{
	ssize_t size = read(et->fd, frame, sizeof(*frame));

	if (size < 0)
		return errno == EAGAIN ? 0 : explain(et, errno);
	return size == sizeof(*frame);
}

static int channel_count(struct hmi_et *et, enum et_counter counter, u64 *value)
{
	static const char *const attrs[] = {
		[ET_RX_BYTES] = "statistics/rx_bytes",
		[ET_RX_FRAMES] = "statistics/rx_frames",
		[ET_CONTACT_LOSSES] = "statistics/contact_losses",
		[ET_STRAY_REPLIES] = "statistics/stray_replies",
	};
	char text[32];
	int ret;

	ret = hmi_device_read_attr(((struct channel *)et)->device, attrs[counter], text,
				   sizeof(text));
	if (ret < 0)
		return explain(et, ret == -ENOENT ? ENODEV : -ret);
	*value = strtoull(text, NULL, 10);
	return 0;
}

static void channel_free(struct hmi_et *et)
{
	if (et->fd >= 0)
		close(et->fd);
	hmi_device_free(((struct channel *)et)->device);
	free(et);
}

static const struct et_transport channel_transport = {
	.command = channel_command,
	.info = channel_info,
	.hold = channel_hold,
	.read = channel_read,
	.count = channel_count,
	.free = channel_free,
	.repaint = channel_repaint,
};

int hmi_et_open(const struct hmi_device *device, struct hmi_et **et)
{
	struct et_hmi_info info = { };
	struct channel *channel;
	int ret;

	if (hmi_device_get_kind(device) != HMI_KIND_ET)
		return -EOPNOTSUPP;
	channel = calloc(1, sizeof(*channel));
	if (!channel)
		return -ENOMEM;

	channel->et.transport = &channel_transport;
	ret = hmi_device_open_node(device, HMI_NODE_CONTROL, O_RDWR | O_NONBLOCK);
	channel->et.fd = ret;
	if (ret >= 0)
		ret = hmi_device_copy(device, &channel->device) ?:
		      channel_info(&channel->et, &info);
	if (ret) {
		channel_free(&channel->et);
		return ret;
	}

	channel->et.sum = info.flags & ET_HMI_INFO_CHECKSUM;
	*et = &channel->et;
	return 0;
}
