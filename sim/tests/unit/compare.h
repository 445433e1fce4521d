/* Runs the firmware and the reference side by side. */
#pragma once

#include "sim/reference/reference.h"
#include "sim/tests/support/test.h"
#include "sim/tests/unit/device.h"

/* See test_settings(). */
void start(const char *words);

/* Whole commands, to both. */
void play(const uint8_t *bytes, size_t count);

int canvas_differences(void);

/* The whole canvas, the pan, the contrast and the count of rejected commands. */
void expect_same_as_reference(void);

/* How many pixels of the canvas in this box have this value. */
int count_pixels(struct box box, unsigned value);

/* How many pixels anywhere are not 0. */
int count_inked(void);

/* The cell at x, y has this glyph in white on black. */
void expect_glyph(int x, int y, struct glyph glyph);
