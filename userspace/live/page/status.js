// SPDX-License-Identifier: GPL-2.0-only

/** One report from the board: lines of a name and a value. */
export class Status {
	/** @param {string} text */
	constructor(text) {
		/** @type {Map<string, string>} */
		this.values = new Map();
		for (const line of text.split("\n")) {
			const [name, value] = line.split(/:? +/);

			this.values.set(name, value);
		}
	}

	/** @param {string} name */
	text(name) {
		return this.values.get(name) || "";
	}

	/**
	 * @param {string} name
	 * @returns {number} NaN if the board has not reported it
	 */
	number(name) {
		return Number(this.values.get(name));
	}
}
