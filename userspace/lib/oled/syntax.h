/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_OLED_SYNTAX_H
#define LIBHMI_OLED_SYNTAX_H

#include <yaml.h>

#include "oled-private.h"

/* On success, @document is for yaml_document_delete(). */
int layout_load_yaml(const char *text, yaml_document_t *document, struct layout_error *error);

#endif
