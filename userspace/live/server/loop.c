// SPDX-License-Identifier: GPL-2.0-only
/* Descriptors and timers in libwebsockets' event loop */
#include <err.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "server.h"

struct lws_context *loop_context;

static int on_descriptor(struct lws *wsi, enum lws_callback_reasons reason, void *user, void *in,
			 size_t len)
{
	struct watch *watch;

	if (reason != LWS_CALLBACK_RAW_RX_FILE && reason != LWS_CALLBACK_RAW_CLOSE_FILE)
		return 0;
	watch = lws_get_opaque_user_data(wsi);
	if (!watch)
		return 0;
	if (reason == LWS_CALLBACK_RAW_RX_FILE)
		return watch->ready(watch) ? 0 : -1;

	lws_set_opaque_user_data(wsi, NULL);
	watch->fd = -1;
	if (watch->closed)
		watch->closed(watch);
	return 0;
}

const struct lws_protocols loop_protocol = { "descriptor", on_descriptor };

void loop_watch(struct watch *watch, int fd)
{
	const lws_sock_file_fd_type descriptor = { .filefd = fd };
	struct lws *wsi;

	wsi = lws_adopt_descriptor_vhost(lws_get_vhost_by_name(loop_context, "default"),
					 LWS_ADOPT_RAW_FILE_DESC,
					 descriptor,
					 loop_protocol.name, NULL);
	if (!wsi)
		errx(1, "cannot watch a descriptor");
	watch->fd = fd;
	lws_set_opaque_user_data(wsi, watch);
}

void loop_after(lws_sorted_usec_list_t *timer, sul_cb_t expired, unsigned int ms)
{
	lws_sul_schedule(loop_context, 0, timer, expired, (lws_usec_t)ms * LWS_US_PER_MS);
}

int loop_listen(const char *name)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (snprintf(address.sun_path, sizeof(address.sun_path), "%s/%s", settings.sockets, name) >=
	    (int)sizeof(address.sun_path))
		errx(1, "%s is too long a name for a socket's folder", settings.sockets);
	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, 1))
		err(1, "%s", address.sun_path);
	return fd;
}
