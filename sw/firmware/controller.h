/* The main loop: parse what has come, then give each background job a turn. */
#pragma once

/* Sets every part of the firmware to its first state. `slot` is the one that the loader chose. */
void controller_start(unsigned slot);

/* One round, of about a millisecond at most plus the longest command. */
void controller_step(void);

_Noreturn void controller_run(unsigned slot);
