/* The Philips PCF8833, after its datasheet of 2003-02-14, and the two modules that have it. */
#include "sim/models/nokia_glass.h"

/* Each pair of these differs in the lowest bit of its code. */
#define SWITCH(name, flag)                                                                         \
    static void name(struct nokia_glass *glass)                                                    \
    {                                                                                              \
        glass->is.flag = glass->instruction->code & 1;                                             \
    }

SWITCH(booster, powered)
SWITCH(sleep_out, awake)
SWITCH(inversion, inverted)
SWITCH(display, on)

static void software_reset(struct nokia_glass *glass)
{
    glass->is = glass->chip->after_reset;
}

static void set_contrast(struct nokia_glass *glass)
{
    glass->is.contrast = (glass->params[0] & 0x3F) - (glass->params[0] & 0x40);
}

static void memory_access(struct nokia_glass *glass)
{
    uint8_t bits = glass->params[0];

    glass->is.mirror_y = bits & 0x80;
    glass->is.mirror_x = bits & 0x40;
    glass->is.downwards = bits & 0x20;
    glass->is.bgr = bits & 0x08;
    if (bits & 0x10)
        violation(glass->log, glass->now_ns, "PCF8833: scanning upwards is not modelled");
}

static void color_mode(struct nokia_glass *glass)
{
    unsigned mode = glass->params[0] & 7;

    if (mode == 2 || mode == 3 || mode == 5)
        glass->is.format = mode == 3 ? FORMAT_PACKED : FORMAT_OTHER;
}

static const struct nokia_instruction instructions[] = {
    {.code = 0x00},
    {.code = 0x01, .run = software_reset},
    {.code = 0x02, .run = booster},
    {.code = 0x03, .run = booster},
    {.code = 0x10, .run = sleep_out},
    {.code = 0x11, .run = sleep_out},
    {.code = 0x20, .run = inversion},
    {.code = 0x21, .run = inversion},
    {.code = 0x25, .params = 1, .run = set_contrast},
    {.code = 0x28, .run = display},
    {.code = 0x29, .run = display},
    {.code = 0x2A, .params = 2, .run = nokia_set_columns},
    {.code = 0x2B, .params = 2, .run = nokia_set_rows},
    {.code = 0x2C, .run = nokia_write_ram},
    {.code = 0x36, .params = 1, .run = memory_access},
    {.code = 0x3A, .params = 1, .run = color_mode},
};

/* Only sleep keeps the glass dark after a reset. */
static const struct nokia_chip_model pcf8833 = {
    .name = "PCF8833",
    .instructions = instructions,
    .instruction_count = COUNT_OF(instructions),
    .after_reset = {.on = true,
                    .powered = true,
                    .oscillating = true,
                    .format = FORMAT_PACKED,
                    .columns = {2, 129, 2},
                    .rows = {2, 129, 2}},
};

NOKIA_GLASS(nokia2600, &pcf8833, .size = 128, .left = 2, .top = 2, .upside_down = true);
NOKIA_GLASS(nokia6100, &pcf8833, .size = 130, .left = 1, .top = 1, .upside_down = true);
