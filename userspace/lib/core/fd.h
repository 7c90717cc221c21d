/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Keeping devices and files off descriptors 0 to 2. A daemon may have closed
 * those, and what it prints later must not go to a display or into a file.
 */
#ifndef LIBHMI_FD_H
#define LIBHMI_FD_H

/*
 * Fills any of the three that is closed with a stand-in, on which reading and
 * writing fail as before. Call it before anything that makes a descriptor.
 * Returns 0 or a negative errno.
 */
int fd_fill_standard(void);

/* open(2) with O_CLOEXEC, after fd_fill_standard(). Returns the descriptor or a negative errno. */
int fd_open(const char *path, int flags);

#endif
