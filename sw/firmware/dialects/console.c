#include "dialects/console.h"

#include "settings/live.h"

/* Several rows at a time cost less, but the main loop must get its turn too. */
#define RUN_CELLS 160

struct console console;

void console_start(void)
{
    console = (struct console){.ink = canvas_color(255), .paper = canvas_color(0)};
}

bool console_move(int x, int y)
{
    if (x + GLYPH_WIDTH > canvas.view_width || y + GLYPH_HEIGHT > canvas.view_height)
        return false;
    console.x = x;
    console.y = y;
    return true;
}

void console_down(void)
{
    if (console_move(console.x, console.y + GLYPH_HEIGHT))
        return;
    if (settings.scroll)
        canvas_scroll(GLYPH_HEIGHT, console.y, console.paper);
    else
        console.y = 0;
}

static void paint(struct glyph glyph)
{
    gfx_glyph(console.offset + console.x, console.y, glyph, console.ink, console.paper);
}

void console_erase(void)
{
    paint((struct glyph){0});
}

void console_backspace(void)
{
    if (console.x < GLYPH_WIDTH)
        return;
    console.x -= GLYPH_WIDTH;
    console_erase();
}

static void advance(size_t cells)
{
    if (console_move(console.x + (int)cells * GLYPH_WIDTH, console.y))
        return;
    console.x = 0;
    console_down();
}

void console_glyph(struct glyph glyph)
{
    paint(glyph);
    advance(1);
}

size_t console_text(const uint8_t *bytes, size_t count)
{
    size_t done = 0, room, cells;

    do {
        room = (size_t)(canvas.view_width - console.x) / GLYPH_WIDTH;
        cells = gfx_text(console.offset + console.x, console.y, bytes + done,
                         MIN(count - done, room), console.ink, console.paper);
        advance(cells);
        done += cells;
    } while (cells == room && done < MIN(count, RUN_CELLS));
    return done;
}
