/* The operations that change settings or the flash. */
#include <string.h>

#include "control/operations.h"
#include "counters.h"
#include "gfx/canvas.h"
#include "hal/link.h"
#include "hal/system.h"
#include "settings/live.h"
#include "storage/saved.h"
#include "storage/update.h"
#include "text/start_text.h"

static struct {
    int32_t next_baud; /* takes over behind the reply; 0 is none */
    int32_t safe_baud; /* comes back unless the host confirms; 0 is none */
    uint32_t trial_from_ms;
    bool restarting;
    struct store_writer *update;
    uint32_t update_offset;
} setup;

void setup_start(void)
{
    setup = (__typeof__(setup)){0};
}

bool baud_is_on_trial(void)
{
    return setup.safe_baud != 0;
}

void prolong_baud_trial(void)
{
    setup.trial_from_ms = clock_ms;
}

bool restart_is_due(void)
{
    return setup.restarting;
}

bool setup_poll(void)
{
    if (setup.next_baud) {
        settings_change(SETTING_baud, setup.next_baud);
        setup.next_baud = 0;
        prolong_baud_trial();
    } else if (setup.safe_baud && clock_ms - setup.trial_from_ms > WIRE_BAUD_TRIAL_MS) {
        settings_change(SETTING_baud, setup.safe_baud);
        setup.safe_baud = 0;
    }
    if (setup.restarting && !saved_poll() && !link_poll())
        system_restart();
    return !setup.restarting;
}

static bool take_setting(struct settings *wanted, const uint8_t *entry)
{
    int index = setting_with_id(entry[0]);
    int32_t value = (int32_t)read_le32(entry + 1);

    if (index < 0 || value < setting_rules[index].least || value > setting_rules[index].most)
        return false;
    if (index == SETTING_profile) {
        /* The way to the host stays as it is. */
        int32_t baud = wanted->baud, i2c_address = wanted->i2c_address;
        settings_of_profile(wanted, (enum profile_id)value);
        wanted->baud = baud;
        wanted->i2c_address = i2c_address;
    }
    wanted->values[index] = value;
    return true;
}

enum wire_status op_set(struct call *call)
{
    struct settings wanted = settings;

    for (; call->count; call->count -= SETTINGS_ENTRY_BYTES, call->bytes += SETTINGS_ENTRY_BYTES)
        if (call->count < SETTINGS_ENTRY_BYTES || !take_setting(&wanted, call->bytes))
            return WIRE_BAD_VALUE;
    if (settings_problem(&wanted))
        return WIRE_BAD_COMBINATION;

    if (wanted.baud != settings.baud) {
        setup.next_baud = wanted.baud;
        if (!setup.safe_baud)
            setup.safe_baud = settings.baud;
        wanted.baud = settings.baud;
    }
    if (tunnel_is_mid_command())
        tunnel_abandon();
    settings_apply(&wanted);
    return WIRE_OK;
}

enum wire_status op_confirm(struct call *call)
{
    (void)call;
    if (!setup.safe_baud)
        return WIRE_NOT_NOW;
    setup.safe_baud = 0;
    return WIRE_OK;
}

enum wire_status op_restart(struct call *call)
{
    (void)call;
    setup.restarting = true;
    return WIRE_OK;
}

/* The answer waits for the flash, so a host that has it may cut the power. */
static enum wire_status await_save(struct call *call)
{
    if (!call->continued)
        call->note = counters.failed_saves;
    if (saved_poll())
        return call_wait(call);
    return counters.failed_saves - call->note < SAVE_TRIES ? WIRE_OK : WIRE_CHECK_FAILED;
}

enum wire_status op_save(struct call *call)
{
    if (setup.safe_baud)
        return WIRE_NOT_NOW;
    if (!call->continued)
        save_settings(&settings);
    return await_save(call);
}

/* On character glass, the line dialect's start text is the start screen. */
enum wire_status op_save_screen(struct call *call)
{
    if (!canvas.planes && settings.dialect != DIALECT_line)
        return WIRE_UNSUPPORTED;
    if (canvas.hidden)
        return WIRE_NOT_NOW;
    if (!call->continued && canvas.planes)
        save_start_screen(true);
    else if (!call->continued)
        start_text_save();
    return await_save(call);
}

enum wire_status op_forget_screen(struct call *call)
{
    if (!call->continued && canvas.planes)
        save_start_screen(false);
    else if (!call->continued)
        save_start_text("", 0);
    return await_save(call);
}

enum wire_status op_update_begin(struct call *call)
{
    struct record_header header;

    if (call->count != sizeof header)
        return WIRE_BAD_VALUE;
    memcpy(&header, call->bytes, sizeof header);
    setup.update = update_begin(&header);
    setup.update_offset = 0;
    return setup.update ? WIRE_OK : WIRE_BAD_VALUE;
}

/* WIRE_OK once the writer has nothing to do with what it was given. */
static enum wire_status drive_update(struct call *call)
{
    if (!setup.update)
        return WIRE_NOT_NOW;
    store_advance(setup.update);
    if (setup.update->state == STORE_WORKING)
        return call_wait(call);
    return setup.update->state == STORE_FAILED ? WIRE_CHECK_FAILED : WIRE_OK;
}

enum wire_status op_update_data(struct call *call)
{
    if (!call->continued && (uint32_t)call->fields[0] != setup.update_offset)
        return WIRE_NOT_NOW;
    enum wire_status status = drive_update(call);
    if (status != WIRE_OK || !call->count)
        return status;

    size_t count = MIN(call->count, store_room(setup.update));
    if (!count)
        return WIRE_BAD_VALUE;
    store_append(setup.update, call->bytes, count);
    call->bytes += count;
    call->count -= count;
    setup.update_offset += count;
    return WIRE_WORKING;
}

enum wire_status op_update_end(struct call *call)
{
    enum wire_status status = drive_update(call);

    return status == WIRE_OK && setup.update->state != STORE_DONE ? WIRE_NOT_NOW : status;
}
