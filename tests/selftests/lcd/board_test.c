// SPDX-License-Identifier: GPL-2.0-only
/* The rest of the command table, through the standard interfaces and their tools. */
#include <linux/capability.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "fixture.h"

TEST_F(fresh, backlight_class)
{
	EXPECT_EQ(1, board_read_long("/sys/class/backlight/mccmdb-1-1/max_brightness"));
	for (int on = 0; on <= 1; on++) {
		ASSERT_EQ(0, board_write(on ? "1" : "0", LCD_BRIGHTNESS));
		EXPECT_TRUE(WAIT_FOR(lcd_get("backlight") == on, 2000));
	}
	EXPECT_STREQ("1b d1\n1b d0", sim_text("lcd", "packets"));
}

TEST_F(fresh, contrast_has_12_bits)
{
	static const char *const levels[] = { "0", "4095", "2748", "600" };

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		ASSERT_EQ(0, board_write(levels[i], LCD_SYSFS "/contrast"));
		ASSERT_EQ(0, fsync(self->fd));
		EXPECT_STREQ(levels[i], sim_text("lcd", "get contrast"));
	}
	EXPECT_EQ(-ERANGE, board_write("4096", LCD_SYSFS "/contrast"));
	EXPECT_EQ(-EINVAL, board_write("-1", LCD_SYSFS "/contrast"));
	EXPECT_EQ(600, board_read_long(LCD_SYSFS "/contrast"));
}

TEST_F(fresh, sensors_reads_the_temperature)
{
	EXPECT_NE(NULL, strstr(board_output(NULL, "sensors 'mccmdb-*'"), "+23.5"));
	ASSERT_EQ(0, sim("lcd", "temperature -10.5"));
	EXPECT_NE(NULL, strstr(board_output(NULL, "sensors -u 'mccmdb-*'"), "input: -10.500"));
}

TEST_F(fresh, temperature_range_and_an_unclear_reply)
{
	static const int millidegrees[] = { -55000, -500, 0, 99900, 125000 };

	for (size_t i = 0; i < ARRAY_SIZE(millidegrees); i++) {
		ASSERT_EQ(0, sim("lcd", "temperature %.1f", millidegrees[i] / 1000.0));
		EXPECT_EQ(millidegrees[i], board_read_long(LCD_TEMPERATURE));
	}

	/* "+02,3" could be 2.3 or 23. */
	ASSERT_EQ(0, sim("lcd", "temperature-reply 2b30322c33"));
	EXPECT_EQ(EPROTO, lcd_read_error(LCD_TEMPERATURE));
	EXPECT_STREQ("2b 30 32 2c 33", board_read(LCD_SYSFS "/temperature_reply"));
	EXPECT_EQ(1, board_log_count("\"+02,3\" is not one clear temperature"));
}

TEST_F(fresh, libgpiod_tools_drive_the_lines)
{
	ASSERT_EQ(0, sim("lcd", "input 1 0") ?: sim("lcd", "input 2 1"));
	EXPECT_STREQ("0 1", board_output(NULL, "gpioget $(gpiofind IO1) 1"));
	ASSERT_EQ(0, sim("lcd", "input 1 1") ?: sim("lcd", "input 2 0") ?: sim("lcd", "pins"));
	EXPECT_STREQ("1 0",
		     board_output(NULL, "gpioset mccmdb-1-1 0=0 1=1; gpioget mccmdb-1-1 0 1"));
	EXPECT_STREQ("z0z z1z", sim_text("lcd", "pins"));
}

TEST_F(fresh, changing_direction_does_not_glitch)
{
	static const int levels[] = { 1, -1, 0, -1, 1, 0, -1 };
	int held = lcd_request_line(1, 1);

	ASSERT_GE(held, 0);
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		int request = lcd_request_line(0, levels[i]);

		ASSERT_GE(request, 0);
		if (levels[i] >= 0)
			EXPECT_EQ(levels[i], lcd_line_level(request));
		close(request);
		/* Nor does restarting the display touch the other line. */
		ASSERT_EQ(0, lcd_put(self->fd, L "I"));
	}
	EXPECT_STREQ("z1z0z10z z1", sim_text("lcd", "pins"));
}

TEST_F(fresh, eeprom_is_written_only_where_it_differs)
{
	int nvmem = open(LCD_NVMEM, O_RDWR);
	long writes = lcd_get("eeprom-writes");
	uint8_t data[256], again[257];

	ASSERT_EQ(0, sim("lcd", "eeprom 26 001b80") ?: sim("lcd", "eeprom 255 5a"));
	ASSERT_EQ(256, read(nvmem, data, sizeof(data)));
	EXPECT_EQ(0, memcmp(data + 26, "\x00\x1b\x80", 3));
	EXPECT_EQ(0x5a, data[255]);

	data[0x1b] = 0x42;
	data[0x1c] = 0x1b;
	data[255] = 0;
	ASSERT_EQ(256, pwrite(nvmem, data, sizeof(data), 0));
	EXPECT_EQ(writes + 3, lcd_get("eeprom-writes"));
	EXPECT_EQ(0x42, sim_long("lcd", "eeprom 0x1b"));
	EXPECT_EQ(0x1b, sim_long("lcd", "eeprom 0x1c"));
	EXPECT_EQ(56, pread(nvmem, again, sizeof(again), 200));
	EXPECT_EQ(0, memcmp(data + 200, again, 56));
	EXPECT_EQ(-1, pwrite(nvmem, data, 1, 256));
}

TEST_F(fresh, eeprom_writes_are_read_back)
{
	ASSERT_EQ(0, sim("lcd", "eeprom 9 ffffff") ?: sim("lcd", "fault worn 10"));
	EXPECT_EQ(-1, pwrite(open(LCD_NVMEM, O_WRONLY), "abc", 3, 9));
	EXPECT_EQ(EIO, errno);
	EXPECT_EQ(1, board_log_count("EEPROM byte 10 holds 0xff after writing 0x62"));
}

