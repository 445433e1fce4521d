/* A controllerless 320x240 panel, with the strictest limits of the common ones. */
#pragma once

#include "sim/models/glass.h"

#define STN_GROUPS      (STN_WIDTH / 4)
#define STN_FRAMES_KEPT 64 /* two of the longest dither periods */

struct stn_frame {
    uint8_t groups[STN_HEIGHT][STN_GROUPS]; /* as they were on stn_d */
    bool m[STN_HEIGHT];                     /* while that row was driven */
    bool shown;                             /* bias and display were on throughout */
};

struct stn_panel {
    struct stn_frame frames[STN_FRAMES_KEPT]; /* frame n is at n modulo their number */
    uint64_t frames_done;
    unsigned lines;             /* in the last whole frame */
    uint64_t line_ns, frame_ns; /* likewise */

    uint8_t shift[STN_GROUPS];
    unsigned clocks, row;
    bool in_frame;
    uint64_t data_ns, cp_rise_ns, cp_fall_ns, lp_rise_ns, lp_fall_ns, flm_ns, frame_start_ns;
    uint64_t scan_since_ns, bias_on_ns;
    unsigned draining_frames; /* still needed since the bias went off */

    float crystal[STN_HEIGHT][STN_WIDTH]; /* the share of 1 bits that the liquid crystal shows */
    uint64_t crystal_frames;
};

/* Over the last `frames` frames: the pixels whose 1 bits met one polarity more often than the
 * other, or whose 0 bits did. Two dither periods of a still picture must give none. */
unsigned stn_pixels_with_dc(const struct stn_panel *panel, unsigned frames);

/* Over the same: how far, in percentage points, the lit share of an aligned 8x8 block in one
 * frame gets from that block's mean. */
double stn_flicker_points(const struct stn_panel *panel, unsigned frames);
