/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DMH167_H
#define DMH167_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "proto/timing.h"

struct device;
struct dmh167_wiring;

enum dmh167_delay {
	DMH167_SUPPLY_TO_SIGNALS,
	DMH167_SIGNALS_TO_BACKLIGHT,
	DMH167_BACKLIGHT_TO_SIGNALS,
	DMH167_SIGNALS_TO_SUPPLY,
	DMH167_SUPPLY_OFF,
	DMH167_DELAYS
};

/**
 * struct dmh167_config - what the device tree says
 * @mode: the one mode offered
 * @clock_hz: its pixel clock, before DRM's rounding to kHz
 * @bus_flags: DRM_BUS_FLAG_*
 * @orientation: the rotation that is left for software to undo
 * @reverse_scan: the level of HRV/VRV while the panel has power
 * @delay_ms: the waits of the power sequence
 */
struct dmh167_config {
	struct drm_display_mode mode;
	u32 clock_hz;
	u32 bus_flags;
	enum drm_panel_orientation orientation;
	bool reverse_scan;
	u32 delay_ms[DMH167_DELAYS];
};

enum dmh167_stage {
	DMH167_OFF,
	DMH167_SUPPLIED,
	DMH167_DRIVEN,
	DMH167_LIT,
};

/**
 * struct dmh167_power - the power sequence
 * @retry: tries a failed step again
 * @lock: protects the members below
 * @wiring: NULL while unbound
 * @config: as of the latest binding
 * @wanted: what the display controller last asked for
 * @stage: what has been reached
 * @suspended: stay off for now
 * @failing: a step has failed, and that has been logged
 * @off_since: when VCC last went off
 */
struct dmh167_power {
	struct delayed_work retry;
	struct mutex lock;	/* held across the delays */
	struct dmh167_wiring *wiring;
	struct dmh167_config config;
	enum dmh167_stage wanted;
	enum dmh167_stage stage;
	bool suspended;
	bool failing;
	ktime_t off_since;
};

int dmh167_config_read(struct device *dev, struct dmh167_config *config);
enum dmh167_limit dmh167_config_check_mode(const struct dmh167_config *config,
					   const struct drm_display_mode *mode);

struct dmh167_wiring *devm_dmh167_wiring_get(struct device *dev);
void dmh167_power_init(struct dmh167_power *power);
void dmh167_power_attach(struct dmh167_power *power, struct dmh167_wiring *wiring,
			 const struct dmh167_config *config);
void dmh167_power_detach(struct dmh167_power *power);
void dmh167_power_want(struct dmh167_power *power, enum dmh167_stage stage);
void dmh167_power_suspend(struct dmh167_power *power, bool suspended);
void dmh167_power_get_config(struct dmh167_power *power, struct dmh167_config *config);

#endif
