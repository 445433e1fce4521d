/* Scales and turns a picture while it is being read, so that memory follows the panel's size and
 * not the file's. Each pixel of the result is the mean of the area that it covers. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { FIT_MAX_MEGAPIXELS = 128, FIT_MAX_SIDE = 1000000 };

enum fit_mode { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

enum { TURN_AUTO = -1 };

struct fit_request {
    int width, height;
    enum fit_mode mode;
    int quarter_turns;     /* clockwise, or TURN_AUTO for one if that fills the area better */
    uint8_t background[3]; /* behind transparency, and around a picture of another shape */
};

/* Red, green and blue from 0 to 255, in rows from the top. */
struct photo {
    int width, height;
    float (*pixels)[3];
};

struct fit {
    struct fit_request request;
    /* From the file's axes to the glass's: swap them first, then mirror. */
    bool swap, mirror_x, mirror_y;
    struct fit_axis {
        int64_t source, scaled; /* the picture's length before and after */
        int64_t offset;         /* where the scaled picture starts in the area; may be negative */
        int length;             /* of the area */
    } x, y;                     /* along the file's axes */
    double (*sums)[3], (*row)[3];
    char problem[200];
};

/* A reader says what is wrong with its file through this, which returns false. */
bool fit_fail(struct fit *fit, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Fails for an empty picture or one over the limits. */
bool fit_check_size(struct fit *fit, int64_t width, int64_t height);
/* `orientation` is Exif's, 1 to 8. A reader may scale first, so the size can be below the file's.
 */
bool fit_begin(struct fit *fit, int64_t width, int64_t height, int orientation);
/* Takes `count` pixels of row y, `step` apart from x on. Rows may come in any order. */
void fit_add(struct fit *fit, int y, int x, int step, const uint16_t (*rgba)[4], int count);
/* The caller frees the pixels. */
struct photo fit_finish(const struct fit *fit);
void fit_free(struct fit *fit);
