/* Puts new firmware into the slot that is not running. The loader takes it at the next start,
 * and falls back to this one if it does not come up. */
#pragma once

#include "storage/store.h"

void update_start(unsigned running_slot);
unsigned update_running_slot(void);

/* Begins an update from the header of an update file, and abandons any earlier one. Returns NULL
 * if that is no firmware for this loader. Otherwise drive the writer as store.h says: the slot
 * becomes valid only if all of the payload arrives and reads back with the header's CRC. */
struct store_writer *update_begin(const struct record_header *header);
