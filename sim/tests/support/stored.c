#include "sim/tests/support/stored.h"

#include "sim/tests/support/test.h"

void load_stored_sample(uint8_t *flash, const char *name)
{
    char line[256], *rest;

    snprintf(line, sizeof line, "sim/tests/stored/%s.hex", name);
    FILE *file = fopen(line, "r");
    assert_non_null(file);

    while (fgets(line, sizeof line, file)) {
        if (line[0] == '#')
            continue;
        uint8_t *byte = flash + strtoul(line, &rest, 16);
        for (long count = strtol(rest, &rest, 10); count > 0; count--)
            for (char *next = rest + strlen(" x"); *next == ' ';)
                *byte++ = (uint8_t)strtoul(next, &next, 16);
    }
    fclose(file);
}
