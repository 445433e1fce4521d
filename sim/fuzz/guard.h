/* Stands between the firmware and the fake chip, and ends the run at a register write that should
 * never be: a pixel outside the canvas, or a change to a part of the flash that is not the user's.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

extern struct guard {
    bool draws;      /* glyphs reach the frame RAM; all else is only checked, which is quicker */
    uint64_t fed_at; /* the cycle of the watchdog's last meal */
    bool restarted;  /* the firmware has asked for that */
    unsigned flash_writes;
} guard;

void guard_start(void);

/* For a target that changes the flash itself. */
void guard_note_change(uint32_t address, size_t count);

/* Blanks every sector that has changed since the last call. */
void guard_erase_changes(void);
