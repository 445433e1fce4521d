#include "read.h"

#include <errno.h>
#include <libexif/exif-data.h>
#include <stdlib.h>
#include <string.h>

#include "sw/host/command/complain.h"

int exif_orientation(const uint8_t *tiff, size_t size)
{
    static const char header[6] = "Exif";
    uint8_t *block = allocate(sizeof header + size, 1);
    memcpy(block, header, sizeof header);
    memcpy(block + sizeof header, tiff, size);
    ExifData *exif = exif_data_new_from_data(block, sizeof header + size);
    free(block);
    if (!exif)
        return 1;
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    bool usable = entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2;
    int orientation = usable ? exif_get_short(entry->data, exif_data_get_byte_order(exif)) : 1;
    exif_data_unref(exif);
    return orientation;
}

static bool read_any(FILE *file, struct fit *fit)
{
    int first = getc(file);
    if (first == EOF)
        return fit_fail(fit, "%s", ferror(file) ? strerror(errno) : "the file is empty");
    ungetc(first, file);
    switch (first) {
    case 0x89:
        return read_png(file, fit);
    case 0xFF:
        return read_jpeg(file, fit);
    default:
        return read_pnm(file, fit);
    }
}

bool read_photo(const char *path, const struct fit_request *request, struct photo *photo)
{
    bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file)
        return complain("%s: %s", path, strerror(errno));
    struct fit fit = {.request = *request};
    bool good = read_any(file, &fit);
    if (good)
        *photo = fit_finish(&fit);
    else
        complain("%s: %s", piped ? "standard input" : path, fit.problem);
    fit_free(&fit);
    if (!piped)
        fclose(file);
    return good;
}
