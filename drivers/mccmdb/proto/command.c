// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Cuts a stream of commands into USB packets. */

#include "command.h"

static size_t command_length(const u8 *command)
{
	if (command[0] != MCCMDB_ESC)
		return 1;

	switch (command[1]) {
	case MCCMDB_CONTRAST:
		return 4;
	case MCCMDB_INSTRUCTION:
	case MCCMDB_IO_DIRECTION:
	case MCCMDB_IO_WRITE:
	case MCCMDB_EEPROM_ADDRESS:
	case MCCMDB_EEPROM_WRITE:
		return 3;
	default:
		return 2;
	}
}

static unsigned int command_pause_us(const u8 *command)
{
	if (command[0] != MCCMDB_ESC)
		return 0;
	if (command[1] == MCCMDB_EEPROM_WRITE)
		return MCCMDB_EEPROM_WRITE_US;
	if (command[1] == MCCMDB_INSTRUCTION &&
	    (command[2] == HD44780_CLEAR || command[2] == HD44780_HOME))
		return MCCMDB_SLOW_US;
	return 0;
}

/**
 * mccmdb_next_packet() - find how much of a stream goes in the next packet
 * @stream: whole commands
 * @len: length of @stream
 * @packet_size: size of the endpoint, at least MCCMDB_COMMAND_MAX
 * @pause_us: set to how long the next packet must wait
 *
 * The firmware is not known to resume a command in the next packet, nor to
 * wait for a busy display. So a packet holds as many whole commands as fit,
 * and ends early only after a slow one.
 *
 * Return: the length of the packet.
 */
size_t mccmdb_next_packet(const u8 *stream, size_t len, size_t packet_size,
			  unsigned int *pause_us)
{
	size_t used = 0;

	*pause_us = 0;
	while (used < len && !*pause_us) {
		size_t next = command_length(stream + used);

		if (used + next > packet_size)
			break;
		*pause_us = command_pause_us(stream + used);
		used += next;
	}

	/* A packet that was accepted may still be waiting behind another. */
	if (*pause_us)
		*pause_us += (used + packet_size) * MCCMDB_BYTE_US;

	return used;
}
