// SPDX-License-Identifier: GPL-2.0-only
/* The settings of "hmictl attach": as options, in a saved file and as properties. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "hmictl/attach/saved.h"

#define SAMPLE		TOP "/tests/unit/attach/version-1.conf"
#define BINDINGS	TOP "/Documentation/devicetree/bindings/"

static char *printed(const struct settings *settings)
{
	char *text = NULL;
	size_t size;
	FILE *file = open_memstream(&text, &size);

	settings_print(settings, file);
	fclose(file);
	return text;
}

static int read_text(const char *text, struct settings *settings)
{
	char path[] = "/tmp/attach-XXXXXX";
	int fd = mkstemp(path), ret;

	assert_int_equal(write(fd, text, strlen(text)), strlen(text));
	close(fd);
	ret = saved_read(path, settings);
	unlink(path);
	return ret;
}

static void expect_property(const struct hmi_tty_property *property, const char *name,
			    uint32_t type, const void *value, size_t size)
{
	assert_string_equal(property->name, name);
	assert_int_equal(property->type, type);
	assert_int_equal(property->size, size);
	if (size)
		/* NOLINTNEXTLINE(performance-no-int-to-ptr): that is how the ioctl takes it */
		assert_memory_equal((const void *)(uintptr_t)property->value, value, size);
}

static void a_file_of_version_1_becomes_the_right_properties(void **state)
{
	static const uint32_t baud = 921600, rotation = 270, area[] = { 256, 4096 };
	static const uint32_t keymap[] = { 1, 59, 65535, 60 };
	static const char files[] = "et-hmi/first page.etp\0second.etp";
	struct hmi_tty_property got[SETTINGS_MAX];
	struct settings settings;

	assert_int_equal(saved_kind(SAMPLE), HMI_KIND_ET);
	assert_int_equal(saved_read(SAMPLE, &settings), CLI_OK);
	assert_int_equal(settings_number(&settings, "console"), 3);
	assert_int_equal(settings_to_properties(&settings, got), 8);
	expect_property(&got[0], "label", HMI_TTY_STRING, "front", 6);
	expect_property(&got[1], "current-speed", HMI_TTY_U32, &baud, 4);
	expect_property(&got[2], "eastet,checksum", HMI_TTY_FLAG, NULL, 0);
	expect_property(&got[3], "eastet,busy-line", HMI_TTY_STRING, "cts-inverted", 13);
	expect_property(&got[4], "rotation", HMI_TTY_U32, &rotation, 4);
	expect_property(&got[5], "firmware-name", HMI_TTY_STRING, files, sizeof(files));
	expect_property(&got[6], "eastet,preset-keymap", HMI_TTY_U32, keymap, sizeof(keymap));
	expect_property(&got[7], "eastet,database", HMI_TTY_U32, area, sizeof(area));
	settings_free(&settings);
}

static void an_edited_file_reads_as_it_was_meant(void **state)
{
	static const char edited[] =
		"\xef\xbb\xbf# mine\r\n\r\n kind = ET \r\n\trtc\r\nbusy-line= DSR\r\n"
		"keypad-keymap=0=KEY_ENTER, 0x10 = 1\r\n"
		"keypad-keymap=2=3\r\nrotation=0\r\nrotation=90";
	struct settings settings;
	char *text;

	assert_int_equal(read_text(edited, &settings), CLI_OK);
	text = printed(&settings);
	assert_string_equal(text, "busy-line=dsr\nrotation=90\nkeypad-keymap=0=28,16=1,2=3\nrtc\n");
	free(text);
	settings_free(&settings);
}

static void what_could_be_misread_is_refused(void **state)
{
	static const char *const texts[] = {
		"", "rtc\nkind=et", "kind=oled", "version=2\nkind=et", "kind=et\nbaud=9600",
		"kind=et\nrtc=no", "kind=et\nrotation", "kind=et\nrotation=45", "kind=knob\nrtc",
		"kind=et\ncurrent-speed=115,200", "kind=et\nbusy-line=dtr", "kind=et\nio0-line=cts",
		"kind=et\nlabel=../x", "kind=et\ndatabase=16", "kind=et\ndatabase=16,0",
		"kind=et\npreset-keymap=1", "kind=et\nkeypad-keymap=256=1",
		"kind=et\npreset-keymap=1=KEY_NONESUCH", "kind=et\nfirmware-name=/tmp/a.etp",
		"kind=knob\nkeycodes=1,2",
	};
	struct settings settings;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		if (read_text(texts[i], &settings) != CLI_BAD_INPUT)
			fail_msg("'%s' was taken", texts[i]);
		settings_free(&settings);
	}
}

static bool is_option(const char *name)
{
	for (const struct cli_option *option = settings_options; option->name; option++)
		if (!strcmp(option->name, name))
			return true;
	return false;
}

/* Supplies and GPIOs refer to other nodes, which an attached device does not have. */
static void check_binding(const char *path)
{
	FILE *file = fopen(path, "re");
	char line[256], name[64];
	bool in_properties = false;
	int checked = 0;

	assert_non_null(file);
	while (fgets(line, sizeof(line), file)) {
		if (line[0] != ' ' && line[0] != '\n')
			in_properties = !strcmp(line, "properties:\n");
		if (!in_properties || strspn(line, " ") != 2 || sscanf(line, " %63[^:]", name) != 1)
			continue;
		if (!strcmp(name, "compatible") || strstr(name, "-supply") ||
		    strstr(name, "-gpios"))
			continue;

		if (!is_option(strchr(name, ',') ? strchr(name, ',') + 1 : name))
			fail_msg("%s has no option in hmictl/attach/settings.c", name);
		checked++;
	}
	fclose(file);
	assert_true(checked > 1);
}

static void each_property_of_the_bindings_has_an_option(void **state)
{
	check_binding(BINDINGS "display/eastet,et-t640480.yaml");
	check_binding(BINDINGS "input/display-elektronik,cb-480480b.yaml");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_file_of_version_1_becomes_the_right_properties),
		cmocka_unit_test(an_edited_file_reads_as_it_was_meant),
		cmocka_unit_test(what_could_be_misread_is_refused),
		cmocka_unit_test(each_property_of_the_bindings_has_an_option),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
