/* What went wrong since the firmware started. Nothing is dropped without a count. */
#pragma once

#include <stdint.h>

extern struct counters {
    uint32_t overruns;       /* bytes that found the ring full, or were unread at a restart */
    uint32_t framing_errors; /* bytes without a stop bit, and breaks */
    uint32_t rejected;       /* commands that were unknown, out of range or abandoned */
    uint32_t failed_saves;   /* records that the flash did not take */
} counters;
