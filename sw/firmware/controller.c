#include "controller.h"

#include "control/control.h"
#include "counters.h"
#include "dialects/dialect.h"
#include "hal/link.h"
#include "hal/system.h"
#include "input.h"
#include "panels/display.h"
#include "settings/live.h"
#include "storage/saved.h"
#include "storage/update.h"

struct counters counters;
struct settings settings;
bool baud_is_locked;

static void configure_link(void)
{
    link_configure((uint32_t)settings.baud, (uint32_t)settings.i2c_address);
}

static void start_afresh(void)
{
    display_start();
    dialect_start();
    /* BUSY falls before the start screen is drawn: the ring holds what comes meanwhile. */
    configure_link();
    load_start_screen();
}

bool settings_apply(const struct settings *wanted)
{
    bool afresh = false;

    if (settings_problem(wanted) || (baud_is_locked && wanted->baud != settings.baud))
        return false;
    for (int i = 0; i < SETTING_COUNT; i++)
        afresh |= setting_rules[i].afresh && wanted->values[i] != settings.values[i];

    if (afresh)
        display_stop();
    settings = *wanted;
    if (afresh) {
        start_afresh();
    } else {
        display_adjust();
        configure_link();
    }
    return true;
}

bool settings_change(enum setting_index index, int32_t value)
{
    struct settings wanted = settings;

    wanted.values[index] = value;
    return settings_apply(&wanted);
}

void controller_start(unsigned slot)
{
    counters = (struct counters){0};
    clock_start();
    update_start(slot);
    control_start();
    saved_start(status_has(STATUS_BUTTON), &settings);
    system_note(false, 0, &settings);
    link_start((uint32_t)settings.baud, (uint32_t)settings.i2c_address);
    start_afresh();
}

void controller_step(void)
{
    watchdog_feed();
    clock_advance();

    bool busy = input_poll();
    busy |= dialect->poll && dialect->poll();
    busy |= display_poll();
    busy |= saved_poll();
    busy |= link_poll();
    system_note(!busy, link_position(), &settings);
}

void controller_run(unsigned slot)
{
    controller_start(slot);
    controller_step();
    system_confirm_start();
    for (;;)
        controller_step();
}
