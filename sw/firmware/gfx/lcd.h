/* The drawing functions of the original 320x240 controller, with their names and units, for code
 * that was written to extend it. Colours are colour bytes. New code should use gfx.h. */
#pragma once

#include <stdint.h>

/* x counts 8 pixels. */
void lcd_writecgram(uint8_t x, uint8_t y, uint8_t slot, uint8_t ink, uint8_t paper);
void lcd_writechar(uint8_t x, uint8_t y, uint8_t code, uint8_t ink, uint8_t paper);
void lcd_string(uint8_t x, uint8_t y, const char *text, uint8_t ink, uint8_t paper);
void lcd_writebyte(uint8_t x, uint8_t y, uint8_t bits);
void lcd_writebyteex(uint8_t x, uint8_t y, uint8_t bits, uint8_t ink, uint8_t paper);
void lcd_writebyteg8(uint8_t x, uint8_t y, uint8_t first, uint8_t second, uint8_t third);
void lcd_setstartx(uint8_t x);

/* x counts 4 pixels. */
void lcd_writebyteg(uint8_t x, uint8_t y, uint8_t pixels);

/* x counts pixels. */
void lcd_setpixel(uint16_t x, uint16_t y, uint8_t color);
void lcd_line(uint16_t x1, uint16_t y1, uint16_t x2, uint16_t y2, uint8_t color);
void lcd_block(uint16_t x1, uint16_t y1, uint16_t x2, uint16_t y2, uint8_t fill, uint8_t border);
void lcd_circle(uint16_t x, uint16_t y, uint8_t radius, uint8_t fill, uint8_t border);

void lcd_clear(void);
