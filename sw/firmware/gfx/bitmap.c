/* Packed pixels go through a table, which turns a whole byte into the canvas's levels. */
#include "gfx/gfx.h"
#include "util.h"

/* For each plane and each byte (with 3 bits, each pair of pixels): its levels, as frame_word()
 * or frame_column() takes them. Images mostly follow others of their kind, so it is kept. */
static uint32_t tables[3][256];
static int table_bits;
static bool table_for_columns;

void gfx_forget_tables(void)
{
    table_bits = 0;
}

static uint8_t repeat_bits(unsigned value, int bits)
{
    unsigned byte = value << (8 - bits);

    for (; bits < 8; bits *= 2)
        byte |= byte >> bits;
    return (uint8_t)byte;
}

static void build_table(uint32_t *table, int plane, int bits, bool for_columns)
{
    /* An index is two halves, each of two pixels with 2 bits and of one pixel with more. */
    int half_bits = bits == 3 ? 3 : 4, halves = 1 << half_bits;
    int half_shift = for_columns ? 16 : bits == 2 ? 8 : 4;
    uint32_t half[16] = {0};

    for (int i = 0; i < 1 << bits; i++)
        half[i] = canvas_level(plane, canvas_color(repeat_bits((unsigned)i, bits)));
    if (bits == 2) {
        const uint32_t single[4] = {half[0], half[1], half[2], half[3]};
        for (int i = 0; i < halves; i++)
            half[i] = for_columns ? single[i >> 2] | single[i & 3] << 8
                                  : single[i >> 2] << 4 | single[i & 3];
    }

    for (int first = 0; first < halves; first++) {
        uint32_t levels = for_columns ? half[first] : half[first] << half_shift;
        int second_shift = for_columns ? half_shift : 0;
        for (int second = 0; second < halves; second++)
            *table++ = levels | half[second] << second_shift;
    }
}

static void need_tables(int bits, bool for_columns)
{
    if (bits == 1 || (bits == table_bits && for_columns == table_for_columns))
        return;
    table_bits = bits;
    table_for_columns = for_columns;
    for (int plane = 0; plane < canvas.planes; plane++)
        build_table(tables[plane], plane, bits, for_columns);
}

/* Draws `count` whole words where the port stands, and returns the byte after them. */
static const uint8_t *put_words(const uint8_t *in, int count, int bits, const uint32_t *table)
{
    const uint8_t *end =
        in + (bits & 1 ? count : 0) + (bits & 2 ? 2 * count : 0) + (bits & 4 ? 4 * count : 0);

    if (bits == 1) {
        for (; in != end; in++)
            frame_bits(*in);
    } else if (bits == 2) {
        for (; in != end; in += 2)
            frame_word(table[in[0]] << 16 | table[in[1]]);
    } else if (bits == 3) {
        for (; in != end; in += 3) {
            unsigned group = (unsigned)(in[0] << 16 | in[1] << 8 | in[2]);
            frame_word(table[group >> 18] << 24 | table[group >> 12 & 63] << 16 |
                       table[group >> 6 & 63] << 8 | table[group & 63]);
        }
    } else {
        for (; in != end; in += 4)
            frame_word(table[in[0]] << 24 | table[in[1]] << 16 | table[in[2]] << 8 | table[in[3]]);
    }
    return end;
}

/* The same for pixels `first` to `end` - 1 of one word. */
static const uint8_t *put_part(pen_t pen, int first, int end, const uint8_t *in, int bits,
                               const uint32_t *table)
{
    uint8_t bytes[4] = {0};

    for (int i = first * bits >> 3; 8 * i < end * bits; i++)
        bytes[i] = *in++;
    frame_at(pen, (0xFFU >> first) & ~(0xFFU >> end));
    put_words(bytes, 1, bits, table);
    return in;
}

void gfx_bitmap_row(int x, int y, const struct bitmap *bitmap)
{
    struct box box = {x, y, x + bitmap->pixels - 1, y};
    int bits = bitmap->bits;

    if (!canvas_claim(&box))
        return;
    need_tables(bits, false);

    for (int plane = 0; plane < canvas.planes; plane++) {
        const uint8_t *in = bitmap->bytes;
        pen_t pen = canvas_pen(plane, x & ~7, y, bitmap->ink);
        int left = box.right + 1 - (x & ~7); /* pixels, from the start of the pen's word */

        frame_set_paper(canvas_level(plane, bitmap->paper));
        if (x & 7) {
            in = put_part(pen, x & 7, MIN(left, 8), in, bits, tables[plane]);
            pen += frame_step(8);
            left = MAX(left - 8, 0);
        }
        frame_at(pen, 0xFF);
        in = put_words(in, left >> 3, bits, tables[plane]);
        if (left & 7)
            put_part(pen + frame_step(left & ~7), 0, left & 7, in, bits, tables[plane]);
    }
}

void gfx_bitmap_column(int x, int y, const struct bitmap *bitmap)
{
    /* Four bits, the first on top, as four rows of all ink or all paper. */
    static const uint32_t rows[16] = {
        0x00000000, 0xFF000000, 0x00FF0000, 0xFFFF0000, 0x0000FF00, 0xFF00FF00,
        0x00FFFF00, 0xFFFFFF00, 0x000000FF, 0xFF0000FF, 0x00FF00FF, 0xFFFF00FF,
        0x0000FFFF, 0xFF00FFFF, 0x00FFFFFF, 0xFFFFFFFF,
    };
    struct box box = {x, y, x, y + bitmap->pixels - 1};

    if (!canvas_claim(&box))
        return;
    need_tables(bitmap->bits, true);

    /* On a colour canvas the last byte may reach a few rows too far, into RAM that no one shows. */
    const uint8_t *end = bitmap->bytes + ((box.bottom - y) >> (4 - bitmap->bits)) + 1;

    for (int plane = 0; plane < canvas.planes; plane++) {
        const uint8_t *in = bitmap->bytes;

        frame_set_paper(canvas_level(plane, bitmap->paper));
        frame_at(canvas_pen(plane, x, y, bitmap->ink), 0x80U >> (x & 7));
        if (bitmap->bits == 1) {
            for (; in != end; in++) {
                frame_rows(rows[*in >> 4]);
                frame_rows(rows[*in & 15]);
            }
        } else {
            for (; in != end; in++)
                frame_column(tables[plane][*in]);
        }
    }
}
