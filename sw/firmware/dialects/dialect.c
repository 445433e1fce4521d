#include "dialects/dialect.h"

#include "settings/live.h"

const struct dialect *dialect;

#define AS_POINTER(symbol, ...) &dialect_##symbol,

void dialect_start(void)
{
    static const struct dialect *const all[] = {DIALECTS(AS_POINTER)};

    dialect = all[settings.dialect];
    dialect->start();
}
