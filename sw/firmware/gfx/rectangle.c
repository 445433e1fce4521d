#include "gfx/gfx.h"
#include "util.h"

void gfx_pixel(int x, int y, color_t color)
{
    if (!canvas_claim(&(struct box){x, y, x, y}))
        return;
    for (int plane = 0; plane < canvas.planes; plane++)
        frame_span(canvas_pen(plane, x, y, color), 1);
}

void gfx_fill(struct box box, color_t color)
{
    if (!canvas_claim(&box))
        return;

    int width = box.right - box.left + 1;
    pen_t down = frame_step(canvas.stride);

    for (int plane = 0; plane < canvas.planes; plane++) {
        pen_t pen = canvas_pen(plane, box.left, box.top, color);
        for (int y = box.top; y <= box.bottom; y++, pen += down)
            frame_span(pen, width);
    }
}

/* The rows between the top and bottom edges. Each pixel is written once, so nothing flashes. */
static void fill_between_sides(struct box box, color_t fill, color_t border)
{
    int right_side = box.right;

    if (!canvas_claim(&box))
        return;

    int inner = MIN(right_side - 1, box.right) - box.left;
    pen_t down = frame_step(canvas.stride);
    pen_t across = right_side == box.right ? frame_step(box.right - box.left) : 0;

    for (int plane = 0; plane < canvas.planes; plane++) {
        pen_t side = canvas_pen(plane, box.left, box.top, border);
        pen_t inside = canvas_pen(plane, box.left + 1, box.top, fill);
        for (int y = box.top; y <= box.bottom; y++, side += down, inside += down) {
            frame_span(side, 1);
            frame_span(side + across, 1);
            if (inner > 0)
                frame_span(inside, inner);
        }
    }
}

void gfx_rectangle(int x1, int y1, int x2, int y2, color_t fill, color_t border)
{
    int left = MIN(x1, x2), right = MAX(x1, x2), top = MIN(y1, y2), bottom = MAX(y1, y2);

    if (fill == border) {
        gfx_fill((struct box){left, top, right, bottom}, fill);
        return;
    }
    gfx_fill((struct box){left, top, right, top}, border);
    fill_between_sides((struct box){left, top + 1, right, bottom - 1}, fill, border);
    gfx_fill((struct box){left, bottom, right, bottom}, border);
}
