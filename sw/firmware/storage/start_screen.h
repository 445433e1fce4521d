/* The start screen's payload: a word that gives its shape, then what the glass shows, as the
 * frame RAM's words, plane by plane and row by row. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

size_t start_screen_bytes(void);

/* Makes a part of the payload from the canvas. Both numbers are multiples of 4. */
void start_screen_read(uint32_t offset, uint8_t *bytes, size_t count);

/* Whether the payload at `address` in flash was made for this shape; and draws one that was. */
bool start_screen_fits(uint32_t address, size_t length);
void start_screen_draw(uint32_t address);
