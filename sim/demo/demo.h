/* Byte streams that show a profile off. They go to standard output. */
#pragma once

#include "settings/settings.h"

/* For the landscape and portrait dialects, on any graphic panel. */
void demo_graphics(const struct settings *settings);
