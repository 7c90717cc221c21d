// SPDX-License-Identifier: GPL-2.0-only
/* /dev/et-hmi0: native commands beside DRM, and who may send them */
#include <poll.h>
#include <sys/stat.h>

#include "et-test.h"

#define KEY		"55aa5aa5"
#define SET_RED		"40 f800 0000"
#define FILL_CORNER	"5b 0000 0000 0009 0009"

/* One layout for 32 and 64 bits: no member is wider than four bytes, and there are no holes. */
_Static_assert(ET_HMI_IOC_INFO == 0x8120b900, "ABI");
_Static_assert(ET_HMI_IOC_COMMAND == 0xc208b901, "ABI");
_Static_assert(ET_HMI_IOC_HOLD == 0x4004b902, "ABI");
_Static_assert(ET_HMI_IOC_REPAINT == 0xb903, "ABI");

static int hold(int fd, uint32_t flags)
{
	return ioctl_errno(fd, ET_HMI_IOC_HOLD, &flags);
}

TEST_F(display, info_fills_every_byte)
{
	struct et_hmi_info info, expected = {
		.flags = ET_HMI_INFO_ONLINE | ET_HMI_INFO_PARITY | ET_HMI_INFO_BUSY,
		.baud = 921600, .width = 640, .height = 480,
	};

	rig_parse_frame(&expected.handshake, "00 4f4b5f56322e35 03 10 00 00");
	memset(&info, 0x55, sizeof(info));
	ASSERT_EQ(0, ioctl(rig_open_channel(&self->rig, O_RDONLY), ET_HMI_IOC_INFO, &info));
	EXPECT_EQ(0, memcmp(&expected, &info, sizeof(info)));
}

TEST_F(display, a_reply_comes_back_or_times_out)
{
	struct et_hmi_command command = { .flags = ET_HMI_CMD_REPLY, .timeout_ms = 300 };
	int fd = rig_open_channel(&self->rig, O_RDWR);
	long timeouts = rig_counter(&self->rig, "reply_timeouts");
	struct et_hmi_frame expected;

	/* (3 * 5 + 2) / 7 */
	rig_parse_frame(&command.request, "b0 02 0003 0005 0002 0007");
	rig_parse_frame(&expected, "b0 02 00000002 0003");
	command.reply.opcode = 0xb0;
	memset(command.reply.payload, 0x55, sizeof(command.reply.payload));
	ASSERT_EQ(0, ioctl_errno(fd, ET_HMI_IOC_COMMAND, &command));
	EXPECT_EQ(0, memcmp(&expected, &command.reply, sizeof(expected)));

	rig_parse_frame(&command.request, "79 01");
	EXPECT_EQ(ETIMEDOUT, ioctl_errno(fd, ET_HMI_IOC_COMMAND, &command));
	EXPECT_EQ(timeouts + 1, rig_counter(&self->rig, "reply_timeouts"));
}

TEST_F(display, a_slow_command_is_no_loss_of_contact)
{
	struct et_hmi_command command = { .flags = ET_HMI_CMD_PERSIST, .timeout_ms = 8000 };
	long losses = rig_counter(&self->rig, "contact_losses");
	int fd = rig_open_channel(&self->rig, O_RDWR);

	ASSERT_EQ(0, rig_command(fd, "00", 0));
	ASSERT_EQ(0, sim("et", "set frame-us 5000000"));
	rig_parse_frame(&command.request, "e2 07");
	ASSERT_EQ(0, ioctl_errno(fd, ET_HMI_IOC_COMMAND, &command));
	ASSERT_TRUE(rig_reaches(&self->rig, "flash-writes", 1));
	ASSERT_EQ(0, sim("et", "set frame-us 5"));
	EXPECT_EQ(0, rig_command(fd, "00", 0));
	EXPECT_EQ(losses, rig_counter(&self->rig, "contact_losses"));
}

TEST_F(display, commands_mix_with_drawing_and_are_painted_over)
{
	struct et_hmi_command calibrate = { .flags = ET_HMI_CMD_REPLY | ET_HMI_CMD_PERSIST };
	int fd = rig_open_channel(&self->rig, O_RDWR);

	ASSERT_EQ(0, sim("et", "set frame-us 2000"));
	START_TILES(160, 40, 1);
	for (int i = 0; i < 10; i++) {
		ASSERT_EQ(0, rig_command(fd, SET_RED, 0));
		board_sleep_ms(10);
	}
	ASSERT_SHOWN();

	ASSERT_EQ(0, rig_command(fd, "5c 0000 0000 0009 0009", 0));
	ASSERT_TRUE(rig_reaches(&self->rig, "op-5c", 1));
	ASSERT_SHOWN();

	rig_parse_frame(&calibrate.request, "e4" KEY);
	calibrate.reply.opcode = 0xe4;
	ASSERT_EQ(0, ioctl_errno(fd, ET_HMI_IOC_COMMAND, &calibrate));
	EXPECT_EQ(1, rig_get(&self->rig, "calibrations"));
	ASSERT_SHOWN();
}

