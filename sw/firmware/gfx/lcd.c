#include "gfx/lcd.h"

#include "gfx/gfx.h"

void lcd_writecgram(uint8_t x, uint8_t y, uint8_t slot, uint8_t ink, uint8_t paper)
{
    if (slot < FONT_CUSTOM)
        gfx_glyph(8 * x, y, font_custom[slot], canvas_color(ink), canvas_color(paper));
}

void lcd_writechar(uint8_t x, uint8_t y, uint8_t code, uint8_t ink, uint8_t paper)
{
    gfx_glyph(8 * x, y, font_glyph(code), canvas_color(ink), canvas_color(paper));
}

void lcd_string(uint8_t x, uint8_t y, const char *text, uint8_t ink, uint8_t paper)
{
    for (; *text && 8 * x < canvas.width; x++)
        lcd_writechar(x, y, (uint8_t)*text++, ink, paper);
}

void lcd_writebyte(uint8_t x, uint8_t y, uint8_t bits)
{
    lcd_writebyteex(x, y, bits, 255, 0);
}

void lcd_writebyteex(uint8_t x, uint8_t y, uint8_t bits, uint8_t ink, uint8_t paper)
{
    gfx_bitmap_row(8 * x, y, &(struct bitmap){&bits, 8, 1, canvas_color(ink), canvas_color(paper)});
}

void lcd_writebyteg8(uint8_t x, uint8_t y, uint8_t first, uint8_t second, uint8_t third)
{
    const uint8_t bytes[] = {first, second, third};

    gfx_bitmap_row(8 * x, y, &(struct bitmap){.bytes = bytes, .pixels = 8, .bits = 3});
}

void lcd_setstartx(uint8_t x)
{
    canvas_pan(8 * x);
}

void lcd_writebyteg(uint8_t x, uint8_t y, uint8_t pixels)
{
    gfx_bitmap_row(4 * x, y, &(struct bitmap){.bytes = &pixels, .pixels = 4, .bits = 2});
}

void lcd_setpixel(uint16_t x, uint16_t y, uint8_t color)
{
    gfx_pixel(x, y, canvas_color(color));
}

void lcd_line(uint16_t x1, uint16_t y1, uint16_t x2, uint16_t y2, uint8_t color)
{
    gfx_line(x1, y1, x2, y2, canvas_color(color));
}

void lcd_block(uint16_t x1, uint16_t y1, uint16_t x2, uint16_t y2, uint8_t fill, uint8_t border)
{
    gfx_rectangle(x1, y1, x2, y2, canvas_color(fill), canvas_color(border));
}

void lcd_circle(uint16_t x, uint16_t y, uint8_t radius, uint8_t fill, uint8_t border)
{
    gfx_circle(x, y, radius, canvas_color(fill), canvas_color(border));
}

void lcd_clear(void)
{
    canvas_clear();
}
