#include "sim/models/violations.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define PRINTED_AT_MOST 10

void violation(struct violations *log, uint64_t now_ns, const char *format, ...)
{
    char text[sizeof log->first];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    if (!log->count++)
        memcpy(log->first, text, sizeof text);
    if (!log->quiet && log->count <= PRINTED_AT_MOST)
        fprintf(stderr, "violation at %.6f ms: %s\n", (double)now_ns / 1e6, text);
}

void require_ns(struct violations *log, uint64_t now_ns, uint64_t since_ns, uint64_t least_ns,
                const char *what)
{
    if (since_ns && now_ns - since_ns < least_ns)
        violation(log, now_ns, "%s is %" PRIu64 " ns, less than %" PRIu64, what, now_ns - since_ns,
                  least_ns);
}
