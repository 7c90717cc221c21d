# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2016,SC2034 # JavaScript in quotes; URL is for the tests
# Running "make live", and driving its page in Chromium through WebDriver.

. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"

# Host seconds to wait for anything. It is generous, since this is no test of speed.
PATIENCE=${PATIENCE:-180}
WORK=$BUILD/live-test
pids=()

end_all() {
	[ -z "${SESSION:-}" ] || curl -s -m 20 --noproxy '*' -X DELETE "$SESSION" >/dev/null || :
	kill "${pids[@]}" 2>/dev/null || :
	wait
}

# eventually COMMAND...
eventually() {
	local end=$((SECONDS + PATIENCE))

	until "$@" >/dev/null; do
		[ $SECONDS -lt $end ] || { echo "it never became true: $*"; return 1; }
		sleep 0.3
	done
}

# start_live COMMAND: sets URL, and LIVE to the process. An empty COMMAND gives the demo.
start_live() {
	CMD=$1 OUT=$WORK/out "$TOP/tests/board/live" >"$WORK/url" 2>"$WORK/live.log" &
	LIVE=$!
	pids+=("$LIVE")
	eventually grep -sx 'http://127.0.0.1:[0-9]*/' "$WORK/url"
	URL=$(cat "$WORK/url")
}

# webdriver PATH [JSON]: prints the result, or fails with the driver's message.
webdriver() {
	curl -sS -m $((PATIENCE + 30)) --noproxy '*' ${2:+--data-binary "$2"} "$SESSION$1" |
		jq -r '.value | if type == "object" and .error then error(.message) else . end'
}

start_browser() {
	local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
		--disable-background-networking --disable-component-update "--window-size=1440,1330"
		"--user-data-dir=$WORK/profile") request

	[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
	chromedriver --port=0 >"$WORK/chromedriver.log" 2>&1 &
	pids+=($!)
	eventually grep -s 'started successfully' "$WORK/chromedriver.log"
	SESSION=http://127.0.0.1:$(sed -n 's/.*successfully on port \([0-9]*\).*/\1/p' \
		"$WORK/chromedriver.log")/session

	request=$(printf '%s\n' "${flags[@]}" | jq -Rn --arg binary "$(command -v chromium)" \
		--arg downloads "$WORK" --argjson ms $((PATIENCE * 1000)) '{capabilities: {alwaysMatch: {
			timeouts: {script: $ms},
			"goog:chromeOptions": {binary: $binary, args: [inputs],
				prefs: {"download.default_directory": $downloads}}}}}')
	SESSION+=/$(webdriver "" "$request" | jq -r .sessionId)
}

begin() {
	"$TOP/scripts/install-packages" browser
	"$TOP/scripts/build-userspace" live
	"$TOP/tests/board/build" modules userspace
	rm -rf "$WORK"
	mkdir -p "$WORK"
	trap end_all EXIT
	start_browser
}

visit() {
	webdriver /url "{\"url\": \"$1\"}" >/dev/null
}

# js EXPRESSION: its value in the page. It may use these, and "await".
PRELUDE='const find = (selector) => document.querySelector(selector);
	const text = (selector) => find(selector).textContent;
	const pixel = (screen, x, y) => [...find(`#${screen}-screen`).getContext("2d")
		.getImageData(x, y, 1, 1).data].slice(0, 3).join();
	const until = async (test) => {
		while (!test())
			await new Promise((resolve) => setTimeout(resolve, 100));
		return true;
	};'
js() {
	webdriver /execute/sync "$(jq -n --arg script "$PRELUDE return (async () => $1)();" \
		'{script: $script, args: []}')"
}

# await CONDITION
await() {
	js "until(() => $1)" >/dev/null || { echo "it never became true: $1"; return 1; }
}

# shows SELECTOR TEXT
shows() {
	await "text('$1').includes($(jq -n --arg text "$2" '$text'))"
}

element() {
	webdriver /element "{\"using\": \"css selector\", \"value\": \"$1\"}" | jq -r '.[]'
}

click() {
	await "!find('$1').matches(':disabled')"
	webdriver "/element/$(element "$1")/click" '{}' >/dev/null
}

# type_keys SELECTOR TEXT; WebDriver has private code points for the special keys.
type_keys() {
	webdriver "/element/$(element "$1")/value" "$(jq -n --arg text "$2" '{text: $text}')" >/dev/null
}

# drag mouse|touch SCREEN X Y [X Y]...: in pixels of the screen's canvas.
drag() {
	local pointer=$1 screen=$2 points
	shift 2

	points=$(IFS=,; echo "$*")
	webdriver /actions "$(js "{
		const canvas = find('#$screen-screen'), points = [$points], actions = [];

		canvas.scrollIntoView({ block: 'center' });
		const box = canvas.getBoundingClientRect(), scale = box.width / canvas.width;
		for (let i = 0; i < points.length; i += 2) {
			actions.push({ type: 'pointerMove', x: Math.round(box.left + points[i] * scale),
				y: Math.round(box.top + points[i + 1] * scale) });
			if (!i)
				actions.push({ type: 'pointerDown', button: 0 });
			actions.push({ type: 'pause', duration: 150 });
		}
		actions.push({ type: 'pointerUp', button: 0 });
		return { actions: [{ type: 'pointer', id: '$pointer',
			parameters: { pointerType: '$pointer' }, actions }] };
	}")" >/dev/null
}

# screenshot FILE
screenshot() {
	webdriver /screenshot | base64 -d >"$1"
}

# Runs the script's test_ functions in order. After a failure, the later ones would only time out.
run_tests() {
	local name number=0 status

	while read -r name; do
		set +e
		(set -e; "test_$name") >"$WORK/log" 2>&1 </dev/null
		status=$?
		set -e
		if [ $status != 0 ]; then
			screenshot "$WORK/failed.png"
			js 'text("aside")' | tail -n 60 | cat - "$WORK/log" | sed 's/^/# /'
			echo "not ok $((number += 1)) - $name"
			return 1
		fi
		echo "ok $((number += 1)) - $name"
	done < <(sed -n 's/^test_\(.*\)() {$/\1/p' "$0")
}
