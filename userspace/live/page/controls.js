// SPDX-License-Identifier: GPL-2.0-only
// The buttons and switches around the devices. Each shows what the board reports, so that
// all tabs agree.

import { button, canvas, element, input, select, show } from "./dom.js";
import { send } from "./link.js";

/** @typedef {import("./status.js").Status} Status */

/**
 * @typedef {object} Faults the model's commands
 * @property {string[]} unplug
 * @property {string[]} plug
 * @property {string[]} cycle
 * @property {string[]} noise
 * @property {string[]} quiet
 */

/** @type {Record<string, Faults>} */
const FAULTS = {
	et: {
		unplug: ["power off"], plug: ["power on"], cycle: ["power cycle"],
		noise: ["fault flip 500"], quiet: ["fault none"],
	},
	knob: {
		unplug: ["unplug"], plug: ["plug"], cycle: ["power cycle"],
		noise: ["noise 30"], quiet: ["heal"],
	},
	lcd: {
		unplug: ["unplug"], plug: ["plug"], cycle: ["unplug", "plug"],
		noise: ["fault noise 20"], quiet: ["heal"],
	},
	oled: {
		unplug: ["unplug"], plug: ["plug"], cycle: ["reboot"],
		noise: ["fault lose-request 5", "fault lose-reply 5"], quiet: ["heal"],
	},
};

/** @type {Record<string, string>} */
const JOBS = {
	record: "Recording: use the application", install: "Installing", uninstall: "Uninstalling",
	baud: "Changing the rate",
};

let job = "", isLearning = false, isRunning = false;

/**
 * A button that sends `on`, or `off` while it is pressed.
 *
 * @param {string} model
 * @param {string} name
 * @param {string} label
 * @param {string[]} on
 * @param {string[]} off
 */
function addFault(model, name, label, on, off) {
	const control = document.createElement("button");

	control.id = `${model}-${name}`;
	control.textContent = label;
	control.onclick = () => {
		for (const command of control.getAttribute("aria-pressed") === "true" ? off : on)
			send(`model ${model} ${command}`);
	};
	element(`#${model} .faults`).append(control);
}

function showJobs() {
	const isFree = isRunning && !job && !isLearning;

	show("#job", isLearning ? "Learning" : JOBS[job] || "");
	show("#record", job === "record" ? "Stop recording" : "1 Record");
	button("#record").disabled = !isFree && job !== "record";
	for (const name of ["learn", "install", "uninstall"])
		button(`#${name}`).disabled = !isFree;
	select("#baud").disabled = !isFree;
}

/** @param {string} words */
export function setJob(words) {
	job = words.split(" ")[0];
	showJobs();
}

/** @param {boolean} learning */
export function setLearning(learning) {
	isLearning = learning;
	showJobs();
}

/** @param {boolean} running */
export function enableControls(running) {
	isRunning = running;
	for (const group of document.querySelectorAll("fieldset"))
		group.disabled = !running;
	for (const control of [button("#restart"), button("#apply"), select("#traced")])
		control.disabled = !running;
	showJobs();
}

/** @type {WeakMap<Element, number>} when the user last changed each control */
const changedAt = new WeakMap();

/**
 * A report that was already on its way must not undo what the user has just done.
 *
 * @param {Element} control
 */
const isSettled = (control) => performance.now() - (changedAt.get(control) || -Infinity) > 2000;

/** @param {Status} status */
export function showSettings(status) {
	for (const model of Object.keys(FAULTS)) {
		const isPlugged = status.number(`${model}.powered`) === 1;

		show(`#${model}-unplug`, isPlugged ? "Unplug" : "Plug in");
		button(`#${model}-unplug`).setAttribute("aria-pressed", String(!isPlugged));
		button(`#${model}-noise`).setAttribute("aria-pressed",
			String(status.number(`${model}.noise`) > 0));
		button(`#${model}-cycle`).disabled = !isPlugged;
	}
	for (const line of [1, 2])
		if (isSettled(input(`#input-${line}`)))
			input(`#input-${line}`).checked = (status.number("lcd.outside") & line) !== 0;
	if (isSettled(input("#temperature")))
		input("#temperature").valueAsNumber = status.number("lcd.decidegrees") / 10;
	show("#degrees", `${(status.number("lcd.decidegrees") / 10).toFixed(1)} °C`);
	if (isSettled(select("#baud")) && !job)
		select("#baud").value = status.text("et.baud");
	if (isSettled(select("#traced")))
		select("#traced").value = status.text("traced");
}

export function wireControls() {
	for (const [model, faults] of Object.entries(FAULTS)) {
		addFault(model, "unplug", "Unplug", faults.unplug, faults.plug);
		addFault(model, "cycle", "Power-cycle", faults.cycle, []);
		addFault(model, "noise", "Noise", faults.noise, faults.quiet);
	}
	for (const control of document.querySelectorAll("[data-model]"))
		control.addEventListener("click", () => send(`model ${control.getAttribute("data-model")}`));
	document.addEventListener("input", (event) => {
		if (event.target instanceof Element)
			changedAt.set(event.target, performance.now());
	});

	for (const line of [1, 2])
		input(`#input-${line}`).onchange = () =>
			send(`model lcd input ${line} ${Number(input(`#input-${line}`).checked)}`);
	input("#temperature").oninput = () => send(`model lcd temperature ${input("#temperature").value}`);
	input("#marks").onchange = () => {
		canvas("#et-marks").hidden = !input("#marks").checked;
	};
	select("#baud").onchange = () => send(`job baud ${select("#baud").value}`);
	select("#traced").onchange = () => send(`trace ${select("#traced").value}`);

	button("#record").onclick = () => send(job === "record" ? "stop-job" : "job record");
	button("#learn").onclick = () => send("learn");
	button("#install").onclick = () => send("job install");
	button("#uninstall").onclick = () => send("job uninstall");
	button("#restart").onclick = () => send("restart");
	button("#boot").onclick = () => send("boot");
	enableControls(false);
}
