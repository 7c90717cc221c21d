#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How soon the page of "make live" shows a picture, and how far it lags behind a model.
# It leaves a picture of the page in build/live-test/page.png.
# shellcheck disable=SC2016 # the browser expands these

. "$(dirname "$0")/../live/browser.sh"

begin
start=$(date +%s%3N)
start_live ""
visit "$URL"
await 'pixel("knob", 380, 200) !== "0,0,0"'
echo "First picture: $(($(date +%s%3N) - start)) ms after the command, with everything built"

shows '#output' "ready for orders"
# The knob's dial is lit until its welcome has ended.
await 'parseInt(pixel("knob", 380, 162)) < 100'
click '#knob-press'
# A model turns at once, so the time from the click is a bound on the time from its screen.
js '{
	const times = [], pen = find("#knob-screen").getContext("2d");

	await new Promise((resolve) => setTimeout(resolve, 3000));
	for (let i = 0; i < 41; i++) {
		await new Promise((resolve) => setTimeout(resolve, 200 + 7 * i % 40));
		const start = performance.now();
		await new Promise((resolve) => {
			pen.putImageData = (...all) => {
				CanvasRenderingContext2D.prototype.putImageData.apply(pen, all);
				resolve();
			};
			find(`[data-model="knob turn ${i % 2 ? -1 : 1}"]`).click();
		});
		times.push(Math.round(performance.now() - start));
	}
	times.sort((a, b) => a - b);
	return `From a turn of the knob to its canvas: ${times[20]} ms median, ${times[40]} ms ` +
		`at most. The board runs at ${text("#clock")}.`;
}'

for _ in 1 2 3; do
	click '#knob-press'
done
shows '#output' "poured 60"
screenshot "$WORK/page.png"
