/* The data that follows an image command. It is drawn as it comes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct image {
    int x, y;
    int lines, line_bytes; /* a line is a row, or with `in_columns` a column */
    int bits;              /* a pixel */
    bool in_columns;
};

void image_begin(const struct image *header);
bool image_under_way(void);
void image_abandon(void);

/* Draws up to the end of a line, and returns how many bytes that took. */
size_t image_data(const uint8_t *bytes, size_t count);
