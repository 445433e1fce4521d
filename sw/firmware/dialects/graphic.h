/* What the landscape and portrait dialects share: a code below 32 is a command with a fixed
 * number of parameters, and any other byte is a character. */
#pragma once

#include "dialects/dialect.h"

enum graphic_code {
    CMD_NOTHING = 0,
    CMD_HOME = 1,
    CMD_OFF = 2,
    CMD_ON = 3,
    CMD_BACKSPACE = 8,
    CMD_PIXEL = 9,
    CMD_DOWN = 10,
    CMD_ERASE = 11,
    CMD_CLEAR = 12,
    CMD_RETURN = 13,
    CMD_CONTRAST = 15,
    CMD_IMAGE = 16,
    CMD_CURSOR = 17,
    CMD_LINE = 18,
    CMD_CIRCLE = 19,
    CMD_COLORS = 21,
    CMD_DEFINE_GLYPH = 25,
    CMD_TEXT_OFFSET = 27,
    CMD_PAN = 28,
    CMD_RECTANGLE = 29,
    CMD_GLYPH = 30,
    CMD_COUNT = 32,
};

struct command {
    uint8_t params;
    bool (*run)(const uint8_t *params); /* false if it had to be ignored */
};

enum point_order {
    POINT_WIDE_X, /* X low, X high, Y */
    POINT_WIDE_Y, /* X, Y low, Y high */
};

/* `commands` are those that are the dialect's own; graphic.c has the ones that both share. */
void graphic_start(const struct command commands[CMD_COUNT], unsigned custom_glyphs,
                   enum point_order order);
size_t graphic_parse(const uint8_t *bytes, size_t count);
size_t graphic_silence(const uint8_t *bytes, size_t count);

/* Command 25, after its rows have been unpacked. */
bool graphic_define_glyph(unsigned slot, const uint8_t *rows, int count);
