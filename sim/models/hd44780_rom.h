/* What the HD44780's character ROMs hold. The shapes are those of a similar public-domain font. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

#define HD_DOT_COLUMNS 5
#define HD_DOT_ROWS    8

/* The character at a code from 16 on. */
char32_t hd44780_rom_character(bool a02, uint8_t code);

/* Its dots, the leftmost in bit 4. */
const uint8_t *hd44780_rom_dots(char32_t character);