TEST_F(display, a_hold_gives_the_screen_to_one_file)
{
	int fd = rig_open_channel(&self->rig, O_RDWR), other = rig_open_channel(&self->rig, O_RDWR);

	START_TILES(160, 160, 1);
	ASSERT_SHOWN();
	ASSERT_EQ(0, hold(fd, ET_HMI_HOLD_SCREEN));
	EXPECT_EQ(EBUSY, hold(other, ET_HMI_HOLD_SCREEN));
	EXPECT_EQ(-EBUSY, rig_command(other, FILL_CORNER, 0));
	EXPECT_EQ(0, rig_command(other, "79 01", 0));

	ASSERT_EQ(0, rig_command(fd, SET_RED, 0) ?: rig_command(fd, FILL_CORNER, 0));
	ASSERT_EQ(0, canvas_patch(&self->canvas, 300, 300, 5, 5, RGB565_GREEN));
	board_sleep_ms(1000);
	EXPECT_EQ(100 + 25, rig_set_goal(&self->rig, self->canvas.picture) ?:
			    rig_get(&self->rig, "goal-misses"));
	close(fd);
	ASSERT_SHOWN();

	ASSERT_EQ(0, hold(other, ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_KEEP));
	ASSERT_EQ(0, rig_command(other, SET_RED, 0) ?: rig_command(other, FILL_CORNER, 0));
	close(other);
	ASSERT_EQ(0, board_write("200", "%s/refresh_ms", self->rig.dir));
	board_sleep_ms(1000);
	ASSERT_EQ(0, board_write("0", "%s/refresh_ms", self->rig.dir));
	EXPECT_EQ(100, rig_get(&self->rig, "goal-misses"));
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_SHOWN();
}

TEST_F(display, holding_the_link_silences_the_driver)
{
	int fd = rig_open_channel(&self->rig, O_RDWR);

	ASSERT_EQ(0, hold(fd, ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_LINK));
	ASSERT_EQ(0, sim("et", "clear"));
	ASSERT_EQ(0, rig_set_brightness(&self->rig, 3));
	board_sleep_ms(3000);
	EXPECT_EQ(0, rig_get(&self->rig, "bytes"));
	EXPECT_EQ(-EBUSY, rig_command(rig_open_channel(&self->rig, O_RDWR), "00", 0));

	EXPECT_EQ(0, rig_command(fd, "00 0000", ET_HMI_CMD_UNFRAMED | ET_HMI_CMD_PERSIST));
	EXPECT_TRUE(rig_reaches(&self->rig, "bytes", 2));
	close(fd);
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 3));
}

TEST_F(display, a_slow_reader_is_told_what_it_missed)
{
	int fd = rig_open_channel(&self->rig, O_RDONLY | O_NONBLOCK);
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	static struct et_hmi_frame frames[100];
	struct et_hmi_frame expected;

	EXPECT_EQ(0, poll(&ready, 1, 1500));
	EXPECT_EQ(EAGAIN, read(fd, frames, sizeof(frames)) < 0 ? errno : 0);
	EXPECT_EQ(EINVAL, read(fd, frames, sizeof(*frames) - 1) < 0 ? errno : 0);

	ASSERT_EQ(0, sim("et", "taps 50"));
	board_sleep_ms(200);
	EXPECT_EQ(1, poll(&ready, 1, 0));
	ASSERT_EQ(64 * sizeof(*frames), read(fd, frames, sizeof(frames)));
	rig_parse_frame(&expected, "72 001f 0000");
	EXPECT_EQ(0, memcmp(&expected, &frames[63], sizeof(expected)));

	ASSERT_EQ(0, sim("et", "tap 1 1"));
	board_sleep_ms(200);
	ASSERT_EQ(2 * sizeof(*frames), read(fd, frames, sizeof(frames)));
	EXPECT_EQ(ET_HMI_FRAME_OVERRUN, frames[0].flags);
	EXPECT_EQ(0, frames[1].flags);
}

