// SPDX-License-Identifier: GPL-2.0-only
/* A window of the ET-HMI's user database, which is in its flash */

#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include "et-hmi.h"
#include "../compat.h"

#define ET_OP_DB_WRITE	0x90	/* key address:4 data -> "OK" */
#define ET_OP_DB_READ	0x91	/* address:4 length:2 -> the same, then the data */
#define ET_DB_CHUNK	240
#define ET_DB_END	SZ_128M
#define ET_DB_WRITE_MS	5000

struct et_database {
	struct et_device *et;
	u32 base;
};

static int et_database_read_chunk(struct et_device *et, u32 address, u8 *data, size_t len)
{
	u8 payload[6];
	struct et_hmi_frame reply = { .opcode = ET_OP_DB_READ, .len = sizeof(payload) + len };
	const struct et_request req = {
		.op = ET_OP_DB_READ,
		.payload = payload,
		.len = sizeof(payload),
		.reply = &reply,
	};
	int ret;

	put_unaligned_be32(address, payload);
	put_unaligned_be16(len, payload + 4);

	ret = et_request_run(et, &req);
	if (ret)
		return ret;
	if (memcmp(reply.payload, payload, sizeof(payload)))
		return -EPROTO;

	memcpy(data, reply.payload + sizeof(payload), len);

	return 0;
}

static int et_database_write_chunk(struct et_device *et, u32 address, u8 *data, size_t len)
{
	struct et_hmi_frame reply = { .opcode = ET_OP_DB_WRITE };
	u8 payload[8 + ET_DB_CHUNK];
	const struct et_request req = {
		.op = ET_OP_DB_WRITE,
		.payload = payload,
		.len = 8 + len,
		.timeout_ms = ET_DB_WRITE_MS,
		.reply = &reply,
	};
	int ret;

	put_unaligned_be32(ET_FRAME_KEY, payload);
	put_unaligned_be32(address, payload + 4);
	memcpy(payload + 8, data, len);

	ret = et_request_run(et, &req);
	if (ret)
		return ret;

	return reply.len >= 2 && !memcmp(reply.payload, "OK", 2) ? 0 : -EIO;
}

static int et_database_transfer(struct et_database *db, unsigned int offset, u8 *data, size_t left,
				int (*chunk)(struct et_device *, u32, u8 *, size_t))
{
	while (left) {
		size_t len = min_t(size_t, left, ET_DB_CHUNK);
		int ret;

		/* Data that holds the trailer is cut in the middle of it. */
		while ((ret = chunk(db->et, db->base + offset, data, len)) == -EILSEQ && len > 1)
			len--;
		if (ret)
			return ret;

		offset += len;
		data += len;
		left -= len;
	}

	return 0;
}

static int et_database_read(void *db, unsigned int offset, void *data, size_t len)
{
	return et_database_transfer(db, offset, data, len, et_database_read_chunk);
}

static int et_database_write(void *db, unsigned int offset, void *data, size_t len)
{
	return et_database_transfer(db, offset, data, len, et_database_write_chunk);
}

int et_nvmem_init(struct et_device *et)
{
	struct nvmem_config config = {
		.dev = et->dev,
		.name = et->name,
		.id = NVMEM_DEVID_NONE,
		.owner = THIS_MODULE,
		.root_only = true,
		.word_size = 1,
		.stride = 1,
		.reg_read = et_database_read,
		.reg_write = et_database_write,
	};
	struct et_database *db;
	u32 window[2];

	if (device_property_read_u32_array(et->dev, "eastet,database", window, 2) ||
	    !window[1] || (u64)window[0] + window[1] > ET_DB_END)
		return dev_err_probe(et->dev, -EINVAL,
				     "eastet,database must be an address and a size within 128 MiB\n");

	db = devm_kzalloc(et->dev, sizeof(*db), GFP_KERNEL);
	if (!db)
		return -ENOMEM;

	db->et = et;
	db->base = window[0];
	config.size = window[1];
	config.priv = db;

	return PTR_ERR_OR_ZERO(devm_nvmem_register(et->dev, &config));
}
