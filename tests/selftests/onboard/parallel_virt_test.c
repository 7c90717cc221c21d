// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clients of every kind use the ET-HMI and the knob from two CPUs at once, while
 * they are killed and the drivers are taken away. The board fails the run on any
 * kernel warning, and at the end the picture must still converge.
 */
#include <sched.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "onboard.h"

#define CPUS		2
#define COPIES		2
#define KNOB_DRIVER	"/sys/bus/serial/drivers/de-cb480"

/* Each of these uses the device once, and says whether that worked. */

static bool draw_with_drm(const struct rig *rig, unsigned int turn)
{
	struct canvas canvas;
	bool worked = !canvas_open(&canvas, rig, DRM_FORMAT_RGB565) && !canvas_commit(&canvas);

	for (int i = 0; worked && i < 5; i++)
		worked = !canvas_patch(&canvas, turn % 600, i * 40, 40, 40, turn * 2531);
	/* A mapping that failed is not to be undone. */
	if (canvas.map == MAP_FAILED)
		canvas.map = NULL;
	canvas_close(&canvas);
	return worked;
}

static bool draw_with_fbdev(const struct rig *rig, unsigned int turn)
{
	const char *name = strrchr(board_find("%s/graphics/fb*", rig->dir), '/');
	int fd = name ? open(board_find("/dev%s", name), O_WRONLY) : -1;
	uint8_t line[RIG_WIDTH];
	bool worked;

	memset(line, turn, sizeof(line));
	worked = pwrite(fd, line, sizeof(line), (off_t)(turn % RIG_HEIGHT * sizeof(line))) > 0;
	close(fd);
	return worked;
}

static bool send_a_command(const struct rig *rig, unsigned int turn)
{
	int fd = rig_open_channel(rig, O_RDWR);
	bool worked = !rig_command(fd, "7901", 0);

	close(fd);
	return worked;
}

static bool hold_the_screen(const struct rig *rig, unsigned int turn)
{
	int fd = rig_open_channel(rig, O_RDWR);
	uint32_t hold = ET_HMI_HOLD_SCREEN;
	bool worked = !ioctl(fd, ET_HMI_IOC_HOLD, &hold);

	board_sleep_ms(turn % 5);
	close(fd);
	return worked;
}

static bool read_a_touch(const struct rig *rig, unsigned int turn)
{
	int fd = rig_open_input(rig, "Touchscreen");
	bool worked = fd >= 0 && !sim("et", "tap %u 7", turn % RIG_WIDTH) && *rig_events(fd);

	close(fd);
	return worked;
}

static bool use_sysfs(const struct rig *rig, unsigned int turn)
{
	return !rig_set_brightness(rig, 1 + turn % 63) && rig_counter(rig, "tx_bytes") > 0;
}

static bool listen_to_the_knob(const struct rig *rig, unsigned int turn)
{
	const char *name = strrchr(board_find(KNOB_DRIVER "/serial*/input/*/event*"), '/');
	int fd = name ? open(board_find("/dev/input%s", name), O_RDONLY) : -1;

	board_read(KNOB_DRIVER "/serial*/mode");
	close(fd);
	return fd >= 0;
}

static bool (*const kinds[])(const struct rig *rig, unsigned int turn) = {
	draw_with_drm, draw_with_fbdev, send_a_command, hold_the_screen, read_a_touch, use_sysfs,
	listen_to_the_knob,
};

#define CLIENTS	(COPIES * ARRAY_SIZE(kinds))

/* The copies of a kind run on different CPUs. Each counts its successes in @worked. */
static pid_t start_client(const struct rig *rig, unsigned int number, atomic_int *worked)
{
	unsigned int kind = number / COPIES;
	pid_t pid = fork();
	cpu_set_t cpus;

	if (pid)
		return pid;

	CPU_ZERO(&cpus);
	CPU_SET(number % CPUS, &cpus);
	/* Failures are expected, and the helpers would report each. */
	if (sched_setaffinity(0, sizeof(cpus), &cpus) || !freopen("/dev/null", "w", stderr))
		abort();
	for (unsigned int turn = getpid() * 7;; turn++) {
		worked[kind] += kinds[kind](rig, turn);
		board_sleep_ms(20 + turn % 60);
	}
}

static bool every_kind_worked(atomic_int *worked)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (!worked[i])
			return false;
	return true;
}

TEST_F(onboard, many_clients_while_the_drivers_come_and_go)
{
	atomic_int *worked = mmap(NULL, ARRAY_SIZE(kinds) * sizeof(*worked), PROT_READ | PROT_WRITE,
				  MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	const char *name = strrchr(board_find(KNOB_DRIVER "/serial*"), '/');
	pid_t clients[CLIENTS];
	char knob[32];

	ASSERT_NE(MAP_FAILED, worked);
	ASSERT_NE(NULL, name);
	ASSERT_EQ(CPUS, sysconf(_SC_NPROCESSORS_ONLN));
	snprintf(knob, sizeof(knob), "%s", name + 1);
	/* A driver that is unbound while the host is slow may leave half a frame. */
	ASSERT_EQ(0, sim("et", "tolerate on"));
	ASSERT_EQ(0, sim("knob", "tolerate on"));
	/* udev's rules would cost more than the clients do. */
	ASSERT_EQ(0, board_sh("udevadm control --stop-exec-queue"));

	for (size_t i = 0; i < CLIENTS; i++)
		clients[i] = start_client(&self->rig, i, worked);
	EXPECT_TRUE(WAIT_FOR(every_kind_worked(worked), 3 * RIG_PATIENCE_MS));

	for (int round = 0; round < board_rounds(); round++) {
		size_t victim = round * 5 % CLIENTS;

		EXPECT_EQ(128 + SIGKILL, board_stop(clients[victim], SIGKILL));
		clients[victim] = start_client(&self->rig, victim, worked);
		EXPECT_EQ(0, rig_unbind(&self->rig));
		EXPECT_EQ(0, board_unbind("serial", knob));
		EXPECT_EQ(0, rig_bind(&self->rig));
		EXPECT_EQ(0, board_bind("serial", "de-cb480", knob));
		EXPECT_TRUE(rig_contact(&self->rig, true));
		board_sleep_ms(round * 37 % 300);
	}

	/* Any other status is that of a client that crashed. */
	for (size_t i = 0; i < CLIENTS; i++)
		EXPECT_EQ(128 + SIGKILL, board_stop(clients[i], SIGKILL));
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		TH_LOG("clients of kind %zu succeeded %d times", i, worked[i]);

	START_TILES(160, 40, 2);
	ASSERT_SHOWN();
}

TEST_HARNESS_MAIN
