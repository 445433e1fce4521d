#include "gfx/gfx.h"
#include "util.h"

struct disc {
    int x, y, radius;
    struct box box;     /* the part on the canvas */
    bool cut;           /* at the left or right */
    pen_t fill, border; /* at the canvas's corner */
};

static inline void run(const struct disc *disc, pen_t row, int left, int right)
{
    if (disc->cut) {
        left = MAX(left, disc->box.left);
        right = MIN(right, disc->box.right);
    }
    if (left <= right)
        frame_span(row + frame_step(left), right - left + 1);
}

/* The row reaches `outer` pixels from the middle, and its fill `inner`; -1 is no fill. */
static inline void draw_row(const struct disc *disc, int y, int outer, int inner)
{
    if (y < disc->box.top || y > disc->box.bottom)
        return;

    pen_t row = canvas_rows[y];
    run(disc, disc->border + row, disc->x - outer, disc->x - inner - 1);
    run(disc, disc->border + row, disc->x + inner + 1, disc->x + outer);
    run(disc, disc->fill + row, disc->x - inner, disc->x + inner);
}

static void draw_plane(struct disc disc)
{
    /* slack = radius^2 + radius - dx^2 - dy^2, which is not negative inside the circle. */
    int dx = disc.radius, slack = disc.radius;

    for (int dy = 0; dy <= disc.radius; dy++) {
        int outer = dx;

        for (slack -= 2 * dy + 1; slack < 0 && dx >= 0; dx--)
            slack += 2 * dx - 1;

        int inner = MIN(outer - 1, dx);
        draw_row(&disc, disc.y - dy, outer, inner);
        if (dy)
            draw_row(&disc, disc.y + dy, outer, inner);
    }
}

void gfx_circle(int x, int y, int radius, color_t fill, color_t border)
{
    struct box box = {x - radius, y - radius, x + radius, y + radius};

    if (!canvas_claim(&box))
        return;
    for (int plane = 0; plane < canvas.planes; plane++)
        draw_plane((struct disc){x, y, radius, box, box.right - box.left != 2 * radius,
                                 canvas_pen(plane, 0, 0, fill), canvas_pen(plane, 0, 0, border)});
}
