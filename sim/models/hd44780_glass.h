/* A character module: the glass, wired to one or two HD44780s. */
#pragma once

#include "sim/models/glass.h"
#include "sim/models/hd44780_chip.h"

/* In a picture: pixels from one character to the next, and around them all. */
#define HD_PITCH_X 6
#define HD_PITCH_Y 9
#define HD_MARGIN  4

struct hd44780_glass {
    struct hd44780_chip chips[2];
    uint64_t now_ns;
};
