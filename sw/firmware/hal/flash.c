#include "hal/flash.h"

#include "hal/crc.h"
#include "hal/system.h"

/* A sector erase takes 400 ms at most, which is longer than the watchdog waits. */
#define LONGEST_WAIT_MS 500

static void wait_until_ready(void)
{
    for (uint32_t start = clock_cycles(); flash_busy();)
        if (clock_cycles() - start < LONGEST_WAIT_MS * CYCLES_PER_MS)
            watchdog_feed();
}

static void begin_reading(uint32_t address)
{
    wait_until_ready();
    flash_begin_reading(address);
}

static void begin_writing(enum flash_command command, uint32_t address)
{
    wait_until_ready();
    flash_begin(FLASH_WRITE_ENABLE);
    flash_end();
    flash_begin_at(command, address);
}

void flash_read(uint32_t address, void *data, size_t count)
{
    begin_reading(address);
    for (uint8_t *byte = data, *end = byte + count; byte != end; byte++)
        *byte = (uint8_t)flash_next();
    flash_end();
}

uint32_t flash_crc(uint32_t address, size_t count)
{
    begin_reading(address);
    crc_start();
    while (count--)
        crc_add(flash_next());
    flash_end();
    return crc_value();
}

bool flash_holds(uint32_t address, const void *data, size_t count)
{
    const uint8_t *bytes = data;
    size_t same = 0;

    begin_reading(address);
    while (same < count && flash_next() == (bytes ? bytes[same] : 0xFFU))
        same++;
    flash_end();
    return same == count;
}

void flash_erase_sector(uint32_t address)
{
    begin_writing(FLASH_ERASE_SECTOR, address);
    flash_end();
}

void flash_program(uint32_t address, const void *data, size_t count)
{
    begin_writing(FLASH_PROGRAM, address);
    for (const uint8_t *byte = data, *end = byte + count; byte != end; byte++)
        flash_exchange(*byte);
    flash_end();
}
