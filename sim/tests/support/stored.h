/* The samples in sim/tests/stored/. A line is "ADDRESS COUNT x BYTES": those bytes, so many times.
 */
#pragma once

#include <stdint.h>

void load_stored_sample(uint8_t *flash, const char *name);
