// SPDX-License-Identifier: GPL-2.0-only
/* The socket on which a model takes commands. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "client.h"
#include "internal.h"

static const struct sim_model *model;
static const struct sim_command *tables[3];
static struct sockaddr_un address;
static FILE *answer;
static bool quitting;

void sim_write(const void *data, size_t size)
{
	fwrite(data, 1, size, answer ?: stderr);
}

void sim_printf(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(answer ?: stderr, format, args);
	va_end(args);
}

int sim_fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(answer ?: stderr, format, args);
	va_end(args);
	sim_write("\n", 1);
	return -1;
}

int sim_parse_long(const char *text, long low, long high, long *value)
{
	char *end;

	errno = 0;
	*value = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	if (errno || end == text || *end || *value < low || *value > high)
		return sim_fail("'%s' is not a number from %ld to %ld", text, low, high);
	return 0;
}

int sim_parse_bool(const char *text, bool *value)
{
	if (!strcmp(text, "on") || !strcmp(text, "1"))
		*value = true;
	else if (!strcmp(text, "off") || !strcmp(text, "0"))
		*value = false;
	else
		return sim_fail("'%s' is neither on nor off", text);
	return 0;
}

static int help(int argc, char **argv)
{
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		for (const struct sim_command *command = tables[i]; command->name; command++)
			sim_printf("%s %s\n\t%s\n", command->name, command->usage, command->help);
	return 0;
}

static int save_png(int argc, char **argv)
{
	cairo_surface_t *picture = model->draw();
	cairo_status_t status = cairo_surface_write_to_png(picture, argv[0]);

	cairo_surface_destroy(picture);
	return status ? sim_fail("%s: %s", argv[0], cairo_status_to_string(status)) : 0;
}

static int quit(int argc, char **argv)
{
	unlink(address.sun_path);
	quitting = true;
	return 0;
}

static const struct sim_command common_commands[] = {
	{ "png", "FILE", "save what the device shows", save_png },
	{ "help", "", "list the commands", help },
	{ "quit", "", "end the model", quit },
	{}
};

static int required_arguments(const char *usage)
{
	int count = 0, depth = 0;

	for (const char *p = usage; *p; p++) {
		depth += (*p == '[') - (*p == ']');
		if (!depth && *p != ' ' && *p != ']' && (p == usage || p[-1] == ' '))
			count++;
	}
	return count;
}

static int dispatch(int argc, char **argv)
{
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		for (const struct sim_command *command = tables[i]; command->name; command++) {
			if (strcmp(command->name, argv[0]) != 0)
				continue;
			if (argc - 1 < required_arguments(command->usage))
				return sim_fail("usage: %s %s", command->name, command->usage);
			return command->run(argc - 1, argv + 1);
		}
	}
	return sim_fail("no command '%s'; try 'help'", argv[0]);
}

static int execute(char *request, ssize_t size)
{
	static char *argv[SIM_REQUEST_MAX + 1];
	int argc = 0;

	if (size < 1 || size > SIM_REQUEST_MAX || request[size - 1])
		return sim_fail("the request is empty, cut short or too long");

	for (char *word = request; word < request + size; word += strlen(word) + 1)
		argv[argc++] = word;
	argv[argc] = NULL;
	return dispatch(argc, argv);
}

static void serve_client(int fd, void *data)
{
	char request[SIM_REQUEST_MAX + 1], *text;
	size_t size;
	int ret;

	sim_unwatch(fd);
	answer = open_memstream(&text, &size);
	if (!answer)
		sim_die("out of memory");
	fputc('0', answer);
	ret = execute(request, read(fd, request, sizeof(request)));
	fclose(answer);
	answer = NULL;

	if (ret)
		text[0] = '1';
	send(fd, text, size, MSG_NOSIGNAL);
	free(text);
	/* The client sees the end only once the model has let go of its link. */
	if (quitting)
		exit(EXIT_SUCCESS);
	close(fd);
}

static void accept_client(int listener, void *data)
{
	int fd = accept4(listener, NULL, NULL, SOCK_CLOEXEC);

	if (fd >= 0)
		sim_watch(fd, serve_client, NULL);
}

void control_listen(const struct sim_model *served, const char *name)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	model = served;
	tables[0] = model->commands;
	tables[1] = verdict_commands;
	tables[2] = common_commands;

	mkdir(sim_directory(), 0755);
	if (fd < 0 || sim_address(name, &address))
		sim_die("cannot make a socket of that name");
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		sim_die("a model of that name is running");
	unlink(address.sun_path);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, 16))
		sim_die("%s: %s", address.sun_path, strerror(errno));
	sim_watch(fd, accept_client, NULL);
}
