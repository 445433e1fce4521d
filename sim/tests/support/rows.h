/* Reads character glass as `--text` does. */
#pragma once

#include "sim/models/hd44780_glass.h"
#include "sim/tests/support/test.h"

/* Without their trailing spaces, and with '|' between them. It lasts until the next call. */
const char *rows_of(struct hd44780_glass *glass, const struct settings *module);
