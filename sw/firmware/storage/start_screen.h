/* The start screen's payload: a word that gives its shape, then what the glass shows, as the
 * frame RAM's words, plane by plane and row by row. */
#pragma once

#include <stddef.h>
#include <stdint.h>

size_t start_screen_bytes(void);

/* Makes a part of the payload from the canvas. Both numbers are multiples of 4. */
void start_screen_read(uint32_t offset, uint8_t *bytes, size_t count);

/* Draws the payload at `address` in flash, unless it was made for another shape. */
void start_screen_draw(uint32_t address, size_t length);
