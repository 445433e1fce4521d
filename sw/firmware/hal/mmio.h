/* The firmware's only door to the hardware. On the host, the tests stand behind it. */
#pragma once

#include <stdint.h>

#include "regmap.h"

#ifdef __riscv

static inline uint32_t reg_read(unsigned index)
{
    return ((volatile uint32_t *)REG_BASE)[index];
}

static inline void reg_write(unsigned index, uint32_t value)
{
    ((volatile uint32_t *)REG_BASE)[index] = value;
}

/* The `count` received bytes that start at `position`, in one piece. */
static inline const uint8_t *ring_bytes(uint32_t position, uint32_t count)
{
    (void)count;
    __asm__ volatile("" ::: "memory"); /* the hardware has written them behind the compiler */
    return (const uint8_t *)RING_BASE + position % RING_BYTES;
}

#else

uint32_t reg_read(unsigned index);
void reg_write(unsigned index, uint32_t value);
const uint8_t *ring_bytes(uint32_t position, uint32_t count);

#endif
