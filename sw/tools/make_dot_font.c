/* Prints dot_font_data.h: 5x8 shapes for the simulated character glass. They come from the
 * public-domain misc-fixed 6x12, whose capitals have the HD44780's 5 by 7 dots. */
#include <err.h>
#include <stdio.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "sim/models/hd44780_rom.h"

#define ROWS_ABOVE_BASELINE 7

static unsigned dots_in_row(const FT_GlyphSlotRec *glyph, int row)
{
    if (row < 0 || row >= (int)glyph->bitmap.rows)
        return 0;
    return glyph->bitmap.buffer[row * glyph->bitmap.pitch] >> (8 - HD_DOT_COLUMNS);
}

/* Descenders move up and accents down, as far as it takes to fit. */
static void print_shape(FT_ULong character, const FT_GlyphSlotRec *glyph)
{
    int top = glyph->bitmap_top - ROWS_ABOVE_BASELINE;

    for (int row = 0; row < (int)glyph->bitmap.rows; row++)
        if (dots_in_row(glyph, row) && row >= top + HD_DOT_ROWS)
            top = row - HD_DOT_ROWS + 1;
    for (int row = top - 1; row >= 0; row--)
        if (dots_in_row(glyph, row))
            top = row;

    printf("{0x%lX, {", character);
    for (int y = 0; y < HD_DOT_ROWS; y++)
        printf("%u,", dots_in_row(glyph, top + y));
    puts("}},");
}

int main(int argc, char **argv)
{
    FT_Library library;
    FT_Face face;
    FT_UInt index;

    if (argc != 2)
        errx(1, "usage: make_dot_font 6x12.pcf.gz");
    if (FT_Init_FreeType(&library) || FT_New_Face(library, argv[1], 0, &face) ||
        FT_Select_Size(face, 0))
        errx(1, "cannot read %s", argv[1]);

    puts("/* Made by make_dot_font. */\nstatic const struct shape shapes[] = {");
    for (FT_ULong character = FT_Get_First_Char(face, &index); index;
         character = FT_Get_Next_Char(face, character, &index)) {
        if (FT_Load_Glyph(face, index, FT_LOAD_MONOCHROME))
            errx(1, "cannot read U+%04lX in %s", character, argv[1]);
        print_shape(character, face->glyph);
    }
    puts("};");
    return FT_Done_FreeType(library);
}
