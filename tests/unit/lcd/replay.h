/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Plays the driver's commands into a display's memory, and compares that with
 * the wanted screen. For the property test and the fuzzer.
 */
#ifndef TESTS_LCD_REPLAY_H
#define TESTS_LCD_REPLAY_H

#include "mccmdb/proto/update.h"

struct replay {
	struct mccmdb_shadow shadow;
	/* Indexed by the instruction that sets the address: glyphs from 0x40, cells from 0x80. */
	u8 memory[256];
	u8 address, control, function;
	unsigned int rewritten;		/* bytes stored where they already were */
};

static void replay_data(struct replay *replay, u8 byte)
{
	replay->rewritten += replay->memory[replay->address] == byte;
	replay->memory[replay->address++] = byte;
	if (replay->address == 0x80)
		replay->address = 0x40;
	else if (replay->address == 0x80 + 40 && (replay->function & 0x08))
		replay->address = 0xc0;
}

static void replay_instruction(struct replay *replay, u8 code)
{
	if (code >= 0x40)
		replay->address = code;
	else if (code >= 0x20)
		replay->function = code & 0x0c;
	else if (code >= 0x08)
		replay->control = code & 0x07;
	else if (code <= 0x03)
		replay->address = 0x80;
	if (code == 0x01)
		memset(replay->memory + 0x80, ' ', 0x80);
}

/* Returns what is wrong, or NULL. */
static const char *replay_packet(struct replay *replay, const u8 *packet, size_t size,
				 unsigned int pause_us)
{
	for (size_t i = 0; i < size;) {
		const u8 *command = packet + i;

		if (*command != 0x1b) {
			replay_data(replay, packet[i++]);
			continue;
		}
		if (i + 1 == size)
			return "a packet ends in an escape";
		i += command[1] == 0xa0 ? 4 : strchr("\x80\xe0\xe1", command[1]) ? 3 : 2;
		if (i > size)
			return "a command is split";

		if (command[1] == 0x1b)
			replay_data(replay, 0x1b);
		if (command[1] != 0x80)
			continue;
		replay_instruction(replay, command[2]);
		if (command[2] <= 0x03 && (i != size || pause_us < 6200))
			return "a slow command does not get its time";
	}
	return NULL;
}

static const char *replay_compare(const struct replay *replay, const struct mccmdb_screen *screen)
{
	int columns = screen->geometry.columns, half = screen->geometry.split ? columns / 2 : 40;
	int ring = screen->geometry.rows == 1 && !screen->geometry.split ? 80 : 40;

	if (replay->control != screen->control || replay->function != screen->function)
		return "the modes differ";
	if (memcmp(replay->memory + 0x40, screen->glyphs, sizeof(screen->glyphs)))
		return "the glyphs differ";

	for (int y = 0; y < screen->geometry.rows; y++) {
		for (int x = 0; x < columns; x++) {
			int line = y % 2 || x >= half, offset = x % half + y / 2 * columns;
			int address = 0x80 + line * 0x40 + offset;

			if (line && !(screen->function & 0x08))
				continue;
			if (replay->memory[address] !=
			    screen->cells[line * 40 + (offset + screen->shift) % ring])
				return "a cell differs";
			if ((screen->control & 0x03) && !screen->shift && x == screen->x &&
			    y == screen->y && replay->address != address)
				return "the cursor is elsewhere";
		}
	}
	return NULL;
}

static const char *replay_update(struct replay *replay, const struct mccmdb_state *want,
				 enum mccmdb_scope scope, size_t packet_size)
{
	bool changes = scope == MCCMDB_CHANGES && want->screen.function == replay->function;
	u8 stream[MCCMDB_UPDATE_MAX];
	size_t size = mccmdb_update(&replay->shadow, want, scope, stream);

	replay->rewritten = 0;
	for (size_t sent = 0, used; sent < size; sent += used) {
		unsigned int pause_us;
		const char *wrong;

		used = mccmdb_next_packet(stream + sent, size - sent, packet_size, &pause_us);
		if (!used || used > packet_size)
			return "a packet has a bad size";
		if (sent + used < size && !pause_us && used + MCCMDB_COMMAND_MAX <= packet_size)
			return "a packet is not full";
		wrong = replay_packet(replay, stream + sent, used, pause_us);
		if (wrong)
			return wrong;
	}

	if (changes && replay->rewritten)
		return "an unchanged cell was sent";
	if (mccmdb_update(&replay->shadow, want, MCCMDB_CHANGES, stream))
		return "an unchanged screen costs bytes";
	return replay_compare(replay, &want->screen);
}

#endif
