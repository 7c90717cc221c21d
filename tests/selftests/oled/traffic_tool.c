// SPDX-License-Identifier: GPL-2.0-only
/* Counts what the OLED's driver puts on the bus, for tests/bench/oled.sh. */
#include "bench.h"

#define BUS_RATE	250000

static struct hmi_oled *oled;
static struct {
	long frames, bits, wakeups;
	int64_t ms;
} mark;

static void must(int ret)
{
	if (ret) {
		fprintf(stderr, "traffic_tool: %s\n", strerror(-ret));
		exit(EXIT_FAILURE);
	}
}

static void begin(void)
{
	mark.frames = board_read_long(CONTROLLER "/frames");
	mark.bits = board_read_long(CONTROLLER "/bits");
	mark.wakeups = counter("wakeups");
	mark.ms = board_now_ms();
}

/* A request and its reply are two frames. */
static void report(const char *what, int times, int least_requests)
{
	printf("%-52s %8.1f %8d %8.1f\n", what,
	       (double)(board_read_long(CONTROLLER "/frames") - mark.frames) / times,
	       2 * least_requests, (double)(board_now_ms() - mark.ms) / times);
}

/* The least is type, x, y, style and value of each item, and two writes of the mode. */
static void measure_layouts(void)
{
	struct hmi_oled_layout *layout;
	char items[4096];
	int len = 0;

	must(hmi_oled_layout_read("/usr/share/linux-hmi/layouts/datasheet.yaml", &layout, NULL, 0));
	must(hmi_oled_redraw(oled, PATIENCE));
	begin();
	must(hmi_oled_set_layout(oled, layout) ?: hmi_oled_sync(oled, PATIENCE));
	report("the datasheet's layout, onto an empty screen", 1, 9 * 5 + 4 + 2);
	hmi_oled_layout_free(layout);

	begin();
	must(hmi_oled_redraw(oled, PATIENCE));
	report("the same, restored onto an unknown screen", 1, 9 * 5 + 4 + 54 + 2 + 2);

	for (int i = 0; i < HMI_OLED_ITEMS; i++)
		len += sprintf(items + len, "{type: number, x: %d, y: %d, value: 1},", 4 * i, i);
	must(bench_show(oled, "") ?: hmi_oled_redraw(oled, PATIENCE));
	begin();
	must(bench_show(oled, items));
	report("64 items, onto an empty screen", 1, 64 * 5 + 2);

	begin();
	must(bench_show(oled, items));
	report("the same layout again", 1, 0);
}

static void measure_values(const char *what, const char *item, int change, int least_requests)
{
	begin();
	for (int i = 0; i < 50; i++)
		must(bench_set(oled, item, change * (i % 2)));
	report(what, 50, least_requests);
}

static void measure_updates(void)
{
	char text[16];

	must(bench_show(oled, PANEL_ITEMS));
	measure_values("a changed number", "count", 1, 1);
	must(bench_set(oled, "count", 0));
	measure_values("an unchanged number", "count", 0, 0);
	measure_values("a graph sample, repeated", "trend", 0, 1);
	measure_values("a changed toggle, if nobody has listened", "switch", 1, 1);

	begin();
	for (int i = 0; i < 50; i++) {
		snprintf(text, sizeof(text), "%010d", i);
		must(hmi_oled_set_text(oled, "words", text) ?: hmi_oled_sync(oled, PATIENCE));
	}
	report("a text of 10 characters", 50, 1 + (22 + 6) / 7);
}

/* The worst time until a number is shown while another program keeps a graph's queue full. */
static void measure_flood(int delay_ms)
{
	int64_t worst = 0;
	pid_t flooder;

	must(bench_show(oled, "{type: graph, x: 0, y: 0}, {type: number, x: 1, y: 1}"));
	must(model("delay %d", delay_ms));

	fflush(stdout);
	flooder = fork();
	if (!flooder) {
		struct hmi_oled *own = bench_open(DISPLAY);

		for (int i = 0; ; i++) {
			hmi_oled_set_value(own, "0", i % 100);
			if (i >= HMI_OLED_WIDTH && i % 4 == 0)
				board_sleep_ms(2);
		}
	}

	for (int i = 1; i <= 10; i++) {
		int64_t start, took;

		board_sleep_ms(50 + i);
		start = board_now_ms();
		must(bench_set(oled, "1", i));
		took = board_now_ms() - start;
		worst = took > worst ? took : worst;
	}
	board_stop(flooder, SIGKILL);
	must(model("heal"));
	printf("a display that takes %d ms for a reply%23lld\n", delay_ms, (long long)worst);
}

static void measure_idle(const char *what)
{
	double seconds;

	must(hmi_oled_sync(oled, PATIENCE));
	begin();
	board_sleep_ms(20000);
	seconds = (board_now_ms() - mark.ms) / 1000.0;
	printf("%-52s %8.1f %7.2f%% %8.1f\n", what,
	       (board_read_long(CONTROLLER "/frames") - mark.frames) / seconds,
	       100 * (board_read_long(CONTROLLER "/bits") - mark.bits) / seconds / BUS_RATE,
	       (counter("wakeups") - mark.wakeups) / seconds);
}

int main(void)
{
	oled = bench_reset();

	printf("%-52s %8s %8s %8s\n", "Change", "frames", "least", "ms");
	measure_layouts();
	measure_updates();

	printf("\n%-52s %8s\n", "A number beside a flooded graph, at worst", "ms");
	measure_flood(0);
	measure_flood(7);

	printf("\n%-52s %8s %8s %8s\n", "Idle with ten buttons, each second", "frames", "load",
	       "work");
	must(bench_show_buttons(oled, 10, ""));
	measure_idle("nobody listens");
	must(hmi_oled_listen(oled, 1));
	measure_idle("polling");
	must(board_write("0x10", DISPLAY "/touch_node_id") ?: bench_touch_mode(oled, "sdo"));
	measure_idle("touch_mode sdo");
	return EXIT_SUCCESS;
}
