#pragma once

#include <stdint.h>

/* A change of the whole screen in the nokia6100 profile, on the pins: clock cycles from chip
 * select falling for its first word to the end of its last. 0 if the picture is wrong. */
uint64_t nokia_frame_cycles(void);
