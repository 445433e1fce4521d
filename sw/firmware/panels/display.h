/* The glass as dialects and the main loop see it, whichever panel it is. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* These four pass on to the panel that the settings name: see panel.h. */
void display_start(void);
void display_stop(void);
void display_adjust(void);
bool display_poll(void);

void display_power(bool on);
bool display_is_on(void);

/* Changes the live setting. */
void display_set_contrast(uint8_t contrast);

/* Keeps the backlight at or below `most`, whatever its setting; 255 lifts that. */
void display_limit_backlight(uint8_t most);
