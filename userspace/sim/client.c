// SPDX-License-Identifier: GPL-2.0-only
/* Talking to a running model, for the hmisim command and the selftests. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "client.h"

const char *sim_directory(void)
{
	return getenv("HMISIM_DIR") ?: "/run/hmisim";
}

int sim_address(const char *name, struct sockaddr_un *address)
{
	size_t room = sizeof(address->sun_path);

	address->sun_family = AF_UNIX;
	if ((size_t)snprintf(address->sun_path, room, "%s/%s", sim_directory(), name) >= room)
		return -ENAMETOOLONG;
	return 0;
}

static int read_answer(int fd, char **answer, size_t *answer_size)
{
	char status, chunk[16384];
	ssize_t size;
	FILE *text;

	if (TEMP_FAILURE_RETRY(read(fd, &status, 1)) != 1)
		return -ECONNRESET;

	text = open_memstream(answer, answer_size);
	if (!text)
		return -ENOMEM;
	while ((size = TEMP_FAILURE_RETRY(read(fd, chunk, sizeof(chunk)))) > 0)
		fwrite(chunk, 1, size, text);
	fclose(text);
	return status != '0';
}

int sim_request(const char *name, const char *words, size_t size,
		char **answer, size_t *answer_size)
{
	struct sockaddr_un address;
	int fd, ret;

	ret = sim_address(name, &address);
	if (ret)
		return ret;

	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return -errno;
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) ||
	    send(fd, words, size, MSG_NOSIGNAL) < 0 || shutdown(fd, SHUT_WR))
		ret = -errno;
	else
		ret = read_answer(fd, answer, answer_size);
	close(fd);
	return ret;
}
