// SPDX-License-Identifier: GPL-2.0-only
// Joins the page's parts to what the server sends.

import { enableControls, setJob, setLearning, showSettings, wireControls } from "./controls.js";
import { button, element, show } from "./dom.js";
import { enableLayout, resendLayout, showLayoutResult, takeLayout, wireLayout } from "./layout.js";
import { connect } from "./link.js";
import { addLine, clearLogs, showLogs } from "./logs.js";
import { resetMeters, showMeters } from "./meters.js";
import { drawTiles, saveScreenshot } from "./screens.js";
import { Status } from "./status.js";
import { makeKnobTurnable, makeTouchable } from "./touch.js";

/**
 * @param {string} state "booting", "running" or "stopped"
 * @param {string} label
 * @param {string} banner
 */
function showState(state, label, banner) {
	document.body.dataset.board = state;
	show("#board", label);
	show("#banner-text", banner);
	element("#banner").hidden = !banner;
	button("#boot").hidden = true;
	enableControls(state === "running");
	enableLayout(state === "running");
	resetMeters();
}

/** @type {Record<string, (text: string) => void>} */
const VALUE_HANDLERS = {
	board(text) {
		const [state, reason] = text.split("\n");

		if (state === "running")
			showState(state, "Running", "");
		else if (state === "booting")
			showState(state, "Booting", "The board is being built and booted. The first time, " +
				"that takes a few minutes; Messages shows how far it is.");
		else
			showState(state, "Board stopped", `${reason} Messages may say why.`);
		button("#boot").hidden = state !== "stopped";
	},
	status(text) {
		const status = new Status(text);

		showMeters(status);
		showSettings(status);
	},
	application(text) {
		const state = text.split("\n")[0];

		show("#application", state, state === "running" || state === "ended with status 0");
	},
	job: setJob,
	learning: (text) => setLearning(text !== ""),
	layout: takeLayout,
	"layout-result": showLayoutResult,
};

wireControls();
wireLayout();
makeTouchable({ model: "et", width: 640, height: 480, scale: 1, lift: "release" });
makeTouchable({ model: "oled", width: 256, height: 64, scale: 3, lift: "lift" });
makeKnobTurnable();
button("#screenshot").onclick = saveScreenshot;

connect({
	opened() {
		clearLogs();
		resendLayout();
	},
	closed: () => showState("stopped", "Not connected",
		"The server has ended. Run make live again, with the same PORT to keep this page."),
	value: (name, text) => VALUE_HANDLERS[name](text),
	line: addLine,
	tiles: drawTiles,
	finished: showLogs,
});
