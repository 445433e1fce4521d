/* The registers of rtl/regmap.vh in C, so that the whole firmware runs on the host, quickly and
 * under the sanitizers. The system tests hold the real RTL to the same results. */
#pragma once

#include "hal/mmio.h"
#include "sim/models/flash_chip.h"

#define FAKE_REGISTERS   64
#define FAKE_FRAME_WORDS 16384

extern struct fake_soc {
    uint64_t cycles;                  /* each access takes a few; add more as you like */
    uint32_t written[FAKE_REGISTERS]; /* the last value of each */
    uint32_t status;                  /* flags of REG_STATUS to show */
    uint32_t errors, restarts;
    void (*on_write)(unsigned index, uint32_t value); /* optional, after the write */

    uint8_t ring[RING_BYTES];
    uint32_t head;
    uint8_t replies[1 << 17]; /* the first so many */
    size_t reply_count;

    uint32_t frame[FAKE_FRAME_WORDS];
    uint32_t word, mask, ink, fetched, crc;
    uint8_t flash_now, flash_next;
} fake;

/* These outlive a power cycle. */
extern struct flash_chip fake_flash;
extern struct violations fake_violations;

void fake_power_on(void);
uint64_t fake_now_ns(void);

/* How many bytes are unread, and putting one more in. */
uint32_t fake_ring_level(void);
void fake_receive(uint8_t byte);

/* The level that a reader in this lane finds at a pixel address. */
unsigned fake_level(uint32_t address, unsigned lane);
