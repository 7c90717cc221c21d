// SPDX-License-Identifier: GPL-2.0-only
/* The state machine of the ET-HMI's link, in simulated time. */
#include "et-hmi/proto/uart.h"
#include "world.h"

#define SEEDS		150
#define NARROW_TIME	(600 * SECOND)

static struct world world, *const w = &world;

static int setup(void **state)
{
	world_init(w);
	return 0;
}

static void connect_world(void)
{
	world_start(w);
	assert_int_equal(world_run(w, ET_GOAL_CONTACT), 0);
}

static void use_adapter(s64 latency)
{
	w->config.delay_ms = ET_USB_DELAY_MS;
	w->latency = latency;
	w->hidden = 256;
}

static void choose_world(unsigned int seed)
{
	static const u32 rates[] = { 1200, 9600, 115200, 921600 };
	/* As the model's, 50 times slower, and with large fills at that speed */
	static const s64 frame_times[] = { 5000, 250000, 20 * MS };

	world_init(w);
	w->random = seed;
	w->config.baud = rates[world_random(w, ARRAY_SIZE(rates))];
	w->config.lookahead_ms = world_random(w, 2) ? 20 : 50;
	w->frame_time = frame_times[world_random(w, ARRAY_SIZE(frame_times))];
	w->slow = world_random(w, 25);
	if (world_random(w, 2))
		use_adapter((1 + world_random(w, 16)) * MS);
	w->config.busy = !world_random(w, 3);
	if (w->config.busy)
		w->fifo_frames = 2 + world_random(w, 15);
}

/* A reply that comes twice or after its time-out frees room that is not there. */
static void choose_fault(bool misleading)
{
	w->faults = (struct world_faults){ };

	switch (world_random(w, misleading ? 9 : 7)) {
	case 0:
		w->faults.lost_frames = 1 + world_random(w, 100);
		break;
	case 1:
		w->faults.lost_replies = 1 + world_random(w, 500);
		break;
	case 2:
		w->faults.noisy_replies = 500;
		break;
	case 3:
		w->faults.no_power = true;
		break;
	case 4:
		w->faults.uart_stuck = true;
		break;
	case 5:
		w->faults.busy_stuck = true;
		break;
	case 6:
		/* The processor is taken away. */
		w->now += world_random(w, 5000) * MS;
		break;
	case 7:
		w->faults.doubled_replies = 1 + world_random(w, 500);
		break;
	case 8:
		w->faults.reply_delay = world_random(w, 4000) * MS;
		break;
	}
}

/* Bytes in the time that 300 of the longest frames take, always of the same frames */
static u64 throughput(size_t longest)
{
	u64 random = w->random, bytes;

	w->random = 1;
	bytes = world_stream(w, 300LL * ET_FRAME_MAX * w->session.byte_ns, longest);
	w->random = random;
	return bytes;
}

static void survive_faults(unsigned int seed, bool misleading)
{
	u64 before, after;
	unsigned int losses;

	choose_world(seed);
	connect_world();
	before = throughput(ET_FRAME_MAX);
	if (w->events[ET_EVENT_LOST] || w->overruns)
		fail_msg("seed %u: trouble without a fault", seed);

	for (int i = 0; i < 8; i++) {
		choose_fault(misleading);
		if (world_random(w, 4))
			world_stream(w, world_random(w, 3000) * MS, 20 + world_random(w, 237));
		else
			world_idle(w, world_random(w, 6000) * MS);
	}
	w->faults = (struct world_faults){ };

	/* A window's worth of frames may still be under way. */
	world_idle(w, 10 * SECOND + (s64)ET_FLOW_BYTES * w->session.byte_ns);
	if (!w->session.online || (w->overruns && !misleading))
		fail_msg("seed %u: online %d, %u overruns", seed, w->session.online, w->overruns);

	losses = w->events[ET_EVENT_LOST];
	w->overruns = 0;
	world_idle(w, NARROW_TIME);
	after = throughput(ET_FRAME_MAX);
	if (after < before * 95 / 100 || w->overruns || w->events[ET_EVENT_LOST] != losses)
		fail_msg("seed %u: %llu bytes after %llu, %u overruns", seed,
			 (unsigned long long)after, (unsigned long long)before, w->overruns);
	assert_int_equal(world_run(w, ET_GOAL_SYNC), 0);
	assert_in_range(w->most_queued, 0, ET_UART_BYTES);
}

static void no_fault_overruns_the_fifo_or_lasts(void **state)
{
	unsigned int losses = 0, narrowed = 0;

	for (unsigned int seed = 0; seed < SEEDS; seed++) {
		survive_faults(seed, false);
		losses += w->events[ET_EVENT_LOST];
		narrowed += w->events[ET_EVENT_NARROWED];
	}
	assert_true(losses > SEEDS && narrowed > SEEDS / 4);
}

