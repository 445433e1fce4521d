/* The picture in frame RAM: its shape, its colours, and which part of it the glass shows.
 * It is always upright; a panel that is turned reads it in another order. */
#pragma once

#include <stdbool.h>

#include "hal/frame.h"

#define CANVAS_MAX_WIDTH  1024
#define CANVAS_MAX_HEIGHT 320
#define DEPTH_COLOR       12

/* A gray from 0 to 15, or 0xRGB. A canvas of fewer bits repeats them to fill the nibble. */
typedef uint16_t color_t;

/* Both corners are inside. */
struct box {
    int left, top, right, bottom;
};

struct canvas_shape {
    int width, height;
    int view_width; /* what the glass shows of the width; it shows all of the height */
    int stride;     /* pixels from row to row, a multiple of 8 */
    int depth;      /* 1 to 4 bits of gray, or DEPTH_COLOR */
    bool rgb332;    /* colour bytes are that, and not gray */

    /* For the panel. Pixels have changed (optional); the view has moved or flipped. */
    void (*changed)(const struct box *box);
    void (*moved)(void);
};

struct page {
    pen_t origin;
    unsigned lane;
    int inked_top, inked_bottom; /* other rows are 0, so a clear can pass them over */
};

/* Read it freely; change it through the functions. Without a graphic panel it is all 0. */
extern struct canvas {
    int width, height, view_width, view_height, stride, depth;
    int planes; /* 1, or red, green and blue */
    int pan;    /* the first column on the glass */
    bool rgb332;
    bool hidden;       /* drawing does not show until canvas_flip() */
    unsigned flips;    /* how often that was called */
    struct page drawn; /* the page that drawing goes to */
    struct page other; /* while hidden on a gray canvas, the one on the glass */
    void (*changed)(const struct box *box);
    void (*moved)(void);
} canvas;

extern pen_t canvas_rows[CANVAS_MAX_HEIGHT];

/* A panel calls one of these as it starts. The canvas is black afterwards. */
void canvas_start(const struct canvas_shape *shape);
void canvas_stop(void);

/* What a protocol's colour byte means here. */
color_t canvas_color(uint8_t byte);

void canvas_clear(void);

/* Shows the canvas from column `x`, a multiple of 8, or from as near as it can. */
void canvas_pan(int x);

/* Moves the whole canvas up by `rows` (16 at most), then fills it from row `blank_from` down.
 * It takes no copying: the frame RAM is a ring, and the origin moves. */
void canvas_scroll(int rows, int blank_from, color_t color);

/* Drawing off the screen. A canvas of up to 2 bits and 512 columns has two frames, which
 * canvas_flip() swaps from the next STN frame on (20 ms at most). A colour panel has its own RAM
 * as the second frame: canvas_flip() sends what has changed. Other canvases return false.
 * When hiding ends, drawing goes to the frame on the glass. */
bool canvas_hide(bool hidden);
bool canvas_flip(void);
bool canvas_has_two_pages(void);

/* The page on the glass. */
static inline const struct page *canvas_shown(void)
{
    return canvas.hidden && canvas.planes == 1 ? &canvas.other : &canvas.drawn;
}

/* For the primitives. The pen at a pixel of the canvas, without ink: */
static inline pen_t canvas_at(int plane, int x, int y)
{
    return canvas.drawn.origin + canvas_rows[y] + frame_step(plane * VIEW_PLANE_PIXELS + x);
}

static inline unsigned canvas_level(int plane, color_t color)
{
    return color >> 4 * (canvas.planes - 1 - plane) & 15;
}

static inline pen_t canvas_pen(int plane, int x, int y, color_t color)
{
    return canvas_at(plane, x, y) + frame_ink(canvas_level(plane, color));
}

/* Cuts a box to the canvas and notes that it is about to be drawn in. False if nothing is left. */
bool canvas_claim(struct box *box);
