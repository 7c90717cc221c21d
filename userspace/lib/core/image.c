// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config.h"
#include "fd.h"
#include "image-private.h"
#include "replace.h"

#define MAGIC_SIZE 8

struct format {
	const char *magic;
	int (*decode)(const uint8_t *data, size_t size, struct hmi_image **image);
};

static const struct format formats[] = {
	{ "\x89PNG", image_decode_png },
	{ "\xff\xd8\xff", image_decode_jpeg },
	{ "BM", image_decode_bmp },
};

int image_check_size(uint64_t width, uint64_t height)
{
	if (width > HMI_IMAGE_MAX_SIDE || height > HMI_IMAGE_MAX_SIDE ||
	    width * height > HMI_IMAGE_MAX_PIXELS)
		return -EFBIG;
	return width && height ? 0 : -EBADMSG;
}

int hmi_image_new(unsigned int width, unsigned int height, struct hmi_image **result)
{
	struct hmi_image *image;

	if (!width || !height)
		return -EINVAL;
	if (image_check_size(width, height))
		return -EFBIG;

	image = malloc(sizeof(*image));
	if (!image)
		return -ENOMEM;
	image->width = width;
	image->height = height;
	image->pixels = calloc((size_t)width * height, sizeof(*image->pixels));
	if (!image->pixels) {
		free(image);
		return -ENOMEM;
	}
	*result = image;
	return 0;
}

void hmi_image_free(struct hmi_image *image)
{
	if (image)
		free(image->pixels);
	free(image);
}

/* A file that ends inside a magic number counts as that format, cut short. */
static const struct format *recognise(const void *data, size_t size)
{
	for (size_t i = 0; i < sizeof(formats) / sizeof(*formats); i++) {
		size_t len = strlen(formats[i].magic);

		if (!memcmp(data, formats[i].magic, size < len ? size : len))
			return &formats[i];
	}
	return NULL;
}

int hmi_image_decode(const void *data, size_t size, struct hmi_image **result)
{
	struct hmi_image *image = NULL;
	const struct format *format;
	int ret;

	if (!size)
		return -ENODATA;
	format = recognise(data, size);
	if (!format)
		return -EMEDIUMTYPE;
	if (size < MAGIC_SIZE)
		return -ENODATA;
	if (size > HMI_IMAGE_MAX_FILE_SIZE)
		return -EFBIG;

	ret = format->decode(data, size, &image);
	if (ret)
		hmi_image_free(image);
	else
		*result = image;
	return ret;
}

/* Stops as soon as it is clear that this is no picture: it may be /dev/zero. */
static int read_picture(int fd, uint8_t **data, size_t *size)
{
	size_t room = 0;
	struct stat st;

	if (fstat(fd, &st))
		return -errno;

	for (;;) {
		ssize_t got;

		if (*size == room) {
			uint8_t *larger;

			room = room ? room * 2 : 65536;
			if (*size && (size_t)st.st_size >= *size)
				room = st.st_size + 1;
			if (room > HMI_IMAGE_MAX_FILE_SIZE)
				room = HMI_IMAGE_MAX_FILE_SIZE + 1;
			larger = realloc(*data, room);
			if (!larger)
				return -ENOMEM;
			*data = larger;
		}

		got = read(fd, *data + *size, room - *size);
		if (got <= 0)
			return got ? -errno : 0;
		*size += got;
		if (!recognise(*data, *size))
			return -EMEDIUMTYPE;
		if (*size > HMI_IMAGE_MAX_FILE_SIZE || st.st_size > HMI_IMAGE_MAX_FILE_SIZE)
			return -EFBIG;
	}
}

int hmi_image_load(const char *path, struct hmi_image **image)
{
	int fd = fd_open(path, O_RDONLY);
	uint8_t *data = NULL;
	size_t size = 0;
	int ret;

	if (fd < 0)
		return fd;
	ret = read_picture(fd, &data, &size);
	close(fd);
	if (!ret)
		ret = hmi_image_decode(data, size, image);
	free(data);
	return ret;
}

const char *hmi_image_strerror(int error)
{
	switch (-error) {
	case EMEDIUMTYPE:
		return "not a PNG, JPEG or BMP file";
	case ENODATA:
		return "the file is truncated";
	case EBADMSG:
		return "the file is damaged";
	case EFBIG:
		return "too large: the limits are 100 megapixels, 65535 pixels a side and 512 MiB";
	case EOPNOTSUPP:
		return "this variant of the format cannot be read; save it as a plain PNG";
	case ENOSYS:
		return "libhmi was built without support for this format";
	default:
		return strerror(-error);
	}
}

static int save(const struct hmi_image *image, const char *path,
		int (*write_format)(const struct hmi_image *image, FILE *file))
{
	char *data = NULL;
	size_t size = 0;
	FILE *memory = open_memstream(&data, &size);
	int ret;

	if (!memory)
		return -errno;
	ret = write_format(image, memory);
	if (fclose(memory) && !ret)
		ret = -ENOMEM;
	if (!ret)
		ret = replace_file(path, data, size);
	free(data);
	return ret;
}

int hmi_image_save_png(const struct hmi_image *image, const char *path)
{
	return HAVE_PNG ? save(image, path, image_write_png) : -ENOSYS;
}

int hmi_image_save_bmp(const struct hmi_image *image, const char *path)
{
	return save(image, path, image_write_bmp);
}

unsigned int hmi_image_get_width(const struct hmi_image *image)
{
	return image->width;
}

unsigned int hmi_image_get_height(const struct hmi_image *image)
{
	return image->height;
}

uint32_t *hmi_image_get_pixels(const struct hmi_image *image)
{
	return image->pixels;
}

void hmi_image_to_rgb565(const struct hmi_image *image, uint16_t *pixels)
{
	for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
		uint32_t rgb = image->pixels[i];

		pixels[i] = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
	}
}
