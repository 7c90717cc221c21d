// SPDX-License-Identifier: GPL-2.0-only
/* The page's files, and its WebSocket */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "screens.h"
#include "server.h"

#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyz-"

/* Nothing is loaded from elsewhere, and no other page may show this one in a frame. */
#define HEADERS	"content-security-policy: default-src 'self'; img-src 'self' data:; " \
		"frame-ancestors 'none'\r\nx-content-type-options: nosniff\r\n" \
		"cache-control: no-cache\r\n"

struct page {
	struct store_cursor cursor;
	uint64_t screens;
	bool is_busy;		/* with the last message; it says "next" when it wants another */
	size_t len;
	char command[LIVE_COMMAND_MAX + 1];
};

enum { HTTP, PAGE, DESCRIPTOR, PROTOCOLS };

static struct lws_protocols protocols[PROTOCOLS + 1];
static int listening_port, n_pages;

static bool names_us(const char *text, const char *scheme)
{
	static const char *const hosts[] = { "127.0.0.1", "localhost" };
	char ours[64];

	for (size_t i = 0; i < ARRAY_SIZE(hosts); i++) {
		snprintf(ours, sizeof(ours), "%s%s:%d", scheme, hosts[i], listening_port);
		if (!strcmp(text, ours))
			return true;
	}
	return false;
}

/*
 * Any web page can make a browser send a request here. Origin then names that
 * page; or, if it has pointed its own DNS name at 127.0.0.1, Host does.
 */
static bool comes_from_our_page(struct lws *wsi, bool needs_origin)
{
	char text[128];

	if (lws_hdr_copy(wsi, text, sizeof(text), WSI_TOKEN_HOST) <= 0 || !names_us(text, ""))
		return false;
	if (!lws_hdr_total_length(wsi, WSI_TOKEN_ORIGIN))
		return !needs_origin;
	return lws_hdr_copy(wsi, text, sizeof(text), WSI_TOKEN_ORIGIN) > 0 &&
	       names_us(text, "http://");
}

/* Only a plain name with one of these endings is looked for, so no path leads elsewhere. */
static const char *type_of(const char *name)
{
	static const char *const types[][2] = {
		{ ".html", "text/html; charset=utf-8" },
		{ ".css", "text/css; charset=utf-8" },
		{ ".js", "text/javascript; charset=utf-8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (!strcmp(name + strspn(name, NAME_LETTERS), types[i][0]))
			return types[i][1];
	return NULL;
}

static int refuse(struct lws *wsi, unsigned int status)
{
	lws_return_http_status(wsi, status, NULL);
	return -1;
}

static int serve_file(struct lws *wsi, const char *url)
{
	const char *name = strcmp(url, "/") != 0 ? url + (*url == '/') : "index.html";
	char path[PATH_MAX];
	int ret;

	if (!comes_from_our_page(wsi, false))
		return refuse(wsi, HTTP_STATUS_FORBIDDEN);
	if (!lws_hdr_total_length(wsi, WSI_TOKEN_GET_URI))
		return refuse(wsi, HTTP_STATUS_METHOD_NOT_ALLOWED);
	snprintf(path, sizeof(path), "%s/%s", settings.page, name);
	if (!type_of(name) || access(path, R_OK))
		return refuse(wsi, HTTP_STATUS_NOT_FOUND);

	ret = lws_serve_http_file(wsi, path, type_of(name), HEADERS, strlen(HEADERS));
	return ret < 0 || (ret > 0 && lws_http_transaction_completed(wsi)) ? -1 : 0;
}

static int on_http(struct lws *wsi, enum lws_callback_reasons reason, void *user, void *in,
		   size_t len)
{
	if (reason == LWS_CALLBACK_HTTP)
		return serve_file(wsi, in);
	/* A WebSocket that does not ask for the page's protocol */
	if (reason == LWS_CALLBACK_FILTER_PROTOCOL_CONNECTION)
		return -1;
	return lws_callback_http_dummy(wsi, reason, user, in, len);
}

static int send_news(struct lws *wsi, struct page *page)
{
	static const char room[LWS_PRE];
	char *message;
	size_t size;
	FILE *to;
	int ret = 0;

	if (page->is_busy)
		return 0;
	to = open_memstream(&message, &size);
	if (!to)
		return -1;
	fwrite(room, sizeof(room), 1, to);
	store_write_news(to, &page->cursor);
	screens_write_news(to, &page->screens);

	if (fclose(to)) {
		ret = -1;
	} else if (size > LWS_PRE) {
		page->is_busy = true;
		ret = lws_write(wsi, (uint8_t *)message + LWS_PRE, size - LWS_PRE,
				LWS_WRITE_BINARY);
	}
	free(message);
	return ret < 0 ? -1 : 0;
}

static int receive(struct lws *wsi, struct page *page, const char *part, size_t len)
{
	size_t room = LIVE_COMMAND_MAX - page->len;

	if (len > room || lws_remaining_packet_payload(wsi) > room - len) {
		lws_close_reason(wsi, LWS_CLOSE_STATUS_MESSAGE_TOO_LARGE, NULL, 0);
		return -1;
	}
	if (len)
		memcpy(page->command + page->len, part, len);
	page->len += len;
	if (!lws_is_final_fragment(wsi))
		return 0;

	page->command[page->len] = '\0';
	if (!strcmp(page->command, "next")) {
		page->is_busy = false;
		lws_callback_on_writable(wsi);
	} else {
		commands_obey(page->command, page->len);
	}
	page->len = 0;
	return 0;
}

static int on_page(struct lws *wsi, enum lws_callback_reasons reason, void *user, void *in,
		   size_t len)
{
	switch (reason) {
	case LWS_CALLBACK_FILTER_PROTOCOL_CONNECTION:
		return comes_from_our_page(wsi, true) ? 0 : -1;
	case LWS_CALLBACK_ESTABLISHED:
		panel_set_wanted(++n_pages);
		lws_callback_on_writable(wsi);
		return 0;
	case LWS_CALLBACK_CLOSED:
		panel_set_wanted(--n_pages);
		return 0;
	case LWS_CALLBACK_SERVER_WRITEABLE:
		return send_news(wsi, user);
	case LWS_CALLBACK_RECEIVE:
		return receive(wsi, user, in, len);
	default:
		return 0;
	}
}

static void wake_pages(void)
{
	lws_callback_on_writable_all_protocol(loop_context, &protocols[PAGE]);
}

int web_start(int port)
{
	struct lws_context_creation_info info = {
		.port = port, .iface = "127.0.0.1", .protocols = protocols,
		.options = LWS_SERVER_OPTION_DISABLE_IPV6 | LWS_SERVER_OPTION_EXPLICIT_VHOSTS |
			   LWS_SERVER_OPTION_FAIL_UPON_UNABLE_TO_BIND,
		.fd_limit_per_thread = 256, .gid = -1, .uid = -1,
	};
	struct lws_vhost *vhost;

	protocols[HTTP] = (struct lws_protocols){ "http", on_http };
	protocols[PAGE] = (struct lws_protocols){
		"hmilive", on_page, sizeof(struct page), .tx_packet_size = 1024 * 1024UL,
	};
	protocols[DESCRIPTOR] = loop_protocol;
	store_init(wake_pages);

	lws_set_log_level(0, NULL);
	loop_context = lws_create_context(&info);
	vhost = loop_context ? lws_create_vhost(loop_context, &info) : NULL;
	if (!vhost)
		return -1;
	listening_port = lws_get_vhost_listen_port(vhost);
	return listening_port;
}
