#include "sim/demo/commands.h"

#include <stdio.h>

#include "sim/demo/scene.h"

#define PUT(...) fwrite((const uint8_t[]){__VA_ARGS__}, 1, sizeof((uint8_t[]){__VA_ARGS__}), stdout)

static bool portrait, color;
static int depth;

void commands_start(const struct settings *settings)
{
    portrait = settings->dialect == DIALECT_portrait;
    color = settings->panel != PANEL_stn && settings->palette == PALETTE_RGB332;
    depth = settings->panel != PANEL_stn ? 4 : settings->depth;
    if (portrait)
        depth = MIN(depth, 2);
}

static void put_point(int x, int y)
{
    PUT(x, portrait ? y : x >> 8, portrait ? y >> 8 : y);
}

void put_text(int column, int row, int ink, int paper, const char *text)
{
    PUT(21, ink, paper, 17, portrait ? 2 * column : column, portrait ? 3 * row : row);
    for (; *text; text++) {
        if ((uint8_t)*text < 32)
            PUT(30, 1);
        PUT(*text);
    }
}

void put_line(int x1, int y1, int x2, int y2, int color_byte)
{
    PUT(18);
    put_point(x1, y1);
    put_point(x2, y2);
    PUT(color_byte);
}

void put_rectangle(int x1, int y1, int x2, int y2, int fill, int border)
{
    PUT(29);
    put_point(x1, y1);
    put_point(x2, y2);
    PUT(fill, border);
}

void put_circle(int x, int y, int radius, int fill, int border)
{
    PUT(19);
    put_point(x, y);
    PUT(radius, fill, border);
}

static unsigned dithered(double value, int bits, int x, int y)
{
    static const int bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    return (unsigned)(value * ((1 << bits) - 1) + (bayer[y % 4][x % 4] + 0.5) / 16);
}

void put_scene(int x, int y, int width, int height)
{
    int unit = depth == 3 ? 8 : 8 / depth, pending = 0;
    unsigned bits = 0;

    /* An image cannot carry RGB332, so a colour one goes pixel by pixel. */
    if (!color && portrait)
        PUT(16, 170, x, y / 8, width, height / 8, depth - 1);
    else if (!color)
        PUT(21, 255, 0, 16, 170, x / unit, y, width / unit, height, depth - 1);

    for (int i = 0; i < width * height; i++) {
        int across = portrait ? i / height : i % width, down = portrait ? i % height : i / width;
        struct shade shade =
            scene_at((double)across / width, (double)down / height, (double)width / height);

        if (color) {
            PUT(9);
            put_point(x + across, y + down);
            PUT(dithered(shade.red, 3, across, down) << 5 |
                dithered(shade.green, 3, across, down) << 2 |
                dithered(shade.blue, 2, across, down));
            continue;
        }
        bits = bits << depth | dithered(0.3 * shade.red + 0.59 * shade.green + 0.11 * shade.blue,
                                        depth, across, down);
        if ((pending += depth) >= 8)
            PUT(bits >> (pending -= 8));
    }
}
