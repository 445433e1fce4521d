#include "text/start_text.h"

#include <stddef.h>

#include "storage/saved.h"
#include "text/grid.h"

/* Rows are padded with spaces to whole words, which makes them quick to copy. */
struct stored {
    uint16_t rows, row_bytes; /* little-endian */
    union {
        uint8_t cells[START_TEXT_MAX_BYTES - 4];
        uint32_t words[START_TEXT_MAX_BYTES / 4 - 1];
    };
};

#define HEADER_BYTES offsetof(struct stored, cells)

_Static_assert(HEADER_BYTES + MAX(20 * 40, 26 * 32) <= START_TEXT_MAX_BYTES,
               "the STN panel's grid fits either way up");

void start_text_save(void)
{
    struct stored stored;
    uint32_t *next = stored.words;
    unsigned row_words = ((unsigned)grid.columns + 3) / 4;

    stored.rows = (uint16_t)grid.rows;
    stored.row_bytes = (uint16_t)(4 * row_words);
    for (int y = 0; y < grid.rows; y++)
        for (const uint32_t *word = grid.lines[y]->words, *end = word + row_words; word != end;)
            *next++ = *word++;
    save_start_text(&stored, HEADER_BYTES + 4 * (size_t)(next - stored.words));
}

bool start_text_load(void)
{
    struct stored stored;
    size_t length = load_start_text((uint8_t *)&stored);

    if (length < HEADER_BYTES || length - HEADER_BYTES != (size_t)stored.rows * stored.row_bytes)
        return false;

    const uint8_t *cells = stored.cells;
    for (; grid.row < MIN(stored.rows, grid.rows); grid.row++, cells += stored.row_bytes) {
        for (int x = 0; x < stored.row_bytes; x++)
            grid_put(cells[x]);
        grid.column = 0;
    }
    grid.row = 0;
    return true;
}
