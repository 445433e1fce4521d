#include "panels/display.h"

#include "gfx/canvas.h"
#include "gfx/font.h"
#include "hal/mmio.h"
#include "panels/panel.h"
#include "settings/live.h"

static const struct panel *panel;
static bool is_on;
static uint8_t backlight_limit;

#define AS_POINTER(symbol, ...) &panel_##symbol,

void display_start(void)
{
    static const struct panel *const all[] = {PANELS(AS_POINTER)};

    panel = all[settings.panel];
    is_on = true;
    backlight_limit = UINT8_MAX;
    canvas_stop();
    panel->start();
    display_adjust();
}

void display_stop(void)
{
    panel->stop();
}

void display_adjust(void)
{
    reg_write(REG_CONTRAST, (uint32_t)settings.contrast);
    display_limit_backlight(backlight_limit);
    font_use_437(settings.code_page == CODE_PAGE_437);
    panel->adjust();
}

bool display_poll(void)
{
    return panel->poll();
}

void display_power(bool on)
{
    is_on = on;
    panel->adjust();
}

bool display_is_on(void)
{
    return is_on;
}

void display_set_contrast(uint8_t contrast)
{
    settings.contrast = contrast;
    display_adjust();
}

void display_limit_backlight(uint8_t most)
{
    backlight_limit = most;
    reg_write(REG_BACKLIGHT, (uint32_t)MIN(settings.backlight, most));
}
