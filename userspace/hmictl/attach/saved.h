/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What "hmictl attach --persist" keeps: one file for each adapter, named for its
 * identity. Documentation/attach.md describes the format.
 */
#ifndef HMICTL_ATTACH_SAVED_H
#define HMICTL_ATTACH_SAVED_H

#include "port.h"
#include "settings.h"

#define SAVED_DIR	"/etc/hmi/attach"
#define SAVED_SUFFIX	".conf"

bool saved_exists(const char *id);
/* The identity under which settings are saved for @port, or NULL. */
const char *saved_id(const struct port *port);

/* The kind of device that a file names, or HMI_KIND_ANY. It prints nothing. */
enum hmi_kind saved_kind(const char *path);

/* These return an exit code. Free the settings even after a failure. */
int saved_read(const char *path, struct settings *settings);
int saved_load(const char *id, struct settings *settings);
int saved_store(const char *id, const struct settings *settings);
int saved_remove(const char *id);

#endif