static void misleading_replies_do_not_last(void **state)
{
	unsigned int strays = 0;

	for (unsigned int seed = SEEDS; seed < 2 * SEEDS; seed++) {
		survive_faults(seed, true);
		strays += w->events[ET_EVENT_STRAY];
	}
	assert_true(strays > SEEDS);
}

/* Short frames meet the FIFO's limit in frames, and long ones its limit in bytes. */
static void a_slow_display_gets_what_its_fifo_holds(void **state)
{
	w->frame_time = 20 * MS;
	connect_world();
	for (size_t len = 10; len <= ET_FRAME_MAX; len++)
		for (int i = 0; i < 40; i++)
			assert_int_equal(world_send(w, len), 0);
	assert_int_equal(w->overruns, 0);
}

static void lose_one_reply(void)
{
	unsigned int handshakes = w->written[0];

	w->faults.lost_replies = 1000;
	while (w->written[0] == handshakes)
		assert_int_equal(world_send(w, 20), 0);
	w->faults.lost_replies = 0;
}

static void a_reply_lost_in_a_stream_is_noticed(void **state)
{
	connect_world();
	lose_one_reply();
	world_stream(w, 4100 * MS, 100);
	assert_int_equal(w->events[ET_EVENT_LOST], 1);
}

static void the_window_narrows_and_widens_again(void **state)
{
	u64 full;

	use_adapter(4 * MS);
	connect_world();
	full = throughput(40);
	lose_one_reply();
	world_idle(w, 5 * SECOND);
	assert_int_equal(w->events[ET_EVENT_NARROWED], 1);
	assert_true(throughput(40) < full * 3 / 4);

	world_idle(w, NARROW_TIME);
	assert_int_equal(w->events[ET_EVENT_WIDENED], 1);
	assert_true(throughput(40) > full * 95 / 100);

	/* One loss in a long contact is no reason to slow down. */
	lose_one_reply();
	world_idle(w, 5 * SECOND);
	assert_int_equal(w->events[ET_EVENT_LOST], 2);
	assert_int_equal(w->events[ET_EVENT_NARROWED], 1);
}

static void a_fifo_smaller_than_assumed_is_found(void **state)
{
	w->fifo_frames = 4;
	w->frame_time = 5 * MS;
	connect_world();
	world_stream(w, 20 * SECOND, 40);
	assert_int_not_equal(w->overruns, 0);

	w->overruns = 0;
	assert_int_not_equal(world_stream(w, 20 * SECOND, 40), 0);
	assert_int_equal(w->overruns, 0);
}

static void an_adapter_with_low_latency_keeps_the_wire_busy(void **state)
{
	static const size_t longest[] = { 80, ET_FRAME_MAX };

	for (size_t i = 0; i < ARRAY_SIZE(longest); i++) {
		u64 direct;

		world_init(w);
		connect_world();
		direct = throughput(longest[i]);

		world_init(w);
		use_adapter(MS);
		connect_world();
		assert_in_range(throughput(longest[i]), direct * 9 / 10, direct * 11 / 10);
	}
}

static void an_idle_link_has_a_heartbeat(void **state)
{
	connect_world();
	world_idle(w, 60 * SECOND);
	assert_in_range(w->written[0], 60, 62);

	w->faults.no_power = true;
	world_idle(w, 3100 * MS);
	assert_int_equal(w->events[ET_EVENT_LOST], 1);
	world_idle(w, 60 * SECOND);
	assert_int_equal(w->events[ET_EVENT_ABSENT], 1);
	assert_int_equal(w->session.cause, ET_CAUSE_SILENT);
}

static void a_deadline_that_is_noticed_late_waits_once_more(void **state)
{
	connect_world();
	for (int lost = 0; lost < 2; lost++) {
		w->faults.no_power = lost;
		assert_int_equal(world_send(w, 20), 0);
		assert_int_equal(world_run(w, ET_GOAL_IDLE), 0);
		w->now += 10 * SECOND;
		assert_int_equal(world_run(w, ET_GOAL_DRAINED), lost ? -ENOLINK : 0);
	}
}

static void a_slow_command_may_keep_the_display_silent(void **state)
{
	connect_world();
	w->frame_time = 20 * SECOND;
	assert_int_equal(world_send(w, 20), 0);
	et_session_allow(&w->session, 30000, w->now);
	assert_int_equal(world_run(w, ET_GOAL_SYNC), 0);

	assert_int_equal(world_send(w, 20), 0);
	assert_int_equal(world_run(w, ET_GOAL_SYNC), -ENOLINK);
}

