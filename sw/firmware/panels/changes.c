#include "panels/changes.h"

#include <limits.h>

#include "util.h"

static bool contains(const struct box *outer, const struct box *inner)
{
    return outer->left <= inner->left && outer->right >= inner->right && outer->top <= inner->top &&
           outer->bottom >= inner->bottom;
}

static struct box around(const struct box *a, const struct box *b)
{
    return (struct box){MIN(a->left, b->left), MIN(a->top, b->top), MAX(a->right, b->right),
                        MAX(a->bottom, b->bottom)};
}

static int area(const struct box *box)
{
    return (box->right - box->left + 1) * (box->bottom - box->top + 1);
}

/* The core multiplies slowly, so boxes that do not touch are ruled out first. */
static bool joins_for_free(const struct box *a, const struct box *b)
{
    if (a->left > b->right + 1 || b->left > a->right + 1 || a->top > b->bottom + 1 ||
        b->top > a->bottom + 1)
        return false;

    struct box both = around(a, b);
    return area(&both) <= area(a) + area(b);
}

/* The box whose sides grow least when it takes in `box`. */
static int nearest(const struct changes *changes, const struct box *box)
{
    int best = 0, least = INT_MAX;

    for (int i = 0; i < changes->count; i++) {
        const struct box *old = &changes->boxes[i];
        int growth = MAX(old->left - box->left, 0) + MAX(old->top - box->top, 0) +
                     MAX(box->right - old->right, 0) + MAX(box->bottom - old->bottom, 0);
        if (growth < least) {
            least = growth;
            best = i;
        }
    }
    return best;
}

static struct box take_out(struct changes *changes, int index)
{
    struct box *gap = &changes->boxes[index], box = *gap;

    for (const struct box *last = &changes->boxes[--changes->count]; gap != last; gap++)
        gap[0] = gap[1];
    return box;
}

void changes_add(struct changes *changes, const struct box *box)
{
    struct box grown = *box;

    for (int i = changes->count; i--;)
        if (contains(&changes->boxes[i], box))
            return;

    for (;;) {
        int i = changes->count - 1;
        while (i >= 0 && !joins_for_free(&changes->boxes[i], &grown))
            i--;
        if (i < 0 && changes->count < CHANGES_MAX)
            break;

        struct box old = take_out(changes, i < 0 ? nearest(changes, &grown) : i);
        grown = around(&grown, &old);
    }
    changes->boxes[changes->count++] = grown;
}

struct box changes_take(struct changes *changes)
{
    return take_out(changes, 0);
}
