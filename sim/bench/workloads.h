/* The benchmark's byte streams, for the dialect and canvas that the reference was started with. */
#pragma once

#include "sim/reference/program.h"

struct workload {
    const char *key, *name;
    uint64_t most_cycles; /* in the landscape profile; the others get twice as many */
    void (*make)(struct program *program);
};

enum { WORKLOAD_IMAGE, WORKLOAD_TEXT, WORKLOAD_COUNT = 5 };

extern const struct workload workloads[WORKLOAD_COUNT];
