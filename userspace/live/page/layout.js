// SPDX-License-Identifier: GPL-2.0-only
// The OLED layout's editor. The server keeps the text in a file. Until it has confirmed an
// edit, the browser keeps that too.

import { button, find, show } from "./dom.js";
import { COMMAND_MAX, send } from "./link.js";

const TYPING_MS = 400;
const UNSAVED = "hmilive-unsaved-layout";
const EXAMPLE = `version: 1
pages:
- items:
  - {type: text, x: 4, y: 4, text: Boiler}
  - {type: progress, x: 4, y: 44, value: 60}
  - {type: toggle, x: 180, y: 16}
  - {type: button, x: 218, y: 16, text: OK}
`;

const editor = find("#layout", HTMLTextAreaElement);
let timer = 0, errorLine = 0, isRunning = false;

/** @param {"layout" | "draft"} command a draft is saved but not shown */
function submit(command) {
	const message = `${command}\n${editor.value}`;

	clearTimeout(timer);
	if (new Blob([message]).size > COMMAND_MAX)
		show("#layout-result", "This is too long to apply here; the limit is 256 KiB.", false);
	else if (!send(message))
		show("#layout-result", "Kept in this browser until the server is back.", false);
	else if (command === "draft")
		show("#layout-result", "Saved, but not applied.");
}

function selectErrorLine() {
	const lines = editor.value.split("\n");
	const start = lines.slice(0, errorLine - 1).reduce((sum, line) => sum + line.length + 1, 0);

	editor.focus();
	editor.setSelectionRange(start, start + (lines[errorLine - 1] || "").length);
	editor.scrollTop = (errorLine - 2) * editor.scrollHeight / lines.length;
}

/** @param {string} text what the server has, from this tab or another */
export function takeLayout(text) {
	if (localStorage.getItem(UNSAVED) === text)
		localStorage.removeItem(UNSAVED);
	if (localStorage.getItem(UNSAVED) === null && editor.value !== text)
		editor.value = text;
}

/** @param {string} result */
export function showLayoutResult(result) {
	const place = /layout:(\d+): (.*)/.exec(result), isApplied = result.startsWith("applied");

	errorLine = place ? Number(place[1]) : 0;
	button("#layout-line").hidden = !place;
	show("#layout-line", `Line ${errorLine}`);
	editor.setAttribute("aria-invalid", String(!isApplied));
	if (isApplied)
		show("#layout-result", place ? `Applied, but ${place[2]}` : "Applied.", true);
	else
		show("#layout-result", place ? place[2] : result, false);
}

/** @param {boolean} running */
export function enableLayout(running) {
	isRunning = running;
}

/** Hands over what was typed while the server was away. */
export function resendLayout() {
	if (localStorage.getItem(UNSAVED) !== null)
		submit("draft");
}

export function wireLayout() {
	const unsaved = localStorage.getItem(UNSAVED);

	editor.value = unsaved === null ? EXAMPLE : unsaved;
	editor.oninput = () => {
		clearTimeout(timer);
		timer = setTimeout(() => submit(isRunning ? "layout" : "draft"), TYPING_MS);
		localStorage.setItem(UNSAVED, editor.value);
	};
	button("#apply").onclick = () => submit("layout");
	button("#layout-line").onclick = selectErrorLine;
}
