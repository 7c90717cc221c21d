// SPDX-License-Identifier: GPL-2.0-only
/* What the ioctls accept, and from whom. */
#include <stddef.h>

#include "fixture.h"

static struct hmi_oled_page page;

/* A request that is valid as it stands, and where its reserved bytes are. */
#define REQUEST(request, type, ...) {						\
	request, &(struct type){ __VA_ARGS__ }, offsetof(struct type, reserved),	\
	sizeof(((struct type *)0)->reserved)					\
}

OLED_TEST(reserved_bytes_sizes_and_pointers_are_checked)
{
	const struct {
		unsigned long number;
		void *arg;
		size_t reserved, count;
	} requests[] = {
		REQUEST(HMI_OLED_SET_PAGES, hmi_oled_pages, .pages = (uintptr_t)&page, .count = 1),
		REQUEST(HMI_OLED_GET_PAGE, hmi_oled_pages, .pages = (uintptr_t)&page, .count = 1),
		REQUEST(HMI_OLED_SET_ITEM, hmi_oled_update, .fields = HMI_OLED_FIELD_SHAPE),
		REQUEST(HMI_OLED_GET_ITEM, hmi_oled_update),
		REQUEST(HMI_OLED_SHOW_PAGE, hmi_oled_setting),
		REQUEST(HMI_OLED_SET_BACKGROUND, hmi_oled_setting),
		REQUEST(HMI_OLED_SET_MODE, hmi_oled_setting, .value = 1),
		REQUEST(HMI_OLED_LISTEN, hmi_oled_setting),
		REQUEST(HMI_OLED_SET_CLOCK, hmi_oled_clock, .seconds = 1000000000),
		REQUEST(HMI_OLED_BEEP, hmi_oled_beep, .cycles = 1, .high = 1),
		REQUEST(HMI_OLED_SYNC, hmi_oled_sync, .timeout_ms = PATIENCE),
		REQUEST(HMI_OLED_SDO, hmi_oled_sdo, .index = 0x1000, .size = 4),
	};

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		uint8_t *reserved = (uint8_t *)requests[i].arg + requests[i].reserved;

		for (size_t byte = 0; byte < requests[i].count; byte++) {
			reserved[byte] = 1;
			EXPECT_EQ(-EINVAL,
				  bench_ioctl(self->fd, requests[i].number, requests[i].arg));
			reserved[byte] = 0;
		}
		EXPECT_EQ(0, bench_ioctl(self->fd, requests[i].number, requests[i].arg));
		EXPECT_EQ(-EFAULT, bench_ioctl(self->fd, requests[i].number, NULL));
		EXPECT_EQ(-ENOTTY, bench_ioctl(self->fd, requests[i].number + (4 << _IOC_SIZESHIFT),
					       requests[i].arg));
	}
}

#define RESULT(request, type, ...) bench_ioctl(self->fd, request, &(struct type){ __VA_ARGS__ })
#define SET_ITEM(...) RESULT(HMI_OLED_SET_ITEM, hmi_oled_update, __VA_ARGS__)
#define SHAPE(...) SET_ITEM(.fields = HMI_OLED_FIELD_SHAPE, .item = { __VA_ARGS__ })

OLED_TEST(bad_values_change_nothing)
{
	long writes;

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	writes = seen("writes");

	EXPECT_EQ(-EINVAL, SHAPE(.type = 1));
	EXPECT_EQ(-EINVAL, SHAPE(.type = 21));
	EXPECT_EQ(-EINVAL,
		  SHAPE(.type = HMI_OLED_TEXT, .name = "exactly thirty-two bytes of name"));
	EXPECT_EQ(-EINVAL, SHAPE(.type = HMI_OLED_TEXT, .reserved[2] = 1));
	EXPECT_EQ(-ERANGE, SHAPE(.type = HMI_OLED_TEXT, .x = 256));
	EXPECT_EQ(-ERANGE, SHAPE(.type = HMI_OLED_TEXT, .y = -1));
	EXPECT_EQ(-ERANGE, SHAPE(.type = HMI_OLED_TEXT, .style = 3));
	EXPECT_EQ(-ERANGE, SET_ITEM(.index = 2, .fields = HMI_OLED_FIELD_VALUE, .item.value = 2));
	EXPECT_EQ(-EINVAL, SET_ITEM(.index = 64, .fields = HMI_OLED_FIELD_VALUE));
	EXPECT_EQ(-EINVAL, SET_ITEM(.page = 32, .fields = HMI_OLED_FIELD_VALUE));
	EXPECT_EQ(-ENOENT, SET_ITEM(.page = 31, .fields = HMI_OLED_FIELD_VALUE));
	EXPECT_EQ(-EINVAL, SET_ITEM(.fields = 8));
	EXPECT_EQ(-EINVAL, RESULT(HMI_OLED_SET_MODE, hmi_oled_setting, .value = 2));
	EXPECT_EQ(-EINVAL, RESULT(HMI_OLED_SHOW_PAGE, hmi_oled_setting, .value = 32));
	EXPECT_EQ(-ERANGE, RESULT(HMI_OLED_SET_BACKGROUND, hmi_oled_setting, .value = 256));
	EXPECT_EQ(-ERANGE, RESULT(HMI_OLED_SET_CLOCK, hmi_oled_clock, .seconds = -1));
	EXPECT_EQ(-EINVAL, RESULT(HMI_OLED_SYNC, hmi_oled_sync, .flags = 4));
	EXPECT_EQ(-EINVAL, RESULT(HMI_OLED_SDO, hmi_oled_sdo, .flags = 4));
	EXPECT_EQ(-EINVAL, RESULT(HMI_OLED_SDO, hmi_oled_sdo, .size = 101));
	EXPECT_EQ(-EINVAL, RESULT(HMI_OLED_SET_PAGES, hmi_oled_pages, .count = 33));
	EXPECT_EQ(-EFAULT, RESULT(HMI_OLED_SET_PAGES, hmi_oled_pages, .count = 1));

	page.items[63] = (struct hmi_oled_slot){ .type = HMI_OLED_BATTERY, .value = 101 };
	EXPECT_EQ(-ERANGE, RESULT(HMI_OLED_SET_PAGES, hmi_oled_pages, .pages = (uintptr_t)&page,
				  .count = 1));

	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(writes, seen("writes"));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
}

