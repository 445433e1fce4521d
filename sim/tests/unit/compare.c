#include "sim/tests/unit/compare.h"

void start(const char *words)
{
    struct settings factory = test_settings(words);

    device_start(&factory);
    reference_start(&factory);
}

void play(const uint8_t *bytes, size_t count)
{
    device_send(bytes, count);
    reference_play(bytes, count);
}

int canvas_differences(void)
{
    int count = 0;

    for (int y = 0; y < reference.height; y++)
        for (int x = 0; x < reference.width; x++)
            if (device_pixel(x, y) != reference.pixels[y][x] && !count++)
                print_message("# pixel %d,%d is %X, not %X\n", x, y, device_pixel(x, y),
                              reference.pixels[y][x]);
    return count;
}

void expect_same_as_reference(void)
{
    assert_int_equal(canvas.width, reference.width);
    assert_int_equal(canvas.height, reference.height);
    assert_int_equal(canvas_differences(), 0);
    assert_int_equal(canvas.pan, reference.pan);
    assert_int_equal(fake.written[REG_CONTRAST], reference.settings.contrast);
    assert_int_equal(counters.rejected, reference.rejected);
}

int count_pixels(struct box box, unsigned value)
{
    int count = 0;

    for (int y = box.top; y <= box.bottom; y++)
        for (int x = box.left; x <= box.right; x++)
            count += device_pixel(x, y) == value;
    return count;
}

int count_inked(void)
{
    return canvas.width * canvas.height -
           count_pixels((struct box){0, 0, canvas.width - 1, canvas.height - 1}, 0);
}

void expect_glyph(int x, int y, struct glyph glyph)
{
    for (int row = 0; row < GLYPH_HEIGHT; row++)
        for (int column = 0; column < GLYPH_WIDTH; column++)
            assert_int_equal(device_pixel(x + column, y + row),
                             glyph_row(&glyph, row) << column & 0x80 ? (1 << canvas.depth) - 1 : 0);
}
