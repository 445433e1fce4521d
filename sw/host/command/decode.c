#include "decode.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "complain.h"

static char *convert(const uint8_t *bytes, size_t size, const char *encoding, size_t *text_size,
                     size_t *faults)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t unit = strncasecmp(encoding, "UTF-16", 6) == 0   ? 2
                  : strncasecmp(encoding, "UTF-32", 6) == 0 ? 4
                                                            : 1;
    size_t room = 4 * size + 16;
    char *text = allocate(room + 1, 1), *out = text, *in = (char *)bytes;
    while (iconv(converter, &in, &size, &out, &room) == (size_t)-1 && room >= 3) {
        out = stpcpy(out, "\uFFFD");
        room -= 3;
        size_t skipped = size < unit ? size : unit;
        in += skipped;
        size -= skipped;
        ++*faults;
    }
    iconv(converter, NULL, NULL, &out, &room);
    iconv_close(converter);
    *text_size = (size_t)(out - text);
    return text;
}

const char *detect_encoding(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *bytes, *encoding;
        size_t size;
    } marks[] = {
        {"\xFF\xFE\0\0", "UTF-32LE", 4}, {"\0\0\xFE\xFF", "UTF-32BE", 4},
        {"\xFF\xFE", "UTF-16LE", 2},     {"\xFE\xFF", "UTF-16BE", 2},
        {"\xEF\xBB\xBF", "UTF-8", 3},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].bytes, marks[i].size) == 0)
            return marks[i].encoding;

    size_t nuls[2] = {0};
    for (size_t i = 0; i < size; i++)
        nuls[i % 2] += bytes[i] == 0;
    for (int high = 0; high < 2; high++)
        if (size >= 4 && size % 2 == 0 && nuls[high] > size / 4 && nuls[!high] <= nuls[high] / 8)
            return high ? "UTF-16LE" : "UTF-16BE";

    /* Windows-1252 hardly ever forms a valid sequence, so a few faults among many are damage. */
    size_t text_size = 0, faults = 0, sequences = 0;
    char *text = convert(bytes, size, "UTF-8", &text_size, &faults);
    for (size_t i = 0; i < text_size; i++)
        sequences += (uint8_t)text[i] >= 0xC0; /* each fault has left one too */
    free(text);
    return faults && sequences - faults <= faults ? "Windows-1252" : "UTF-8";
}

char *decode_text(const uint8_t *bytes, size_t size, const char *encoding, size_t *text_size)
{
    size_t faults = 0;
    char *text = convert(bytes, size, encoding, text_size, &faults);
    /* DOS marked the end of a file with Ctrl-Z. */
    if (text && *text_size && text[*text_size - 1] == '\x1A')
        --*text_size;
    return text;
}