OLED_TEST(the_status_holds_nothing_but_its_fields)
{
	struct hmi_oled_status status, expected = {
		.flags = HMI_OLED_INFO_ONLINE, .pages = 1, .node_id = 0x7b, .items = 64,
		.stored_pages = 2, .mode = HMI_OLED_MODE_RUN, .model = "WLEP02566400DGAAASA00",
	};

	memset(&status, 0xa5, sizeof(status));
	ASSERT_EQ(0, bench_ioctl(self->fd, HMI_OLED_GET_STATUS, &status));
	EXPECT_EQ(0, memcmp(&expected, &status, sizeof(status)));
}

OLED_TEST(a_read_only_descriptor_changes_nothing)
{
	static const unsigned long requests[] = {
		HMI_OLED_SET_PAGES, HMI_OLED_SET_ITEM, HMI_OLED_SHOW_PAGE, HMI_OLED_SET_BACKGROUND,
		HMI_OLED_SET_MODE, HMI_OLED_SET_CLOCK, HMI_OLED_BEEP, HMI_OLED_SDO,
		HMI_OLED_SET_NOTED_PAGES, HMI_OLED_SET_NOTED_ITEM,
	};
	struct hmi_oled_sync redraw = { .flags = HMI_OLED_SYNC_REDRAW };
	int fd = open("/dev/hmi/oled", O_RDONLY);

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		EXPECT_EQ(-EBADF, bench_ioctl(fd, requests[i], &page));
	EXPECT_EQ(-EBADF, bench_ioctl(fd, HMI_OLED_SYNC, &redraw));
	EXPECT_EQ(0, bench_ioctl(fd, HMI_OLED_GET_ITEM, &(struct hmi_oled_update){ }));
}

TEST(others_are_shut_out)
{
	static const char *const nodes[] = {
		"/dev/hmi/oled", "/dev/hmi/oled-touch", "/dev/hmi/oled-buzzer",
	};

	ASSERT_EQ(0, board_drop_privileges(false));
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		EXPECT_EQ(-1, open(nodes[i], O_RDONLY));
		EXPECT_EQ(EACCES, errno);
	}
	EXPECT_EQ(-EACCES, board_write("1", DISPLAY "/backlight/*/brightness"));
}

TEST(group_hmi_may_draw_but_not_use_the_bus)
{
	struct hmi_oled_item *item;
	struct hmi_oled *oled;
	uint8_t data[4];

	hmi_oled_close(bench_reset());
	ASSERT_EQ(0, board_drop_privileges(true));
	oled = bench_open(NULL);

	EXPECT_EQ(0, bench_show(oled, PANEL_ITEMS));
	ASSERT_EQ(0, hmi_oled_get_item(oled, "words", &item));
	EXPECT_STREQ("A line of several segments", hmi_oled_item_get_text(item));
	EXPECT_EQ(0, board_write("50", DISPLAY "/backlight/*/brightness"));
	EXPECT_LE(0, open("/dev/hmi/oled-touch", O_RDONLY));
	EXPECT_LE(0, open("/dev/hmi/oled-buzzer", O_WRONLY));

	EXPECT_EQ(-EPERM, hmi_oled_sdo_read(oled, 0x1000, 0, data, sizeof(data), 0, 0));
	EXPECT_EQ(-EPERM, hmi_oled_sdo_write(oled, 0x1010, 1, "save", 4, 0, HMI_OLED_FORCE));
	EXPECT_EQ(-EACCES, board_write("1", DISPLAY "/touch_node_id"));
	EXPECT_EQ(-EACCES, hmi_oled_bind("can0", 1));
}

TEST_HARNESS_MAIN