TEST_F(fresh, settings_keep_the_other_bits)
{
	long writes = lcd_get("eeprom-writes");

	ASSERT_EQ(0, sim("lcd", "eeprom 0 a4"));
	EXPECT_STREQ("0", board_read(LCD_SYSFS "/startup_logo"));
	EXPECT_STREQ("oled", board_read(LCD_SYSFS "/display_type"));

	EXPECT_EQ(0, board_write("1", LCD_SYSFS "/startup_logo"));
	EXPECT_EQ(0xa5, sim_long("lcd", "eeprom 0"));
	EXPECT_EQ(0, board_write("lcd", LCD_SYSFS "/display_type"));
	EXPECT_EQ(0, board_write("lcd\n", LCD_SYSFS "/display_type"));
	EXPECT_EQ(0, board_write("0", LCD_SYSFS "/startup_logo"));
	EXPECT_EQ(-EINVAL, board_write("vfd", LCD_SYSFS "/display_type"));
	EXPECT_EQ(writes + 3, lcd_get("eeprom-writes"));

	/* A damaged reading must not be written back. */
	ASSERT_EQ(0, sim("lcd", "fault garble"));
	EXPECT_EQ(-EPROTO, board_write("1", LCD_SYSFS "/startup_logo"));
	EXPECT_EQ(0xa6, sim_long("lcd", "eeprom 0"));
}

enum user { TOP_ROW, BOTTOM_ROW, SENSOR, INPUT, OUTPUT, EEPROM, USERS };

/* One round of one user; true if it saw just what it should. */
static bool use(enum user user, int round)
{
	char text[64], back[2];
	bool good;
	int fd;

	switch (user) {
	case SENSOR:
		return board_read_long(LCD_TEMPERATURE) == 23500;
	case INPUT:
	case OUTPUT:
		fd = lcd_request_line(user == OUTPUT, user == OUTPUT ? round % 2 : -1);
		good = lcd_line_level(fd) == (user == OUTPUT ? round % 2 : 1);
		break;
	case EEPROM:
		fd = open(LCD_NVMEM, O_RDWR);
		text[0] = (char)round;
		text[1] = 0x1b;
		good = pwrite(fd, text, 2, 100) == 2 && pread(fd, back, 2, 100) == 2 &&
		       !memcmp(text, back, 2);
		break;
	default:
		fd = open("/dev/lcd0", O_RDWR);
		snprintf(text, sizeof(text), L "x0y%d;row %d round %d", user, user, round);
		good = !lcd_put(fd, text);
		board_sleep_ms(20);
	}
	close(fd);
	return good;
}

TEST_F(fresh, concurrent_users_never_mix)
{
	int status;

	ASSERT_EQ(0, sim("lcd", "input 1 1"));
	for (enum user user = 0; user < USERS; user++) {
		if (fork())
			continue;
		for (int round = 0; round < 10; round++)
			if (!use(user, round))
				_exit(1 + (int)user);
		_exit(0);
	}
	for (int i = 0; i < USERS; i++) {
		ASSERT_LT(0, wait(&status));
		EXPECT_EQ(0, status);
	}

	EXPECT_STREQ("row 0 round 9|row 1 round 9", lcd_glass());
	EXPECT_STREQ("z z0101010101", sim_text("lcd", "pins"));
	EXPECT_EQ(0, board_log_count("mccmdb"));
}

TEST_F(fresh, other_users_can_change_nothing)
{
	ASSERT_EQ(0, board_sh("udevadm settle"));
	ASSERT_EQ(0, board_drop_privileges(false));
	EXPECT_EQ(-EACCES, board_write("x", "/dev/lcd0"));
	EXPECT_EQ(-EACCES, lcd_request_line(0, 1));
	EXPECT_EQ(-EACCES, board_write("0", LCD_BRIGHTNESS));
	EXPECT_EQ(-EACCES, board_write("0", LCD_SYSFS "/contrast"));
	EXPECT_EQ(-EACCES, board_write("8x1", LCD_SYSFS "/geometry"));
	EXPECT_EQ(EACCES, lcd_read_error(LCD_NVMEM));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, group_hmi_has_all_but_the_eeprom)
{
	ASSERT_EQ(0, board_sh("udevadm settle"));
	ASSERT_EQ(0, board_drop_privileges(true));
	EXPECT_EQ(0, board_write("x", "/dev/hmi/lcd"));
	EXPECT_GE(lcd_request_line(0, -1), 0);
	EXPECT_EQ(0, board_write("0", LCD_BRIGHTNESS));
	EXPECT_EQ(0, board_write("600", LCD_SYSFS "/contrast"));
	EXPECT_EQ(0, board_write("8x1", LCD_SYSFS "/geometry"));
	EXPECT_EQ(0, board_write("0", LCD_SYSFS "/refresh_interval_ms"));
	EXPECT_EQ(-EACCES, board_write("x", LCD_NVMEM));
	EXPECT_EQ(-EACCES, board_write("1", LCD_SYSFS "/startup_logo"));
	EXPECT_EQ(-EACCES, board_write("oled", LCD_SYSFS "/display_type"));
}

TEST_F(fresh, settings_need_cap_sys_rawio)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[2] = { };

	ASSERT_EQ(0, syscall(SYS_capset, &header, none));
	EXPECT_EQ(-EPERM, board_write("1", LCD_SYSFS "/startup_logo"));
	EXPECT_EQ(-EPERM, board_write("oled", LCD_SYSFS "/display_type"));
}

TEST_HARNESS_MAIN
