#include "hal/system.h"

uint32_t clock_ms;
static uint32_t counted_cycles;

void clock_start(void)
{
    clock_ms = 0;
    counted_cycles = clock_cycles();
}

void clock_advance(void)
{
    for (uint32_t now = clock_cycles(); now - counted_cycles >= CYCLES_PER_MS; clock_ms++)
        counted_cycles += CYCLES_PER_MS;
}
