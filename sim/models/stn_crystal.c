#include "sim/models/stn_crystal.h"

#include <math.h>

#include "sim/models/stn_panel.h"

/* From 10% to 90% in 200 ms, as the slower panels are specified. */
#define TIME_CONSTANT_NS (200e6 / 2.2)
#define SETTLING_FRAMES  100

/* 1 is the last whole frame. */
static const struct stn_frame *frame_ago(const struct stn_panel *panel, uint64_t ago)
{
    return &panel->frames[(panel->frames_done - ago) % STN_FRAMES_KEPT];
}

static bool bit(const struct stn_frame *frame, int x, int y)
{
    return frame->groups[y][x / 4] >> (3 - x % 4) & 1;
}

static bool is_white(const struct stn_frame *frame, int x, int y, bool inverted)
{
    return frame->shown && bit(frame, x, y) != inverted;
}

static void respond(struct stn_panel *panel, const struct stn_frame *frame, bool inverted)
{
    float gain = (float)(1 - exp(-(double)panel->frame_ns / TIME_CONSTANT_NS));

    for (int y = 0; y < STN_HEIGHT; y++)
        for (int x = 0; x < STN_WIDTH; x++)
            panel->crystal[y][x] +=
                gain * ((float)is_white(frame, x, y, inverted) - panel->crystal[y][x]);
}

static void catch_up(struct stn_panel *panel, const struct exposure *exposure, bool inverted)
{
    /* A still picture repeats its period, so there is no need to simulate the wait. */
    uint64_t behind = exposure->still
                          ? SETTLING_FRAMES
                          : MIN(panel->frames_done - panel->crystal_frames, STN_FRAMES_KEPT - 1);

    for (; behind; behind--)
        respond(panel,
                frame_ago(panel, exposure->still ? (behind - 1) % exposure->frames + 1 : behind),
                inverted);
    panel->crystal_frames = panel->frames_done;
}

void stn_look(void *glass, const struct settings *module, const struct exposure *exposure,
              struct picture *picture)
{
    struct stn_panel *panel = glass;
    bool portrait = settings_portrait(module);

    picture->width = portrait ? STN_HEIGHT : STN_WIDTH;
    picture->height = portrait ? STN_WIDTH : STN_HEIGHT;
    picture->color = false;
    if (exposure->slow_crystal)
        catch_up(panel, exposure, module->invert);

    for (int y = 0; y < STN_HEIGHT; y++)
        for (int x = 0; x < STN_WIDTH; x++) {
            unsigned white = 0;
            for (unsigned ago = 1; ago <= exposure->frames; ago++)
                white += is_white(frame_ago(panel, ago), x, y, module->invert);

            double share =
                exposure->slow_crystal ? panel->crystal[y][x] : (double)white / exposure->frames;
            picture_set_gray(picture, portrait ? STN_HEIGHT - 1 - y : x, portrait ? x : y,
                             (uint8_t)lround(255 * share));
        }
}

unsigned stn_pixels_with_dc(const struct stn_panel *panel, unsigned frames)
{
    unsigned pixels = 0;

    for (int y = 0; y < STN_HEIGHT; y++)
        for (int x = 0; x < STN_WIDTH; x++) {
            int balance[2] = {0, 0};
            for (unsigned ago = 1; ago <= frames; ago++) {
                const struct stn_frame *frame = frame_ago(panel, ago);
                balance[bit(frame, x, y)] += frame->m[y] ? 1 : -1;
            }
            pixels += balance[0] || balance[1];
        }
    return pixels;
}

static int lit_in_block(const struct stn_frame *frame, int x, int y)
{
    int lit = 0;

    for (int i = 0; i < 64; i++)
        lit += bit(frame, x + i % 8, y + i / 8);
    return lit;
}

double stn_flicker_points(const struct stn_panel *panel, unsigned frames)
{
    double worst = 0;

    for (int y = 0; y < STN_HEIGHT; y += 8)
        for (int x = 0; x < STN_WIDTH; x += 8) {
            int least = 64, most = 0, sum = 0;
            for (unsigned ago = 1; ago <= frames; ago++) {
                int lit = lit_in_block(frame_ago(panel, ago), x, y);
                least = MIN(least, lit);
                most = MAX(most, lit);
                sum += lit;
            }
            double mean = (double)sum / frames;
            worst = fmax(worst, fmax(most - mean, mean - least));
        }
    return 100 * worst / 64;
}
