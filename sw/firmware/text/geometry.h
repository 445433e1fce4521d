/* What the settings say about character glass. */
#pragma once

#include "settings/settings.h"

enum { ROM_A00, ROM_A02 };

static inline int character_rows(const struct settings *values)
{
    if (values->one_line)
        return 1;
    return values->rows ? values->rows : 2;
}

static inline int character_columns(const struct settings *values)
{
    if (values->columns)
        return values->columns;
    return character_rows(values) > 2 ? 20 : 40;
}
