// SPDX-License-Identifier: GPL-2.0-only
// What the links cost, whether the drivers are in contact, and the buzzers.

import { element, find, input, show } from "./dom.js";
import { dim } from "./screens.js";

/** @typedef {import("./status.js").Status} Status */

/** Rates are averaged over this many reports. */
const WINDOW = 4;
const BUZZER_MS = 450;

/** @type {Status[]} */
let recent = [];
/** @type {AudioContext | undefined} */
let audio;

/**
 * How fast a counter rises, for each second on the board.
 *
 * @param {string} name
 */
function rate(name) {
	const first = recent[0], last = recent[recent.length - 1];
	const seconds = (last.number("guest-ms") - first.number("guest-ms")) / 1000;

	return Math.max(0, (last.number(name) - first.number(name)) / seconds) || 0;
}

/**
 * The share of each link's time that is in use. The knob has 100 bits in a frame at
 * 115200 baud, full-speed USB carries 1.2 MB a second, and a CAN frame has about 120
 * bits at 250 kbit/s.
 *
 * @type {Record<string, () => number>}
 */
const BUSY = {
	et: () => rate("et.wire-busy-ns") / 1e9,
	knob: () => Math.max(rate("knob.sent"), rate("knob.received")) * 100 / 115200,
	lcd: () => rate("lcd.bytes") / 1.2e6,
	oled: () => (rate("oled.tx-frames") + rate("oled.rx-frames")) * 120 / 250000,
};

/** @param {number} us */
function duration(us) {
	if (Number.isNaN(us))
		return "–";
	return us < 1e6 ? `${(us / 1e3).toFixed(us < 1e4 ? 1 : 0)} ms` : `${(us / 1e6).toFixed(1)} s`;
}

/** @param {string} model */
function buzz(model) {
	const lamp = element(`#${model} .buzzer`);

	lamp.classList.add("on");
	clearTimeout(Number(lamp.dataset.timer));
	lamp.dataset.timer = String(setTimeout(() => lamp.classList.remove("on"), BUZZER_MS));
	if (!input("#sound").checked)
		return;

	audio = audio || new AudioContext();
	const tone = new OscillatorNode(audio, { frequency: model === "et" ? 2400 : 2000 });

	tone.connect(new GainNode(audio, { gain: 0.08 })).connect(audio.destination);
	tone.start();
	tone.stop(audio.currentTime + 0.2);
}

/** @param {Status} status */
function showPanel(status) {
	const period = status.number("panel.pwm_period_ns"), isLit = status.number("panel.lamp") === 1;
	const duty = period ? status.number("panel.pwm_high_ns") / period : 1;
	const hertz = status.number("panel.clock_hz") / status.number("panel.htotal") /
		status.number("panel.vtotal");

	dim("panel", isLit ? duty ** (1 / 2.2) : 0);
	show("#panel .state", isLit ? `lamp at ${Math.round(100 * duty)}%` : "lamp off", isLit);
	show("#scanout", isLit ? `${hertz.toFixed(0)} frames a second.` : "");
}

/** @param {Status} status */
export function showMeters(status) {
	const before = recent.length ? recent[recent.length - 1] : status;

	recent = [...recent.slice(1 - WINDOW), status];
	if (rate("host-ms"))
		show("#clock", `${(1000 / rate("host-ms")).toFixed(2)} × yours`);

	for (const [model, busy] of Object.entries(BUSY)) {
		const share = Math.min(1, busy()), online = status.number(`${model}.online`);

		find(`#${model} meter`, HTMLMeterElement).value = share;
		show(`#${model} .busy`, `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}% busy`);
		if (Number.isNaN(online))
			show(`#${model} .state`, "not found", false);
		else
			show(`#${model} .state`, online ? "online" : "offline", online === 1);
		if (status.number(`${model}.beeps`) > before.number(`${model}.beeps`))
			buzz(model);
	}

	for (const model of ["et", "lcd", "oled"])
		show(`#${model} .latency`, duration(status.number(`${model}.latency_us`)));
	showPanel(status);
}

/** Counters start again with each boot. */
export function resetMeters() {
	recent = [];
}
