/* The demo's picture: mountains over a lake at sunset, from formulas. */
#pragma once

struct shade {
    double red, green, blue; /* 0 to 1 */
};

/* x and y run from 0 to 1, from the top left; `aspect` is the picture's width over its height. */
struct shade scene_at(double x, double y, double aspect);
