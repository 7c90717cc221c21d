// SPDX-License-Identifier: GPL-2.0-only
// The four logs. Their lines are only ever text.

import { element } from "./dom.js";
import { LOGS } from "./link.js";

const KEPT_LINES = 300;
// eslint-disable-next-line no-control-regex
const TERMINAL_CODES = /\x1b\[[0-9;?]*[A-Za-z]/g;

/** @type {Map<string, string[]>} */
const lines = new Map();
/** @type {Set<string>} */
const changed = new Set();

/**
 * @param {string} log
 * @param {string} text
 */
export function addLine(log, text) {
	const kept = lines.get(log) || [];

	kept.push(text.replace(TERMINAL_CODES, ""));
	lines.set(log, kept.slice(-KEPT_LINES));
	changed.add(log);
}

/** A log follows its end unless the reader has scrolled away from there. */
export function showLogs() {
	for (const log of changed) {
		const view = element(`#${log}`);
		const isAtEnd = view.scrollHeight - view.scrollTop - view.clientHeight < 20;

		view.textContent = (lines.get(log) || []).join("\n");
		if (isAtEnd)
			view.scrollTop = view.scrollHeight;
	}
	changed.clear();
}

export function clearLogs() {
	lines.clear();
	for (const log of LOGS)
		changed.add(log);
}