static void a_stuck_uart_is_named_and_emptied(void **state)
{
	connect_world();
	w->faults.uart_stuck = true;
	assert_int_equal(world_run(w, ET_GOAL_SYNC), -ENOLINK);
	assert_int_equal(w->session.cause, ET_CAUSE_UART_STUCK);
	assert_int_equal(w->stuck_bytes, 0);
}

static void send_raw(size_t size)
{
	assert_false(et_session_set_raw(&w->session, true, w->now));
	for (size_t sent = 0; sent < size; sent += ET_FRAME_PAYLOAD_MAX)
		assert_int_equal(world_send(w, ET_FRAME_PAYLOAD_MAX), 0);
}

static void raw_data_follows_a_slow_uart(void **state)
{
	s64 start = w->now;

	w->slow = 10;
	connect_world();
	send_raw(786432);
	assert_in_range(w->most_queued, 0, ET_UART_BYTES);
	assert_int_equal(w->written[0], 1);
	/* The wire never paused, which the display would take for the end. */
	assert_true(w->wire_free - start < 786432LL * w->session.byte_ns * 102 / 100);
}

static void raw_mode_ends_in_quiet_unless_the_display_answers(void **state)
{
	s64 last_byte;

	connect_world();
	send_raw(5000);
	last_byte = w->wire_free;
	assert_true(et_session_set_raw(&w->session, false, w->now));
	assert_int_equal(world_run(w, ET_GOAL_SYNC), 0);
	assert_int_equal(w->written[0], 2);
	assert_in_range(w->last_write - last_byte, 3 * SECOND - MS, 3100 * MS);

	/* The test's display takes nothing in raw mode, so leave it for the handshake. */
	send_raw(5000);
	w->session.raw = false;
	assert_int_equal(world_run(w, ET_GOAL_SYNC), 0);
	assert_false(et_session_set_raw(&w->session, false, w->now));
}

static void even_parity_never_makes_contact(void **state)
{
	for (int by_type = 0; by_type < 2; by_type++) {
		world_init(w);
		w->config.even_for_space = by_type;
		w->faults.errors_per_reply = by_type ? 0 : 6;
		w->faults.drops_odd_bytes = true;
		world_start(w);
		world_idle(w, 60 * SECOND);
		assert_int_equal(w->events[ET_EVENT_CONTACT], 0);
		assert_int_equal(w->events[ET_EVENT_ABSENT], 1);
		assert_int_equal(w->session.cause, ET_CAUSE_EVEN_PARITY);

		/* A display that ignores the parity bit works, but is not called healthy. */
		w->faults.drops_odd_bytes = false;
		assert_int_equal(world_run(w, ET_GOAL_CONTACT), 0);
		assert_true(w->session.even_parity);
	}
}

/* This display does not know the command that checks the parity. */
static void a_good_uart_needs_no_guessed_command(void **state)
{
	static const struct {
		bool parity, even_for_space;
		unsigned int errors;
	} cases[] = {
		{ true, false, 0 },
		{ true, false, 17 },	/* the display sends 8N1 */
		{ false, true, 6 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		world_init(w);
		w->config.parity = cases[i].parity;
		w->config.even_for_space = cases[i].even_for_space;
		w->faults.errors_per_reply = cases[i].errors;
		w->faults.drops_odd_bytes = true;
		connect_world();
		assert_false(w->session.even_parity);
		assert_int_equal(w->session.stats.tx_frames, 1);
	}
	assert_true(et_uart_sends_even_for_space(62));	/* PORT_IMX */
	assert_false(et_uart_sends_even_for_space(32));	/* PORT_AMBA */
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_fault_overruns_the_fifo_or_lasts),
		cmocka_unit_test(misleading_replies_do_not_last),
		cmocka_unit_test_setup(a_slow_display_gets_what_its_fifo_holds, setup),
		cmocka_unit_test_setup(a_reply_lost_in_a_stream_is_noticed, setup),
		cmocka_unit_test_setup(the_window_narrows_and_widens_again, setup),
		cmocka_unit_test_setup(a_fifo_smaller_than_assumed_is_found, setup),
		cmocka_unit_test(an_adapter_with_low_latency_keeps_the_wire_busy),
		cmocka_unit_test_setup(an_idle_link_has_a_heartbeat, setup),
		cmocka_unit_test_setup(a_deadline_that_is_noticed_late_waits_once_more, setup),
		cmocka_unit_test_setup(a_slow_command_may_keep_the_display_silent, setup),
		cmocka_unit_test_setup(a_stuck_uart_is_named_and_emptied, setup),
		cmocka_unit_test_setup(raw_data_follows_a_slow_uart, setup),
		cmocka_unit_test_setup(raw_mode_ends_in_quiet_unless_the_display_answers, setup),
		cmocka_unit_test(even_parity_never_makes_contact),
		cmocka_unit_test(a_good_uart_needs_no_guessed_command),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
