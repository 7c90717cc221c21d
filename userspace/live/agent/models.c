// SPDX-License-Identifier: GPL-2.0-only
/* Asking the models what they show and what they have counted. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "agent.h"
#include "sim/client.h"

int model_ask(const char *words, char **answer, size_t *size)
{
	char request[128], *command;
	int len = snprintf(request, sizeof(request), "%s", words);

	*answer = NULL;
	command = strchr(request, ' ');
	if (!command || len >= (int)sizeof(request))
		return -1;
	for (int i = 0; i < len; i++)
		if (request[i] == ' ')
			request[i] = '\0';
	return sim_request(request, command + 1, request + len - command, answer, size);
}

void models_send_looks(void)
{
	static const char *const requests[] = {
		[LIVE_ET] = "et look", [LIVE_KNOB] = "knob look", [LIVE_LCD] = "lcd look",
		[LIVE_OLED] = "oled look",
	};
	static struct {
		char *bytes;
		size_t size;
	} last[ARRAY_SIZE(requests)];

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		size_t size;
		char *look;

		if (model_ask(requests[i], &look, &size) ||
		    (size == last[i].size && !memcmp(look, last[i].bytes, size))) {
			free(look);
			continue;
		}
		port_send(LIVE_LOOK, i, look, size);
		free(last[i].bytes);
		last[i].bytes = look;
		last[i].size = size;
	}
}

static void add_lines(FILE *status, const char *prefix, char *text)
{
	for (char *line; (line = strsep(&text, "\n"));)
		if (*line)
			fprintf(status, "%s%s\n", prefix, line);
}

static void add_answer(FILE *status, const char *prefix, const char *request)
{
	char *answer;
	size_t size;

	if (!model_ask(request, &answer, &size))
		add_lines(status, prefix, answer);
	free(answer);
}

static void add_file(FILE *status, const char *prefix, const char *pattern)
{
	char text[1024];
	glob_t found;
	FILE *file;

	if (glob(pattern, GLOB_NOSORT, NULL, &found))
		return;
	file = fopen(found.gl_pathv[0], "re");
	globfree(&found);
	if (!file)
		return;
	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	fclose(file);
	add_lines(status, prefix, text);
}

void models_send_status(const char *traced)
{
	static const char *const requests[][2] = {
		{ "et.wire-busy-ns ", "et get wire-busy-ns" }, { "et.bytes ", "et get bytes" },
		{ "et.beeps ", "et get beeps" }, { "et.baud ", "et get line-baud" },
		{ "et.powered ", "et get power" }, { "et.noise ", "et get noise" },
		{ "knob.", "knob get" }, { "lcd.", "lcd get" }, { "oled.", "oled get" },
	}, *const files[][2] = {
		{ "et.online ", "/sys/class/misc/et-hmi0/device/online" },
		{ "et.", "/sys/kernel/debug/dri/*/stats" },
		{ "knob.online ", "/sys/bus/serial/drivers/de-cb480/serial*/online" },
		{ "lcd.online ", "/sys/class/misc/lcd0/device/online" },
		{ "lcd.latency_us ", "/sys/class/misc/lcd0/device/statistics/latency_us" },
		{ "oled.latency_us ", "/sys/bus/platform/devices/oled/statistics/latency_us" },
		{ "oled.online ", "/sys/bus/platform/devices/oled/online" },
		{ "oled.tx-frames ", "/sys/class/net/can0/statistics/tx_packets" },
		{ "oled.rx-frames ", "/sys/class/net/can0/statistics/rx_packets" },
		{ "panel.", "/sys/devices/platform/test-panel/state" },
	};
	struct timespec now;
	size_t size;
	char *text;
	FILE *status = open_memstream(&text, &size);

	if (!status)
		return;
	clock_gettime(CLOCK_MONOTONIC, &now);
	fprintf(status, "guest-ms %lld\ntraced %s\n", now.tv_sec * 1000LL + now.tv_nsec / 1000000,
		traced);
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		add_answer(status, requests[i][0], requests[i][1]);
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		add_file(status, files[i][0], files[i][1]);

	if (!fclose(status))
		port_send(LIVE_VALUE, LIVE_STATUS, text, size);
	free(text);
}
