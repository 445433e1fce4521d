/* What the frames that an STN panel was sent look like. */
#pragma once

#include "sim/models/glass.h"

void stn_look(void *glass, const struct settings *module, const struct exposure *exposure,
              struct picture *picture);
