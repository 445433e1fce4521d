/* The configuration flash. Each call first waits for an earlier erase or program: a caller that
 * must not stall asks flash_busy() before. */
#pragma once

#include <stddef.h>

#include "hal/flash_bus.h"

void flash_read(uint32_t address, void *data, size_t count);
uint32_t flash_crc(uint32_t address, size_t count);

/* Whether the flash holds `data`; with NULL, whether it is erased. */
bool flash_holds(uint32_t address, const void *data, size_t count);

/* These two return while the chip is still at work. A program stays within one page. */
void flash_erase_sector(uint32_t address);
void flash_program(uint32_t address, const void *data, size_t count);
