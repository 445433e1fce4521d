/* An instrument panel: text, box glyphs, shapes in every gray, and an image. */
#include <math.h>
#include <stdio.h>

#include "sim/demo/commands.h"
#include "sim/demo/demo.h"

enum { BLACK = 0, DARK = 85, LIGHT = 170, WHITE = 255 };

static void title(int width, int grays)
{
    char text[32];

    put_rectangle(0, 0, width - 1, 11, WHITE, WHITE);
    put_text(1, 0, BLACK, WHITE, "icelcd");
    int length = snprintf(text, sizeof text, "%s, %d %s", width > 240 ? "320x240" : "240x320",
                          grays, grays > 2 ? "grays" : "levels");
    put_text(width / 8 - 1 - length, 0, BLACK, WHITE, text);
}

/* 17 cells by 8. */
static void table(int column, int row)
{
    static const char *const rows[] = {
        "\311\315\315\315\315\315\315\315\313\315\315\315\315\315\315\315\273",
        "\272Spindle\272 9600 \030\272",
        "\272Feed   \272  420 \031\272",
        "\272Water  \272 21.5\370C\272",
        "\272Play   \272 \3613 \346m \272",
        "\314\315\315\315\315\315\315\315\312\315\315\315\315\315\315\315\271",
        "\272\333\333\333\333\333\333\333\262\261\260  64%\272",
        "\310\315\315\315\315\315\315\315\315\315\315\315\315\315\315\315\274",
    };

    for (int i = 0; i < (int)COUNT_OF(rows); i++)
        put_text(column, row + i, WHITE, BLACK, rows[i]);
}

static void gauge(int x, int y, int radius, int face, int needle)
{
    put_circle(x, y, radius, face, WHITE);
    for (int tick = 0; tick <= 10; tick++) {
        double angle = M_PI * (0.75 + 0.15 * tick), across = radius * cos(angle),
               down = radius * sin(angle);
        put_line(x + (int)lround(0.78 * across), y + (int)lround(0.78 * down),
                 x + (int)lround(0.93 * across), y + (int)lround(0.93 * down), WHITE);
    }
    put_line(x, y, x + radius / 2, y - radius / 2, needle);
    put_circle(x, y, radius / 8, needle, WHITE);
}

static void chart(int left, int top, int right, int bottom)
{
    put_rectangle(left, top, right, bottom, BLACK, LIGHT);
    for (int x = left + 4, last_y = 0; x + 8 < right; x += 10) {
        int height =
            (int)((bottom - top) * (0.42 + 0.25 * sin((x - left) / 17.0) + (x % 7) / 60.0));
        put_rectangle(x, bottom - height, x + 7, bottom - 3, DARK, LIGHT);
        if (last_y)
            put_line(x - 7, last_y, x + 3, bottom - height - 8, WHITE);
        last_y = bottom - height - 8;
    }
}

static void ramp(int left, int top, int right, int bottom, int grays)
{
    for (int i = 0, width = right - left; i < grays; i++)
        put_rectangle(left + i * width / grays, top, left + (i + 1) * width / grays, bottom,
                      255 * i / (grays - 1), WHITE);
}

static void landscape(int grays)
{
    title(320, grays);
    put_rectangle(7, 15, 176, 136, BLACK, WHITE);
    put_scene(8, 16, 168, 120);
    table(23, 1);
    ramp(187, 114, 315, 136, grays);
    chart(7, 144, 216, 221);
    gauge(270, 183, 39, DARK, WHITE);
    put_text(1, 19, WHITE, BLACK,
             "Gr\201\341e! \220t\202, a\244o, sm\233rrebr\233d  \001 \003 \015 \020");
}

static void portrait(int grays)
{
    title(240, grays);
    put_rectangle(7, 15, 232, 136, BLACK, WHITE);
    put_scene(8, 16, 224, 120);
    table(1, 12);
    gauge(191, 192, 40, DARK, WHITE);
    chart(7, 244, 232, 296);
    ramp(7, 302, 232, 316, grays);
}

static void small(bool color)
{
    enum { RED = 0xE0, GREEN = 0x1C, BLUE = 0x03, YELLOW = 0xFC, NAVY = 0x02 };
    const int bars[] = {RED, GREEN, BLUE, YELLOW};

    put_rectangle(0, 0, 129, 11, color ? NAVY : WHITE, color ? NAVY : WHITE);
    put_text(0, 0, color ? WHITE : BLACK, color ? NAVY : WHITE, " icelcd   21.5\370C");
    put_scene(0, 16, 128, 64);
    gauge(23, 105, 21, color ? NAVY : DARK, color ? RED : WHITE);
    for (int i = 0; i < 4; i++)
        put_rectangle(52, 85 + 11 * i, 124 - 13 * (i * 3 % 4), 92 + 11 * i,
                      color ? bars[i] : 50 * (i + 1), WHITE);
}

void demo_graphics(const struct settings *settings)
{
    commands_start(settings);
    if (settings->panel != PANEL_stn)
        small(settings->palette == PALETTE_RGB332);
    else if (settings_portrait(settings))
        portrait(1 << settings->depth);
    else
        landscape(1 << settings->depth);
}
