#include "fit.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sw/host/command/complain.h"

bool fit_fail(struct fit *fit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fit->problem, sizeof fit->problem, format, arguments);
    va_end(arguments);
    return false;
}

bool fit_check_size(struct fit *fit, int64_t width, int64_t height)
{
    if (width < 1 || height < 1)
        return fit_fail(fit, "the picture has no pixels");
    if (width > FIT_MAX_SIDE || height > FIT_MAX_SIDE ||
        width * height > FIT_MAX_MEGAPIXELS * INT64_C(1000000))
        return fit_fail(fit, "%lld x %lld is over the limit of %d megapixels and %d pixels a side",
                        (long long)width, (long long)height, FIT_MAX_MEGAPIXELS, FIT_MAX_SIDE);
    return true;
}

static void turn_clockwise(struct fit *fit)
{
    bool was_mirror_x = fit->mirror_x;
    fit->swap = !fit->swap;
    fit->mirror_x = !fit->mirror_y;
    fit->mirror_y = was_mirror_x;
}

static void orient(struct fit *fit, int64_t width, int64_t height, int orientation)
{
    fit->swap = orientation >= 5 && orientation <= 8;
    fit->mirror_x = orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7;
    fit->mirror_y = orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8;
    int turns = fit->request.quarter_turns;
    if (turns == TURN_AUTO) {
        int64_t wideness = fit->swap ? height - width : width - height;
        turns = wideness * (fit->request.width - fit->request.height) < 0;
    }
    while (turns--)
        turn_clockwise(fit);
}

static void follow(struct fit_axis *axis, const struct fit_axis *leader)
{
    axis->scaled = (axis->source * leader->length + leader->source / 2) / leader->source;
    if (axis->scaled < 1)
        axis->scaled = 1;
}

/* A spare pixel always ends up on the right or at the bottom of the glass. */
static void centre(struct fit_axis *axis, bool mirrored)
{
    int64_t spare = axis->length - axis->scaled;
    axis->offset = mirrored ? spare - spare / 2 : spare / 2;
}

bool fit_begin(struct fit *fit, int64_t width, int64_t height, int orientation)
{
    if (!fit_check_size(fit, width, height))
        return false;
    orient(fit, width, height, orientation);
    const struct fit_request *request = &fit->request;
    int across = fit->swap ? request->height : request->width;
    int down = fit->swap ? request->width : request->height;
    bool keep_size = request->mode == FIT_NONE;
    fit->x = (struct fit_axis){width, keep_size ? width : across, 0, across};
    fit->y = (struct fit_axis){height, keep_size ? height : down, 0, down};

    if (request->mode == FIT_CONTAIN || request->mode == FIT_COVER) {
        bool wider = width * down > height * across;
        if (wider == (request->mode == FIT_CONTAIN))
            follow(&fit->y, &fit->x);
        else
            follow(&fit->x, &fit->y);
    }
    centre(&fit->x, fit->swap ? fit->mirror_y : fit->mirror_x);
    centre(&fit->y, fit->swap ? fit->mirror_x : fit->mirror_y);
    fit->sums = allocate((size_t)across * down, sizeof *fit->sums);
    fit->row = allocate(across, sizeof *fit->row);
    return true;
}

/* The part of the area that one pixel of the file covers, in units of 1/source of an area pixel. */
struct span {
    int64_t from, to;
};

static struct span span_of(const struct fit_axis *axis, int64_t index)
{
    int64_t from = index * axis->scaled + axis->offset * axis->source;
    int64_t to = from + axis->scaled, end = axis->length * axis->source;
    return (struct span){from > 0 ? from : 0, to < end ? to : end};
}

/* Takes from the span what lies in area pixel `index`, and returns how much that was. */
static double take(struct span *span, const struct fit_axis *axis, int64_t index)
{
    int64_t edge = (index + 1) * axis->source;
    int64_t length = (span->to < edge ? span->to : edge) - span->from;
    span->from += length;
    return (double)length;
}

/* Sums hold the difference from the background, so what is transparent or uncovered adds nothing.
 */
void fit_add(struct fit *fit, int y, int x, int step, const uint16_t (*rgba)[4], int count)
{
    struct span down = span_of(&fit->y, y);
    if (down.from >= down.to)
        return;

    memset(fit->row, 0, fit->x.length * sizeof *fit->row);
    int64_t column = 0;
    for (int i = 0; i < count; i++) {
        struct span across = span_of(&fit->x, x + (int64_t)i * step);
        while (across.from < across.to) {
            while ((column + 1) * fit->x.source <= across.from)
                column++;
            double weight = take(&across, &fit->x, column) * rgba[i][3];
            for (int c = 0; c < 3; c++)
                fit->row[column][c] += weight * (rgba[i][c] - fit->request.background[c] * 257);
        }
    }

    for (int64_t row = down.from / fit->y.source; down.from < down.to; row++) {
        double weight = take(&down, &fit->y, row);
        for (int i = 0; i < fit->x.length; i++)
            for (int c = 0; c < 3; c++)
                fit->sums[row * fit->x.length + i][c] += weight * fit->row[i][c];
    }
}

struct photo fit_finish(const struct fit *fit)
{
    struct photo photo = {.width = fit->request.width, .height = fit->request.height};
    photo.pixels = allocate((size_t)photo.width * photo.height, sizeof *photo.pixels);
    double unit = (double)(fit->x.source * fit->y.source) * 65535 * 257;
    for (int y = 0; y < photo.height; y++) {
        for (int x = 0; x < photo.width; x++) {
            int u = fit->mirror_x ? photo.width - 1 - x : x;
            int v = fit->mirror_y ? photo.height - 1 - y : y;
            const double *sum =
                fit->sums[fit->swap ? u * fit->x.length + v : v * fit->x.length + u];
            for (int c = 0; c < 3; c++)
                photo.pixels[y * photo.width + x][c] =
                    (float)(fit->request.background[c] + sum[c] / unit);
        }
    }
    return photo;
}

void fit_free(struct fit *fit)
{
    free(fit->sums);
    free(fit->row);
}
