/* The CRC-32 of zlib, in hardware. There is one unit: finish a sum before returning. */
#pragma once

#include <stddef.h>

#include "hal/mmio.h"

static inline void crc_start(void)
{
    reg_write(REG_CRC, 0);
}

static inline void crc_add(uint32_t low_byte)
{
    reg_write(REG_CRC_BYTE, low_byte);
}

static inline uint32_t crc_value(void)
{
    return reg_read(REG_CRC);
}

static inline uint32_t crc_of(const void *data, size_t count)
{
    crc_start();
    for (const uint8_t *byte = data, *end = byte + count; byte != end; byte++)
        crc_add(*byte);
    return crc_value();
}
