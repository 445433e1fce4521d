/* Where models report a breach of a datasheet. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct violations {
    uint64_t count;
    bool quiet;      /* otherwise the first few go to standard error */
    char first[160]; /* its text */
};

__attribute__((format(printf, 3, 4))) void violation(struct violations *log, uint64_t now_ns,
                                                     const char *format, ...);

/* Reports `what` if less than `least_ns` has passed since `since_ns`. A time of 0 is "never". */
void require_ns(struct violations *log, uint64_t now_ns, uint64_t since_ns, uint64_t least_ns,
                const char *what);
