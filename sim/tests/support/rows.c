#include "sim/tests/support/rows.h"

const char *rows_of(struct hd44780_glass *glass, const struct settings *module)
{
    static char text[1024];
    FILE *file = fmemopen(text, sizeof text, "w");
    char *end = text;

    assert_non_null(file);
    glass_hd44780.read(glass, module, file);
    assert_int_equal(fclose(file), 0);

    for (const char *next = text; *next; next++) {
        while (*next == '\n' && end != text && end[-1] == ' ')
            end--;
        *end++ = *next == '\n' ? '|' : *next;
    }
    end[-1] = 0;
    return text;
}
