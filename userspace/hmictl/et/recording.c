// SPDX-License-Identifier: GPL-2.0-only
/*
 * A small board needs several frame times to compress one PNG file. So pictures
 * wait in a queue, and a thread saves them when the application leaves it time.
 */
#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "recording.h"

#define QUEUE_LENGTH	48	/* at 600 KiB each, allocated only while they wait */
#define SCREEN_SIZE	((size_t)HMI_ET_PIXELS * sizeof(uint16_t))
#define LOWEST_PRIORITY	19
#define NUMBER_DIGITS	9	/* a longer number is not one of ours */

struct recording {
	const char *folder;
	unsigned long first_number;
	pthread_t saver;

	pthread_mutex_t lock;	/* what follows */
	pthread_cond_t changed;
	uint16_t *queue[QUEUE_LENGTH];
	unsigned long added, saved;
	bool closing;
	int error;
};

static int save_numbered(const struct recording *recording, unsigned long index)
{
	struct hmi_image *image;
	char *path;
	int ret;

	if (asprintf(&path, "%s/%06lu.png", recording->folder, recording->first_number + index) < 0)
		return -ENOMEM;
	ret = hmi_et_screen_to_image(recording->queue[index % QUEUE_LENGTH], 0, &image);
	if (!ret) {
		ret = hmi_image_save_png(image, path);
		hmi_image_free(image);
	}
	free(path);
	return ret;
}

static void *save_queue(void *data)
{
	struct recording *recording = data;

	/* On Linux, this concerns only the calling thread. */
	setpriority(PRIO_PROCESS, 0, LOWEST_PRIORITY);

	pthread_mutex_lock(&recording->lock);
	while (!recording->error && (recording->saved < recording->added || !recording->closing)) {
		unsigned long index = recording->saved;
		int ret;

		if (index == recording->added) {
			pthread_cond_wait(&recording->changed, &recording->lock);
			continue;
		}

		pthread_mutex_unlock(&recording->lock);
		ret = save_numbered(recording, index);
		if (!ret)
			free(recording->queue[index % QUEUE_LENGTH]);
		pthread_mutex_lock(&recording->lock);

		recording->error = ret;
		recording->saved += !ret;
		pthread_cond_broadcast(&recording->changed);
	}
	pthread_mutex_unlock(&recording->lock);
	return NULL;
}

static int find_first_number(struct recording *recording)
{
	DIR *dir = opendir(recording->folder);
	const struct dirent *entry;

	if (!dir)
		return -errno;
	while ((entry = readdir(dir))) {
		size_t digits = strspn(entry->d_name, "0123456789");
		unsigned long number = strtoul(entry->d_name, NULL, 10);

		if (digits && digits <= NUMBER_DIGITS && !strcmp(entry->d_name + digits, ".png") &&
		    number >= recording->first_number)
			recording->first_number = number + 1;
	}
	closedir(dir);
	return access(recording->folder, W_OK) ? -errno : 0;
}

/* Ctrl-C must reach the thread that waits for pictures. */
static int start_saver(struct recording *recording)
{
	sigset_t all, before;
	int error;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	error = pthread_create(&recording->saver, NULL, save_queue, recording);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return -error;
}

int recording_open(const char *folder, struct recording **result)
{
	struct recording *recording = malloc(sizeof(*recording));
	int ret;

	if (!recording)
		return -ENOMEM;
	*recording = (struct recording){
		.folder = folder,
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.changed = PTHREAD_COND_INITIALIZER,
	};

	ret = find_first_number(recording);
	if (!ret)
		ret = start_saver(recording);
	if (ret)
		free(recording);
	else
		*result = recording;
	return ret;
}

int recording_close(struct recording *recording, unsigned long *saved)
{
	int ret;

	pthread_mutex_lock(&recording->lock);
	recording->closing = true;
	pthread_cond_broadcast(&recording->changed);
	pthread_mutex_unlock(&recording->lock);
	pthread_join(recording->saver, NULL);

	for (unsigned long i = recording->saved; i < recording->added; i++)
		free(recording->queue[i % QUEUE_LENGTH]);
	*saved = recording->saved;
	ret = recording->error;
	free(recording);
	return ret;
}

/* The caller holds the lock. */
static int status(const struct recording *recording)
{
	if (recording->error)
		return recording->error;
	return recording->added - recording->saved == QUEUE_LENGTH ? -EAGAIN : 0;
}

int recording_status(struct recording *recording)
{
	int ret;

	pthread_mutex_lock(&recording->lock);
	ret = status(recording);
	pthread_mutex_unlock(&recording->lock);
	return ret;
}

int recording_put(struct recording *recording, const uint16_t *pixels)
{
	uint16_t *copy = malloc(SCREEN_SIZE);
	int ret;

	if (!copy)
		return -ENOMEM;
	memcpy(copy, pixels, SCREEN_SIZE);

	pthread_mutex_lock(&recording->lock);
	while (!recording->error && status(recording))
		pthread_cond_wait(&recording->changed, &recording->lock);
	ret = recording->error;
	if (ret)
		free(copy);
	else
		recording->queue[recording->added++ % QUEUE_LENGTH] = copy;
	pthread_cond_broadcast(&recording->changed);
	pthread_mutex_unlock(&recording->lock);
	return ret;
}
