// SPDX-License-Identifier: GPL-2.0-only
// Finding the page's elements, with their types.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
	const element = document.querySelector(selector);

	if (!(element instanceof type))
		throw new Error(`the page has no ${selector}`);
	return element;
}

/** @param {string} selector */
export const element = (selector) => find(selector, HTMLElement);
/** @param {string} selector */
export const button = (selector) => find(selector, HTMLButtonElement);
/** @param {string} selector */
export const input = (selector) => find(selector, HTMLInputElement);
/** @param {string} selector */
export const select = (selector) => find(selector, HTMLSelectElement);
/** @param {string} selector */
export const canvas = (selector) => find(selector, HTMLCanvasElement);

/** @param {HTMLCanvasElement} surface */
export function context(surface) {
	const found = surface.getContext("2d");

	if (!found)
		throw new Error("this browser cannot draw");
	return found;
}

/**
 * Sets a text, and with `good` its colour. Screen readers announce a status
 * whenever it is set, so it is left alone if it has not changed.
 *
 * @param {string} selector
 * @param {string} text
 * @param {boolean} [good]
 */
export function show(selector, text, good) {
	const target = element(selector);

	if (target.textContent !== text)
		target.textContent = text;
	target.classList.toggle("good", good === true);
	target.classList.toggle("bad", good === false);
}
