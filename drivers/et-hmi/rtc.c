// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI's clock. That it counts in BCD is assumed; what it sends is checked. */

#include <linux/bcd.h>
#include <linux/rtc.h>

#include "et-hmi.h"
#include "../compat.h"

#define ET_OP_CLOCK	0x9b	/* 5A -> 5A yy mm dd weekday hh mi ss */
#define ET_OP_SET_CLOCK	0xe7	/* key yy mm dd hh mi ss */
#define ET_CLOCK_READ	0x5a
#define ET_CONTACT_MS	500

static int et_rtc_read_time(struct device *dev, struct rtc_time *tm)
{
	struct et_hmi_frame reply = { .opcode = ET_OP_CLOCK, .len = 8 };
	static const u8 payload[] = { ET_CLOCK_READ };
	const struct et_request req = {
		.op = ET_OP_CLOCK,
		.payload = payload,
		.len = sizeof(payload),
		.reply = &reply,
	};
	int i, ret;

	ret = et_request_run(dev_get_drvdata(dev), &req);
	if (ret)
		return ret;

	if (reply.payload[0] != ET_CLOCK_READ)
		return -EPROTO;
	for (i = 1; i < reply.len; i++)
		if ((reply.payload[i] & 0x0f) > 9 || reply.payload[i] >> 4 > 9)
			return -EINVAL;

	tm->tm_year = bcd2bin(reply.payload[1]) + 100;
	tm->tm_mon = bcd2bin(reply.payload[2]) - 1;
	tm->tm_mday = bcd2bin(reply.payload[3]);
	tm->tm_hour = bcd2bin(reply.payload[5]);
	tm->tm_min = bcd2bin(reply.payload[6]);
	tm->tm_sec = bcd2bin(reply.payload[7]);

	ret = rtc_valid_tm(tm);
	if (ret)
		return ret;

	/* How the display numbers weekdays is unknown, so work it out. */
	rtc_time64_to_tm(rtc_tm_to_time64(tm), tm);

	return 0;
}

static int et_rtc_set_time(struct device *dev, struct rtc_time *tm)
{
	u8 payload[] = {
		[4] = bin2bcd(tm->tm_year - 100), bin2bcd(tm->tm_mon + 1), bin2bcd(tm->tm_mday),
		bin2bcd(tm->tm_hour), bin2bcd(tm->tm_min), bin2bcd(tm->tm_sec),
	};
	const struct et_request req = {
		.op = ET_OP_SET_CLOCK,
		.payload = payload,
		.len = sizeof(payload),
	};
	const struct et_request sync = { .op = ET_REPORT_HANDSHAKE };
	struct et_device *et = dev_get_drvdata(dev);

	put_unaligned_be32(ET_FRAME_KEY, payload);

	return et_request_run(et, &req) ?: et_request_run(et, &sync);
}

static const struct rtc_class_ops et_rtc_ops = {
	.read_time = et_rtc_read_time,
	.set_time = et_rtc_set_time,
};

int et_rtc_init(struct et_device *et)
{
	struct rtc_device *rtc;

	rtc = devm_rtc_allocate_device(et->dev);
	if (IS_ERR(rtc))
		return PTR_ERR(rtc);

	rtc->ops = &et_rtc_ops;
	rtc->range_min = RTC_TIMESTAMP_BEGIN_2000;
	rtc->range_max = RTC_TIMESTAMP_END_2099;
	clear_bit(RTC_FEATURE_UPDATE_INTERRUPT, rtc->features);

	/* The system's time may be set from this clock as it registers. */
	et_link_wait_online(&et->link, ET_CONTACT_MS);

	return devm_rtc_register_device(rtc);
}
