/* What the RAM of one or two HD44780s must hold to show the grid. */
#pragma once

#include <stdint.h>

#define HD_LINE_BYTES  40
#define HD_GLYPH_BYTES 64

/* The parts of that RAM: two lines of the first chip, two of the second, and the glyphs of both. */
enum { HD_LINES = 4, HD_GLYPHS = HD_LINES, HD_PARTS };

struct hd_place {
    int line, offset;
};

void hd_layout_start(void);

struct hd_place hd_place_of(int row, int column);

/* Takes the grid's changes, and returns a bit for each part that they may have touched. */
unsigned hd_changed_parts(void);

/* Returns the part's length. */
int hd_compose(int part, uint8_t bytes[HD_GLYPH_BYTES]);
