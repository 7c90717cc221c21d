// SPDX-License-Identifier: MIT
/*
 * What the machine must not forget if the program is killed: how much is in the
 * cup, and what has been used. It is one line of text in the directory that
 * systemd names in RUNTIME_DIRECTORY. Without that variable nothing is kept.
 */
#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "coffee.h"

#define VERSION		1

/* The numbers on the line. The stocks are in millionths. */
enum { FORMAT, STAGE, DRINK, LEVEL, POURED, WANTED, CUPS, STOCK, NUMBERS = STOCK + STOCKS };

static bool find_file(char path[PATH_MAX], const char *name)
{
	const char *directory = getenv("RUNTIME_DIRECTORY");

	return directory && snprintf(path, PATH_MAX, "%s/%s", directory, name) < PATH_MAX;
}

/* The file is replaced in one step, so a kill leaves either the old one or the new one. */
void machine_save(const struct machine *machine)
{
	char path[PATH_MAX], draft[PATH_MAX];
	FILE *file;

	if (!find_file(path, "machine") || !find_file(draft, "machine.new"))
		return;

	file = fopen(draft, "we");
	if (!file)
		err(1, "%s", draft);
	fprintf(file, "%d %d %d %d %d %d %d", VERSION, machine->stage, machine_selection(machine),
		machine->level, machine->poured_ml, machine->wanted_ml, machine->cups);
	for (int i = 0; i < STOCKS; i++)
		fprintf(file, " %.0f", machine->stock[i] * 1e6);
	fputc('\n', file);
	if (fclose(file) || rename(draft, path))
		err(1, "%s", path);
}

static bool parse(const char *line, int numbers[NUMBERS])
{
	for (int i = 0; i < NUMBERS; i++) {
		char *end;
		long number = strtol(line, &end, 10);

		if (end == line || number < 0 || number > 1000000)
			return false;
		numbers[i] = (int)number;
		line = end;
	}
	return numbers[FORMAT] == VERSION && numbers[STAGE] <= SERVED && numbers[DRINK] < DRINKS &&
	       numbers[LEVEL] >= 1 && numbers[LEVEL] <= 3 && numbers[WANTED];
}

void machine_load(struct machine *machine)
{
	char path[PATH_MAX], line[128];
	int numbers[NUMBERS];
	FILE *file;
	bool good;

	file = find_file(path, "machine") ? fopen(path, "re") : NULL;
	if (!file)
		return;
	good = fgets(line, sizeof(line), file) && parse(line, numbers);
	fclose(file);
	if (!good) {
		warnx("%s is not this program's; starting afresh", path);
		return;
	}

	machine_choose(machine, numbers[DRINK]);
	machine->stage = numbers[STAGE];
	machine->level = numbers[LEVEL];
	machine->poured_ml = numbers[POURED];
	machine->wanted_ml = numbers[WANTED];
	machine->cups = numbers[CUPS];
	for (int i = 0; i < STOCKS; i++)
		machine->stock[i] = numbers[STOCK + i] / 1e6;
}
