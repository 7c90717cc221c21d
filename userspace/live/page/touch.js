// SPDX-License-Identifier: GPL-2.0-only
// Using the devices with a mouse, a finger or the keyboard.

import { canvas, element } from "./dom.js";
import { send } from "./link.js";

/** A touch screen reports a moving finger about this often. */
const MOVE_MS = 25;
const HOLD_MS = 700;
const DETENT = Math.PI / 8, WHEEL_DETENT = 50;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @typedef {object} Glass
 * @property {string} model
 * @property {number} width in the device's pixels
 * @property {number} height
 * @property {number} scale pixels of the canvas to one of those
 * @property {string} lift the model's command for lifting the finger
 */

/** @param {Glass} glass */
export function makeTouchable(glass) {
	const surface = canvas(`#${glass.model}-screen`), ring = element(`#${glass.model} .finger`);
	let x = glass.width / 2, y = glass.height / 2, isDown = false, moveTimer = 0;

	/**
	 * @param {number} toX
	 * @param {number} toY
	 */
	function place(toX, toY) {
		x = Math.min(Math.max(Math.floor(toX), 0), glass.width - 1);
		y = Math.min(Math.max(Math.floor(toY), 0), glass.height - 1);
		ring.style.left = `${50 + 100 * (x - glass.width / 2) * glass.scale / surface.width}%`;
		ring.style.top = `${50 + 100 * (y - glass.height / 2) * glass.scale / surface.height}%`;
		if (isDown && !moveTimer)
			moveTimer = setTimeout(touch, MOVE_MS);
	}

	function touch() {
		clearTimeout(moveTimer);
		moveTimer = 0;
		isDown = true;
		send(`model ${glass.model} touch ${x} ${y}`);
	}

	function lift() {
		if (moveTimer)
			touch();
		if (isDown)
			send(`model ${glass.model} ${glass.lift}`);
		isDown = false;
	}

	/**
	 * The device's pixels are in the middle of the canvas.
	 *
	 * @param {PointerEvent} event
	 */
	function follow(event) {
		const box = surface.getBoundingClientRect();
		const zoom = surface.width / box.width / glass.scale;

		place(glass.width / 2 + (event.clientX - box.left - box.width / 2) * zoom,
			glass.height / 2 + (event.clientY - box.top - box.height / 2) * zoom);
	}

	surface.onpointerdown = (event) => {
		if (event.button || !event.isPrimary)
			return;
		surface.setPointerCapture(event.pointerId);
		ring.hidden = true;
		follow(event);
		touch();
	};
	surface.onpointermove = (event) => {
		if (surface.hasPointerCapture(event.pointerId))
			follow(event);
	};
	surface.addEventListener("lostpointercapture", lift);
	window.addEventListener("pagehide", lift);

	surface.onkeydown = (event) => {
		const arrow = ARROWS[event.key], step = event.shiftKey ? 1 : glass.width / 64;

		if (!arrow && event.key !== " " && event.key !== "Enter")
			return;
		event.preventDefault();
		ring.hidden = false;
		place(x + (arrow ? arrow[0] * step : 0), y + (arrow ? arrow[1] * step : 0));
		if (!arrow && !isDown)
			touch();
	};
	surface.onkeyup = (event) => {
		if (event.key === " " || event.key === "Enter")
			lift();
	};
	surface.onblur = () => {
		ring.hidden = true;
		lift();
	};
}

/** Dragging round the knob turns it. A click presses it, and a long one holds it. */
export function makeKnobTurnable() {
	const surface = canvas("#knob-screen");
	let angle = 0, downAt = 0, hasTurned = false, wheel = 0;

	/** @param {number} detents */
	const turn = (detents) => detents && send(`model knob turn ${detents}`);

	/** @param {PointerEvent} event */
	function angleOf(event) {
		const box = surface.getBoundingClientRect();

		return Math.atan2(event.clientY - box.top - box.height / 2,
			event.clientX - box.left - box.width / 2);
	}

	surface.onpointerdown = (event) => {
		if (event.button)
			return;
		surface.setPointerCapture(event.pointerId);
		angle = angleOf(event);
		downAt = event.timeStamp;
		hasTurned = false;
	};
	surface.onpointermove = (event) => {
		const change = angleOf(event) - angle;
		const detents = Math.trunc(Math.atan2(Math.sin(change), Math.cos(change)) / DETENT);

		if (!detents || !surface.hasPointerCapture(event.pointerId))
			return;
		angle += detents * DETENT;
		hasTurned = true;
		turn(detents);
	};
	surface.onpointerup = (event) => {
		if (!hasTurned && surface.hasPointerCapture(event.pointerId))
			send(`model knob ${event.timeStamp - downAt < HOLD_MS ? "press" : "hold"}`);
	};
	surface.addEventListener("wheel", (event) => {
		event.preventDefault();
		wheel += event.deltaMode ? event.deltaY * WHEEL_DETENT : event.deltaY;
		if (Math.abs(wheel) < WHEEL_DETENT)
			return;
		turn(Math.sign(wheel));
		wheel = 0;
	}, { passive: false });
	surface.onkeydown = (event) => {
		if (ARROWS[event.key])
			turn(ARROWS[event.key][0] + ARROWS[event.key][1]);
		else if (event.key === "Enter" || event.key === " ")
			send("model knob press");
		else if (event.key === "Backspace" || event.key === "Escape")
			send("model knob hold");
		else
			return;
		event.preventDefault();
	};
}
