// SPDX-License-Identifier: GPL-2.0-only
/* Ranges, decimals and units, as the model receives them. */
#include <math.h>

#include "fixture.h"

#define WEATHER	"/usr/share/linux-hmi/layouts/weather.yaml"

enum { OUTSIDE, HISTORY, PRESSURE, STARTS, FLOW };

static int load_weather(struct hmi_oled *oled)
{
	struct hmi_oled_layout *layout;
	int ret = hmi_oled_layout_read(WEATHER, &layout, NULL, 0);

	if (ret)
		return ret;
	ret = hmi_oled_set_layout(oled, layout);
	hmi_oled_layout_free(layout);
	return ret ?: hmi_oled_sync(oled, PATIENCE);
}

static int set(struct hmi_oled *oled, const char *item, double value)
{
	return hmi_oled_set_quantity(oled, item, value) ?: hmi_oled_sync(oled, PATIENCE);
}

OLED_TEST(quantities_become_texts_bars_and_numbers)
{
	static const struct {
		double value;
		const char *text;
	} cases[] = {
		{ -3.5, "-3.5 °C" }, { 21, "21.0 °C" }, { -0.04, "0.0 °C" },
		{ -0.05, "-0.1 °C" }, { 9.95, "10.0 °C" }, { -30, "-30.0 °C" },
		{ 50, "50.0 °C" },
	};
	static const double outside[] = { 50.001, -30.001, 65536 + 20, 1e300, -INFINITY, NAN };

	ASSERT_EQ(0, load_weather(self->oled));
	EXPECT_STREQ("0: 18 2 2 2 -- °C\n1: 11 124 22 0 0\n2: 14 2 50 0 30\n3: 17 124 2 0 12\n"
		     "4: 18 2 32 0 no sensor\n5: 5 226 2 0 1", shown("screen"));

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, set(self->oled, "outside", cases[i].value));
		EXPECT_STREQ(cases[i].text, shown("text %d", OUTSIDE));
		ASSERT_EQ(0, set(self->oled, "history", cases[i].value));
	}
	EXPECT_STREQ("33 64 37 36 50 0 100", shown("graph %d", HISTORY));

	for (size_t i = 0; i < ARRAY_SIZE(outside); i++) {
		EXPECT_EQ(-ERANGE, set(self->oled, "outside", outside[i]));
		EXPECT_EQ(-ERANGE, set(self->oled, "history", outside[i]));
	}
	EXPECT_EQ(-ERANGE, bench_set(self->oled, "starts", 1000));
	EXPECT_EQ(-ERANGE, set(self->oled, "heat", -1));

	/* A program that knows only whole numbers sets the quantity too. */
	ASSERT_EQ(0, bench_set(self->oled, "pressure", 3) ?: set(self->oled, "starts", 998.5));
	EXPECT_STREQ("14 2 50 0 100", shown("item %d", PRESSURE));
	EXPECT_STREQ("17 124 2 0 999", shown("item %d", STARTS));
}

OLED_TEST(dump_then_load_loses_nothing_and_keep_keeps_quantities)
{
	struct hmi_oled_update raw = {
		.index = PRESSURE, .fields = HMI_OLED_FIELD_VALUE, .item.value = 50,
	};
	struct hmi_oled_item *item;
	char screen[512];

	ASSERT_EQ(0, load_weather(self->oled));
	HMICTL(0, "", "set outside -3.54");
	HMICTL(2, "from -30 to 50 °C, not 51", "set outside 51");
	HMICTL(2, "such as 21.5, not '21,5'", "set outside 21,5");
	ASSERT_EQ(0, set(self->oled, "flow", 7) ?: hmi_oled_set_text(self->oled, "flow", "broken"));
	ASSERT_EQ(0, bench_ioctl(self->fd, HMI_OLED_SET_ITEM, &raw));
	ASSERT_EQ(0, set(self->oled, "history", 10) ?: set(self->oled, "history", 30));
	snprintf(screen, sizeof(screen), "%s", shown("screen"));

	HMICTL(0, "", "load --keep " WEATHER);
	EXPECT_STREQ(screen, shown("screen"));
	EXPECT_STREQ("50 75", shown("graph %d", HISTORY));

	HMICTL(0, "", "dump >/tmp/dump.yaml");
	ASSERT_EQ(0, bench_show(self->oled, ""));
	HMICTL(0, "", "load /tmp/dump.yaml");
	EXPECT_STREQ(screen, shown("screen"));
	HMICTL(0, "\"type\":\"number\",\"value\":-3.54,\"text\":\"-3.5 °C\"", "get outside --json");

	ASSERT_EQ(0, hmi_oled_get_item(self->oled, "pressure", &item));
	EXPECT_TRUE(hmi_oled_item_get_quantity(item) == 1.75);
	EXPECT_STREQ("bar", hmi_oled_item_get_unit(item));
	hmi_oled_item_free(item);
	ASSERT_EQ(0, hmi_oled_get_item(self->oled, "flow", &item));
	EXPECT_TRUE(isnan(hmi_oled_item_get_quantity(item)));
	hmi_oled_item_free(item);
}

OLED_TEST(bad_notes_change_nothing)
{
	static const struct {
		struct hmi_oled_note note;
		int error;
	} cases[] = {
		{ { .flags = 0x10 }, -EINVAL },
		{ { .flags = HMI_OLED_NOTE_VALUE }, -EINVAL },
		{ { .reserved[3] = 1 }, -EINVAL },
		{ { .from_page = HMI_OLED_PAGES }, -EINVAL },
		{ { .from_index = HMI_OLED_ITEMS }, -EINVAL },
		{ { .flags = HMI_OLED_NOTE_QUANTITY }, -ERANGE },
		{ { .flags = HMI_OLED_NOTE_QUANTITY, .max = INT64_MAX }, -ERANGE },
		{ { .flags = HMI_OLED_NOTE_QUANTITY, .max = 1, .value = 2 }, -ERANGE },
		{ { .flags = HMI_OLED_NOTE_QUANTITY, .max = 1, .decimals = 7 }, -ERANGE },
	};
	static struct hmi_oled_page page = { .items[0].type = HMI_OLED_GRAPH };
	static struct hmi_oled_notes notes;
	struct hmi_oled_noted_pages pages = {
		.pages = { .pages = (uintptr_t)&page, .count = 1 }, .notes = (uintptr_t)&notes,
	};
	struct hmi_oled_noted_item item = { .update.fields = HMI_OLED_FIELD_VALUE };

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		notes.items[0] = cases[i].note;
		EXPECT_EQ(cases[i].error, bench_ioctl(self->fd, HMI_OLED_SET_NOTED_PAGES, &pages));
	}
	EXPECT_EQ(-EINVAL, bench_ioctl(self->fd, HMI_OLED_SET_NOTED_ITEM, &item));

	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
}

TEST_HARNESS_MAIN
