/* The pin-level model of character glass, behind the fake chip's HD44780 port. */
#pragma once

#include "sim/tests/support/rows.h"
#include "sim/tests/unit/device.h"

extern struct hd44780_glass module;

/* Optional: called after each instruction that the port sends. */
extern void (*module_on_instruction)(void);

/* Both settle. See test_settings() for the words. */
void module_start(const char *words);
void module_power_cycle(bool button);

/* One nibble with good timing, as the port or a glitch would send it. */
void module_strobe(pins_t enables, bool rs, unsigned nibble);

#define SEND(string)      device_send(TEXT(string))
#define EXPECT_ROWS(rows) assert_string_equal(rows_of(&module, &settings), rows)
