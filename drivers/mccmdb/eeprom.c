// SPDX-License-Identifier: GPL-2.0-only
/* The EEPROM, and the settings in its first byte. */

#include <linux/module.h>
#include <linux/nvmem-provider.h>

#include "mccmdb.h"

static int mccmdb_eeprom_read(void *priv, unsigned int offset, void *buf, size_t len)
{
	struct mccmdb *lcd = priv;
	size_t done;
	int ret;

	if (offset > MCCMDB_EEPROM_SIZE || len > MCCMDB_EEPROM_SIZE - offset)
		return -EINVAL;

	for (done = 0; done < len; done += MCCMDB_JOB_SIZE) {
		ret = mccmdb_query(&lcd->requests, MCCMDB_EEPROM_READ, offset + done, buf + done,
				   min_t(size_t, len - done, MCCMDB_JOB_SIZE));
		if (ret)
			return ret;
	}

	return 0;
}

static int mccmdb_eeprom_program(struct mccmdb *lcd, u8 address, u8 value)
{
	const u8 commands[] = {
		MCCMDB_ESC, MCCMDB_EEPROM_ADDRESS, address,
		MCCMDB_ESC, MCCMDB_EEPROM_WRITE, value,
	};
	u8 stored;
	int ret;

	ret = mccmdb_send(&lcd->requests, commands, sizeof(commands)) ?:
	      mccmdb_eeprom_read(lcd, address, &stored, 1);
	if (ret)
		return ret;

	if (stored != value) {
		dev_err_ratelimited(lcd->dev, "EEPROM byte %u holds %#04x after writing %#04x\n",
				    address, stored, value);
		return -EIO;
	}

	return 0;
}

static int mccmdb_eeprom_write(void *priv, unsigned int offset, void *buf, size_t len)
{
	u8 old[MCCMDB_EEPROM_SIZE];
	struct mccmdb *lcd = priv;
	const u8 *new = buf;
	size_t i;
	int ret;

	if (mutex_lock_killable(&lcd->eeprom_lock))
		return -EINTR;

	ret = mccmdb_eeprom_read(lcd, offset, old, len);
	for (i = 0; i < len && !ret; i++)
		if (new[i] != old[i])
			ret = mccmdb_eeprom_program(lcd, offset + i, new[i]);

	mutex_unlock(&lcd->eeprom_lock);
	return ret;
}

/* Returns 0, 1 or an error. */
int mccmdb_config_get(struct mccmdb *lcd, u8 bit)
{
	u8 config;

	return mccmdb_eeprom_read(lcd, MCCMDB_CONFIG_ADDRESS, &config, 1) ?: !!(config & bit);
}

int mccmdb_config_set(struct mccmdb *lcd, u8 bit, bool on)
{
	u8 config, again;
	int ret;

	if (mutex_lock_killable(&lcd->eeprom_lock))
		return -EINTR;

	/* Any byte is a valid reply, and a wrong one would change the other bits for good. */
	ret = mccmdb_eeprom_read(lcd, MCCMDB_CONFIG_ADDRESS, &config, 1) ?:
	      mccmdb_eeprom_read(lcd, MCCMDB_CONFIG_ADDRESS, &again, 1);
	if (!ret && config != again) {
		mccmdb_count(lcd, MCCMDB_BAD_REPLIES);
		ret = -EPROTO;
	}
	if (!ret && !!(config & bit) != on)
		ret = mccmdb_eeprom_program(lcd, MCCMDB_CONFIG_ADDRESS, config ^ bit);

	mutex_unlock(&lcd->eeprom_lock);
	return ret;
}

int mccmdb_eeprom_add(struct mccmdb *lcd)
{
	const struct nvmem_config config = {
		.dev = lcd->dev,
		.name = lcd->name,
		.id = NVMEM_DEVID_NONE,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_EEPROM,
		.root_only = true,
		.size = MCCMDB_EEPROM_SIZE,
		.word_size = 1,
		.stride = 1,
		.reg_read = mccmdb_eeprom_read,
		.reg_write = mccmdb_eeprom_write,
		.priv = lcd,
	};

	mutex_init(&lcd->eeprom_lock);

	return PTR_ERR_OR_ZERO(devm_nvmem_register(lcd->dev, &config));
}
