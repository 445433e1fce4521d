/* The parts of a canvas that a panel has not been sent yet, as a short queue of boxes. */
#pragma once

#include "gfx/canvas.h"

#define CHANGES_MAX 12

struct changes {
    int count;
    struct box boxes[CHANGES_MAX];
};

/* Boxes are joined where that adds no pixels to send. In a full queue the nearest two are. */
void changes_add(struct changes *changes, const struct box *box);

/* The oldest. There must be one. */
struct box changes_take(struct changes *changes);
