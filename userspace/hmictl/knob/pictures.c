// SPDX-License-Identifier: GPL-2.0-only
/* hmictl knob pictures: prepares a folder for the vendor's picture converter. */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pictures.h"

#define FITS		"contain|cover|stretch|center"
#define BMP_FOLDER	"BMP_FILE"
#define DATA_FOLDER	"BMP_DATA"	/* the converter needs it to exist */
#define PREVIEW		"preview.png"
#define PICTURE_EXTENSIONS " png jpg jpeg bmp "
#define LONGEST_SUFFIX	sizeof("/" BMP_FOLDER "/000.BMP")

/* Section 12.1 of the datasheet */
static const struct knob_picture screens[] = {
	{ "000", "welcome" }, { "001", "standby" },
	{ "101", "select-0" }, { "102", "select-1" }, { "103", "select-2" },
	{ "104", "select-3" }, { "105", "select-4" }, { "106", "select-5" },
	{ "201", "level-1" }, { "202", "level-2" }, { "203", "level-3" },
	{ "301", "running-1" }, { "302", "running-2" },
	{ "303", "running-3" }, { "304", "running-4" },
	{ "401", "finish" },
	{ "501", "run-countdown-1" }, { "502", "run-countdown-2" }, { "503", "run-countdown-3" },
	{ "504", "run-countdown-4" }, { "505", "run-countdown-5" },
	{ "601", "cup-countdown-1" }, { "602", "cup-countdown-2" }, { "603", "cup-countdown-3" },
	{ "604", "cup-countdown-4" }, { "605", "cup-countdown-5" },
};

struct job {
	struct cli *cli;
	const char *input, *output;
	struct dirent **files;
	int num_files;
	struct knob_picture pictures[ARRAY_SIZE(screens)];
	size_t found;
};

#define for_each_picture(p, job) \
	for (struct knob_picture *(p) = (job)->pictures; \
	     (p) < (job)->pictures + ARRAY_SIZE(screens); (p)++)

/* "101.png", "101 espresso.JPG" and "Select_0.png" all name screen 101. */
static bool names_screen(const char *file, const struct knob_picture *screen)
{
	const char *word = screen->purpose;

	if (!strncmp(file, screen->number, 3))
		return !isalnum((unsigned char)file[3]);

	for (; *word; word++, file++)
		if (tolower((unsigned char)*file) != *word &&
		    !(*word == '-' && (*file == '_' || *file == ' ')))
			return false;

	return !*file || *file == '.';
}

static struct knob_picture *screen_of(struct job *job, const char *file)
{
	for_each_picture(picture, job)
		if (names_screen(file, picture))
			return picture;