TEST_F(display, bad_arguments_send_nothing)
{
	static const struct {
		int error;
		struct et_hmi_command command;
	} cases[] = {
		{ EINVAL, { .flags = 1 << 3 } },
		{ EINVAL, { .timeout_ms = ET_HMI_TIMEOUT_MAX_MS + 1 } },
		{ EINVAL, { .request.flags = 1 } },
		{ EINVAL, { .request.reserved = 1 } },
		{ EINVAL, { .reply.flags = 1 } },
		{ EINVAL, { .reply.reserved = 1 } },
		{ EINVAL, { .reply.opcode = 1 } },
		{ EINVAL, { .request.len = 1 } },
		{ EINVAL, { .flags = ET_HMI_CMD_REPLY, .request.opcode = 0x52 } },
		{ EINVAL, { .flags = ET_HMI_CMD_UNFRAMED | ET_HMI_CMD_PERSIST, .request.len = 1 } },
		{ EMSGSIZE, { .request = { 0x51, ET_HMI_PAYLOAD_MAX + 1 } } },
		{ EMSGSIZE, { .flags = ET_HMI_CMD_REPLY, .reply.len = ET_HMI_PAYLOAD_MAX + 1 } },
		{ EILSEQ, { .request = { 0xc0, 6, .payload = "\0\0\xcc\x33\xc3\x3c" } } },
		{ EACCES, { .request = { 0xe2, 1 } } },
	};
	int fd = rig_open_channel(&self->rig, O_RDWR), reader;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct et_hmi_command command = cases[i].command;

		EXPECT_EQ(cases[i].error, ioctl_errno(fd, ET_HMI_IOC_COMMAND, &command))
			TH_LOG("case %d", i);
	}
	EXPECT_EQ(EINVAL, hold(fd, ET_HMI_HOLD_KEEP));
	EXPECT_EQ(EINVAL, hold(fd, ET_HMI_HOLD_SCREEN | 1 << 3));
	EXPECT_EQ(EFAULT, ioctl_errno(fd, ET_HMI_IOC_COMMAND, NULL));
	EXPECT_EQ(EFAULT, ioctl_errno(fd, ET_HMI_IOC_INFO, NULL));
	EXPECT_EQ(EFAULT, ioctl_errno(fd, ET_HMI_IOC_HOLD, NULL));
	EXPECT_EQ(ENOTTY, ioctl_errno(fd, _IOWR(0xB9, 0x01, struct et_hmi_frame), NULL));

	reader = rig_open_channel(&self->rig, O_RDONLY);
	EXPECT_EQ(-EBADF, rig_command(reader, "52", 0));
	EXPECT_EQ(EBADF, hold(reader, ET_HMI_HOLD_SCREEN));
	EXPECT_EQ(EBADF, ioctl_errno(reader, ET_HMI_IOC_REPAINT, NULL));

	EXPECT_EQ(-EINVAL, board_write("0", "%s/repaint", self->rig.dir));
	EXPECT_EQ(-EINVAL, board_write("soon", "%s/refresh_ms", self->rig.dir));
	EXPECT_EQ(-ERANGE, board_write("86400001", "%s/refresh_ms", self->rig.dir));

	ASSERT_EQ(0, rig_command(fd, "00", 0));
	EXPECT_STREQ("", sim_text("et", "commands"));
}

TEST_F(display, other_users_are_kept_out)
{
	ASSERT_EQ(0, board_drop_privileges(false));
	EXPECT_EQ(-EACCES, rig_open_channel(&self->rig, O_RDONLY));
	EXPECT_EQ(-EACCES, rig_open_card(&self->rig));
	EXPECT_EQ(-EACCES, rig_open_input(&self->rig, "Touchscreen"));
	EXPECT_EQ(-EACCES, rig_set_brightness(&self->rig, 1));
	EXPECT_EQ(-EACCES, board_write("1", "%s/repaint", self->rig.dir));
	EXPECT_EQ(1, board_read_long("%s/online", self->rig.dir));
}

TEST_F(display, the_group_may_draw_but_not_store)
{
	static const char * const privileged[] = {
		"90" KEY "00000000 01", "e2 01", "e3" KEY "031000", "e4" KEY, "e5" KEY,
		"e7" KEY "240101000000", "f2 f2f25aa5 01",
		"e0" KEY "031000", "9a 00", "c1 10 0000 01", "73", "7c 01", "01",
	};
	int fd;

	ASSERT_EQ(0, board_drop_privileges(true));
	fd = rig_open_channel(&self->rig, O_RDWR);
	for (int i = 0; i < ARRAY_SIZE(privileged); i++) {
		EXPECT_EQ(-EPERM, rig_command(fd, privileged[i], ET_HMI_CMD_PERSIST));
		EXPECT_EQ(i < 7 ? -EACCES : -EPERM, rig_command(fd, privileged[i], 0));
	}
	EXPECT_EQ(EPERM, hold(fd, ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_LINK));
	EXPECT_EQ(-EACCES, board_write("x", "/sys/bus/nvmem/devices/et-hmi0/nvmem"));

	EXPECT_EQ(0, rig_command(fd, "54 0000 0000 6869", 0));
	EXPECT_EQ(0, rig_set_brightness(&self->rig, 30));
	EXPECT_EQ(0, board_write("1", "%s/repaint", self->rig.dir));
	EXPECT_LE(0, rig_open_input(&self->rig, "Touchscreen"));
	EXPECT_LE(0, rig_open_input(&self->rig, "Buzzer"));
}

TEST_HARNESS_MAIN
