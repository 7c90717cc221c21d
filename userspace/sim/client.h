/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A request is the command's words, each ended by a zero byte. The answer is
 * '0' for success or '1' for failure, and then text. One connection for each.
 */
#ifndef HMISIM_CLIENT_H
#define HMISIM_CLIENT_H

#include <stddef.h>
#include <sys/un.h>

#define SIM_REQUEST_MAX	8192

/* The folder of the models' sockets: $HMISIM_DIR, or /run/hmisim. */
const char *sim_directory(void);

int sim_address(const char *name, struct sockaddr_un *address);

/*
 * Send a request to the model @name. Returns 0 if the command succeeded, 1 if
 * it failed, or a negative errno. Unless negative, the caller frees *@answer,
 * which has *@answer_size bytes and then a zero.
 */
int sim_request(const char *name, const char *words, size_t size,
		char **answer, size_t *answer_size);

#endif
