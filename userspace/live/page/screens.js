// SPDX-License-Identifier: GPL-2.0-only
// The five pictures. ../server/screens.h describes a record of tiles.

import { canvas, context, input } from "./dom.js";
import { SCREENS } from "./link.js";

const TILE = 16, HEADING_BYTES = 8, PIXEL_BYTES = 4 * TILE * TILE;
const MARK_MS = 700;
/** The colours for a tile's source: untouched, drawn, or copied from flash */
const MARK_COLOURS = ["", "#ffb547", "#4cc2ff"];

/** @type {Map<number, {time: number, colour: string}>} the ET-HMI's tiles that are marked */
const marks = new Map();

function drawMarks() {
	const layer = canvas("#et-marks"), pen = context(layer), now = performance.now();

	pen.clearRect(0, 0, layer.width, layer.height);
	for (const [index, { time, colour }] of marks) {
		pen.globalAlpha = 0.6 * Math.max(0, 1 - (now - time) / MARK_MS);
		pen.fillStyle = colour;
		pen.fillRect(index % layer.width, Math.floor(index / layer.width), 1, 1);
		if (now - time >= MARK_MS)
			marks.delete(index);
	}
	if (marks.size)
		requestAnimationFrame(drawMarks);
}

/**
 * @param {number} index
 * @param {number} source
 */
function mark(index, source) {
	if (!marks.size)
		requestAnimationFrame(drawMarks);
	marks.set(index, { time: performance.now(), colour: MARK_COLOURS[source] });
}

/**
 * @param {string} screen
 * @param {number} light how bright the backlight makes the picture look, from 0 to 1
 */
export function dim(screen, light) {
	canvas(`#${screen}-screen`).style.filter = `brightness(${light})`;
}

/**
 * @param {string} screen
 * @param {DataView} record
 */
export function drawTiles(screen, record) {
	const surface = canvas(`#${screen}-screen`), pen = context(surface);
	const width = record.getUint16(0, true), height = record.getUint16(2, true);
	const columns = Math.ceil(width / TILE), marking = input("#marks").checked;

	if (surface.width !== width || surface.height !== height) {
		surface.width = width;
		surface.height = height;
	}
	if (screen === "et")
		dim(screen, record.getUint16(4, true) / 1000);

	for (let at = HEADING_BYTES; at < record.byteLength; at += 4 + PIXEL_BYTES) {
		const index = record.getUint16(at, true), source = record.getUint16(at + 2, true);
		const pixels = new Uint8ClampedArray(record.buffer, record.byteOffset + at + 4,
			PIXEL_BYTES);

		pen.putImageData(new ImageData(pixels, TILE), index % columns * TILE,
			Math.floor(index / columns) * TILE);
		if (source && marking)
			mark(index, source);
	}
}

/** Downloads all five pictures as one PNG file, each pixel for pixel. */
export function saveScreenshot() {
	const gap = 16, sheet = document.createElement("canvas"), link = document.createElement("a");
	const [et, knob, lcd, oled, panel] = SCREENS.map((screen) => canvas(`#${screen}-screen`));
	const second = Math.max(et.width, knob.width) + 2 * gap;
	const below = Math.max(et.height, panel.height) + 2 * gap;
	/** @type {[HTMLCanvasElement, number, number][]} */
	const places = [
		[et, gap, gap], [panel, second, gap], [knob, gap, below], [lcd, second, below],
		[oled, second, below + lcd.height + gap],
	];

	sheet.width = gap + Math.max(...places.map(([picture, x]) => x + picture.width));
	sheet.height = gap + Math.max(...places.map(([picture, , y]) => y + picture.height));
	for (const [picture, x, y] of places) {
		context(sheet).filter = picture.style.filter || "none";
		context(sheet).drawImage(picture, x, y);
	}
	link.download = "linux-hmi-live.png";
	link.href = sheet.toDataURL();
	link.click();
}
