/* The text cursor of the landscape and portrait dialects. */
#pragma once

#include <stddef.h>

#include "gfx/gfx.h"

extern struct console {
    int x, y;   /* the next cell's corner, in pixels; the cell always fits on the glass */
    int offset; /* added to x when drawing, to reach the rest of a wide canvas */
    color_t ink, paper;
} console;

void console_start(void);

/* False, and no move, if a cell there would not fit. */
bool console_move(int x, int y);

void console_down(void);
void console_backspace(void);
void console_erase(void);
void console_glyph(struct glyph glyph);

/* Writes a run of characters, which a byte below 32 ends, and returns how many. */
size_t console_text(const uint8_t *bytes, size_t count);
