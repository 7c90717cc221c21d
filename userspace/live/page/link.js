// SPDX-License-Identifier: GPL-2.0-only
// The WebSocket to the server. ../protocol.h describes the records.

const VALUE = 2, LINE = 3, TILES = 4;
const HEADER_BYTES = 8;
const RECONNECT_MS = 1000;

export const COMMAND_MAX = 256 * 1024;
export const SCREENS = ["et", "knob", "lcd", "oled", "panel"];
export const LOGS = ["output", "events", "trace", "messages"];
const VALUES = ["board", "status", "application", "job", "learning", "layout", "layout-result"];

/**
 * @typedef {object} Listener
 * @property {() => void} opened
 * @property {() => void} closed
 * @property {(name: string, text: string) => void} value
 * @property {(log: string, text: string) => void} line
 * @property {(screen: string, record: DataView) => void} tiles
 * @property {() => void} finished called after the last record of each message
 */

const decoder = new TextDecoder();
/** @type {WebSocket | undefined} */
let socket;

/**
 * @param {string} command
 * @returns {boolean} whether the server was there to take it
 */
export function send(command) {
	if (!socket || socket.readyState !== WebSocket.OPEN)
		return false;
	socket.send(command);
	return true;
}

/**
 * @param {ArrayBuffer} message
 * @param {Listener} listener
 */
function deliver(message, listener) {
	const view = new DataView(message);

	for (let at = 0; at < message.byteLength;) {
		const type = view.getUint16(at, true), which = view.getUint16(at + 2, true);
		const record = new DataView(message, at + HEADER_BYTES, view.getUint32(at + 4, true));

		if (type === VALUE)
			listener.value(VALUES[which], decoder.decode(record));
		else if (type === LINE)
			listener.line(LOGS[which], decoder.decode(record));
		else if (type === TILES)
			listener.tiles(SCREENS[which], record);
		at += HEADER_BYTES + record.byteLength;
	}
	listener.finished();
}

/** @param {Listener} listener */
export function connect(listener) {
	socket = new WebSocket(`ws://${location.host}/`, "hmilive");
	socket.binaryType = "arraybuffer";
	socket.onopen = listener.opened;
	socket.onmessage = (event) => {
		try {
			deliver(event.data, listener);
		} finally {
			send("next");
		}
	};
	socket.onclose = () => {
		listener.closed();
		setTimeout(connect, RECONNECT_MS, listener);
	};
}
