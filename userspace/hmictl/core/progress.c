// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include "command.h"

#define SILENT_MS	500
#define TERMINAL_MS	200	/* between updates in place */
#define LOG_MS		5000	/* between lines, when stderr is no terminal */
#define BAR		"========================"

void cli_progress_start(const struct cli *cli, struct cli_progress *progress, const char *label)
{
	*progress = (struct cli_progress){
		.label = label, .start_ms = cli_now_ms(), .quiet = cli->quiet,
	};
}

void cli_progress_update(struct cli_progress *progress, uint64_t done, uint64_t total)
{
	uint64_t now = cli_now_ms(), spent = now - progress->start_ms, left;
	int width = sizeof(BAR) - 1;
	bool terminal;

	if (progress->quiet || !done || done > total || spent < SILENT_MS ||
	    now - progress->shown_ms < TERMINAL_MS)
		return;
	terminal = isatty(STDERR_FILENO);
	if (!terminal && progress->shown && now - progress->shown_ms < LOG_MS)
		return;
	progress->shown = true;
	progress->shown_ms = now;

	left = (spent * (total - done) / done + 999) / 1000;
	if (terminal)
		fputc('\r', stderr);
	print_safely(stderr, progress->label);
	if (terminal)
		fprintf(stderr, " [%-*.*s]", width, (int)(done * width / total), BAR);
	fprintf(stderr, " %3u%%, %u:%02u left%s", (unsigned int)(done * 100 / total),
		(unsigned int)(left / 60), (unsigned int)(left % 60), terminal ? "\033[K" : "\n");
}

void cli_progress_end(struct cli_progress *progress)
{
	if (progress->shown && isatty(STDERR_FILENO))
		fputs("\r\033[K", stderr);
	progress->shown = false;
}
