/* The live view. */
#pragma once

#include "sim/models/picture.h"

/* On failure it prints one line and exits. */
void window_open(void);

/* Returns false once the user has closed it. */
bool window_show(const struct picture *picture, const char *title);