	return NULL;
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

static bool has_extension(const char *file, const char *extensions)
{
	const char *dot = strrchr(file, '.');
	char word[16];

	return dot && snprintf(word, sizeof(word), " %s ", dot + 1) < (int)sizeof(word) &&
	       strcasestr(extensions, word);
}

/* Editors name a backup 101.png~, 101.png.bak, 101.png.1 or 101.bak. */
static bool is_backup(const char *file)
{
	if (has_extension(file, PICTURE_EXTENSIONS))
		return false;
	return file[strlen(file) - 1] == '~' || has_extension(file, " bak old orig tmp ") ||
	       strcasestr(file, ".png") || strcasestr(file, ".jpg") || strcasestr(file, ".jpeg") ||
	       strcasestr(file, ".bmp");
}

static const char *why_ignored(struct job *job, const char *file)
{
	if (!screen_of(job, file))
		return "not the name of a screen";
	return is_backup(file) ? "a backup" : "not a PNG, JPEG or BMP file";
}

/* Sets *@taken unless the file is no picture, such as an editor's own 101.xcf. */
static int take_file(struct job *job, const char *file, enum hmi_fit fit, bool *taken)
{
	struct knob_picture *picture = screen_of(job, file);
	struct hmi_image *image;
	char path[PATH_MAX];
	struct stat status;
	int ret;

	if (!picture || is_backup(file))
		return CLI_OK;
	if (snprintf(path, sizeof(path), "%s/%s", job->input, file) >= (int)sizeof(path))
		return cli_error(-ENAMETOOLONG, "%s", file);
	if (!stat(path, &status) && !S_ISREG(status.st_mode))
		return CLI_OK;

	save_note_input(path);
	ret = hmi_image_load(path, &image);
	/* A file that is too short to be recognised, or empty, counts as truncated. */
	if ((ret == -EMEDIUMTYPE || ret == -ENODATA) && strchr(file, '.') &&
	    !has_extension(file, PICTURE_EXTENSIONS))
		return CLI_OK;
	if (ret)
		return cli_fail(CLI_BAD_INPUT, "%s: %s", path, hmi_image_strerror(ret));

	if (picture->source) {
		hmi_image_free(image);
		return cli_fail(CLI_BAD_INPUT, "%s and %s are both screen %s: remove or rename one",
				picture->source, file, picture->number);
	}

	ret = hmi_image_fit(image, KNOB_SCREEN_SIZE, KNOB_SCREEN_SIZE, fit, &picture->image);
	hmi_image_free(image);
	if (ret)
		return cli_error(ret, "%s", path);

	picture->source = file;
	job->found++;
	*taken = true;
	return CLI_OK;
}

/* All are read before any is written, so a bad file leaves the output as it was. */
static int read_pictures(struct job *job, enum hmi_fit fit)
{
	struct cli_progress progress;
	int ret = CLI_OK;

	job->num_files = scandir(job->input, &job->files, is_visible, alphasort);
	if (job->num_files < 0)
		return cli_fail(CLI_BAD_INPUT, "%s: %s", job->input, strerror(errno));

	cli_progress_start(job->cli, &progress, "reading");
	for (int i = 0; i < job->num_files && !ret; i++) {
		const char *file = job->files[i]->d_name;
		bool taken = false;

		ret = cli_interrupted() ? CLI_INTERRUPTED : take_file(job, file, fit, &taken);
		if (!ret && !taken)
			cli_warn("ignoring %s: %s", file, why_ignored(job, file));
		cli_progress_update(&progress, i + 1, job->num_files);
	}
	cli_progress_end(&progress);

	if (!ret && !job->found)
		return cli_fail(CLI_BAD_INPUT,
				"%s has no picture named for a screen, such as 000.png; see --help",
				job->input);
	return ret;
}

static bool same_file(const char *one, const char *other)
{
	struct stat a, b;

	return !stat(one, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static void picture_path(const struct job *job, const struct knob_picture *picture, char *path)
{
	snprintf(path, PATH_MAX, "%s/" BMP_FOLDER "/%s.BMP", job->output, picture->number);
}

/* Before anything is written, so that a refusal leaves the output as it was. */
static int check_outputs(struct job *job)
{
	char path[PATH_MAX];

	if (strlen(job->output) + LONGEST_SUFFIX > sizeof(path))
		return cli_error(-ENAMETOOLONG, "%s", job->output);

	snprintf(path, sizeof(path), "%s/" BMP_FOLDER, job->output);
	if (same_file(path, job->input))
		return cli_fail(CLI_USAGE, "this would overwrite the originals in %s", job->input);

	for_each_picture(picture, job) {
		int ret;

		picture_path(job, picture, path);
		if (!picture->image || access(path, F_OK))
			continue;
		ret = save_check(path, &save_bmp);
		if (ret)
			return ret;
	}

	snprintf(path, sizeof(path), "%s/" PREVIEW, job->output);
	return access(path, F_OK) ? CLI_OK : save_check(path, &knob_preview_kind);
}

static int make_folders(const struct job *job)
{
	static const char *const folders[] = { "", BMP_FOLDER, DATA_FOLDER };
	char path[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		snprintf(path, sizeof(path), "%s/%s", job->output, folders[i]);
		if (mkdir(path, 0777) && errno != EEXIST)
			return cli_error(-errno, "cannot create %s", path);
	}

	return CLI_OK;
}

static int write_pictures(struct job *job)
{
	char path[PATH_MAX];
	int ret;

	for_each_picture(picture, job) {
		picture_path(job, picture, path);
		if (picture->image) {
			ret = hmi_image_save_bmp(picture->image, path);
			if (ret)
				return cli_error(ret, "cannot write %s", path);
		} else if (!access(path, F_OK)) {
			cli_warn("%s was there before and is kept, but not previewed", path);
		}
	}

	snprintf(path, sizeof(path), "%s/" PREVIEW, job->output);
	ret = knob_save_preview(job->pictures, ARRAY_SIZE(screens), path);
	return ret ? cli_error(ret, "cannot write %s", path) : CLI_OK;
}

static void report_json(struct job *job)
{
	struct json_object *result = out_new();
	struct json_object *written = out_array(result, "written");
	struct json_object *missing = out_array(result, "missing");

	for_each_picture(picture, job) {
		struct json_object *entry = out_object(picture->source ? written : missing, NULL);

		out_format(entry, "file", "%s.BMP", picture->number);
		out_string(entry, "screen", picture->purpose);
		if (picture->source)
			out_string(entry, "source", picture->source);
	}
	out_format(result, "folder", "%s/" BMP_FOLDER, job->output);
	out_format(result, "preview", "%s/" PREVIEW, job->output);
	cli_print(job->cli, result);
}

static void report_text(struct job *job)
{
	for_each_picture(picture, job)
		if (!picture->source)
			cli_line("missing %s.BMP (%s)", picture->number, picture->purpose);
	if (job->cli->quiet)
		return;

	cli_line("Wrote %zu of %zu screens to %s/" BMP_FOLDER ", and %s/" PREVIEW ".",
		 job->found, ARRAY_SIZE(screens), job->output, job->output);
	cli_line("The download protocol is not public: run the vendor's BmpToBinForENC21.exe");
	cli_line("in %s, then send its result with PicDownload.", job->output);
}

static int run_pictures(struct cli *cli)
{
	struct job job = { .cli = cli, .input = cli->argv[0], .output = cli->argv[1] };
	int fit, ret;

	if (!*job.output)
		return cli_fail(CLI_USAGE, "the name of the output folder is empty");

	/* Completion leaves a slash, which would be doubled in each path that is printed. */
	for (size_t end = strlen(job.output) - 1; end && job.output[end] == '/'; end--)
		cli->argv[1][end] = '\0';

	memcpy(job.pictures, screens, sizeof(screens));
	ret = cli_parse_choice("--fit", cli_option(cli, "fit") ?: "cover", FITS, &fit) ?:
	      read_pictures(&job, fit) ?: check_outputs(&job) ?: make_folders(&job) ?:
	      write_pictures(&job);
	if (!ret && cli->json)
		report_json(&job);
	else if (!ret)
		report_text(&job);

	for_each_picture(picture, &job)
		hmi_image_free(picture->image);
	for (int i = 0; i < job.num_files; i++)
		free(job.files[i]);
	free(job.files);
	return ret;
}

static const struct cli_command picture_commands[] = {
	{
		.name = "pictures",
		.args = "FOLDER OUTPUT",
		.summary = "turn a folder of pictures into the knob's 480x480 BMP set",
		.help = "Name each PNG, JPEG or BMP file for its screen, by number (101.png, 101-espresso.jpg) or by word (select-0.png):\n"
			"000 welcome, 001 standby, 101-106 select-0 to select-5, 201-203 level-1 to level-3, 301-304 running-1 to running-4, 401 finish, 501-505 run-countdown-1 to -5, 601-605 cup-countdown-1 to -5.\n"
			"Writes OUTPUT/BMP_FILE/NNN.BMP, an empty OUTPUT/BMP_DATA and the round OUTPUT/preview.png, and lists the missing screens. The default fit is cover. The download protocol is not public, so the vendor's Windows tools must convert and send the result.",
		.min_args = 2,
		.max_args = 2,
		.options = (const struct cli_option[]) { CLI_FIT_OPTION, { } },
		.run = run_pictures,
	},
};

CLI_COMMANDS("knob", picture_commands)
