/* For each costly command of the graphic dialects, the shortest stream that makes it do the most
 * work, again and again. They are made for the reference's canvas, with the setting `scroll` on. */
#pragma once

#include "sim/reference/program.h"

#define WORST_STREAM_COUNT 7

extern const struct worst_stream {
    const char *name;
    void (*add_round)(struct program *program);
} worst_streams[WORST_STREAM_COUNT];
