/* The firmware on the fake chip, made cheap enough to fuzz. It is started once in each set-up, and
 * put back from a snapshot for each input, so that any input fails again when it is run alone. */
#pragma once

#include "sim/fuzz/fuzz.h"
#include "sim/tests/unit/device.h"

/* Every dialect on every panel that it goes with, in each shape of canvas. */
void subject_prepare(void);

/* Takes a byte for the set-up. */
void subject_restore(struct input *input);

/* Takes four bytes for two changes of live settings. */
void subject_vary_settings(struct input *input);

/* Powers up with the flash as it is. */
void subject_reboot(bool button);

/* The main loop runs after each `piece` bytes, and until it has used all that it can. */
void subject_send(const uint8_t *bytes, size_t count, size_t piece);
void subject_pause_ms(unsigned ms);

/* Until the glass, the flash and the wire have caught up. */
void subject_settle(void);

/* Plays the host library's recovery sequence, and requires that text then shows where it should. */
void subject_require_recovery(void);
