#include "sim/app/picture_file.h"

#include <png.h>
#include <string.h>
#include <strings.h>

enum picture_format picture_format(const char *path)
{
    static const char *const endings[PICTURE_UNKNOWN] = {".png", ".pgm", ".ppm"};
    const char *ending = strrchr(path, '.');
    enum picture_format format = PICTURE_PNG;

    while (format < PICTURE_UNKNOWN && !(ending && !strcasecmp(ending, endings[format])))
        format++;
    return format;
}

bool picture_write(const struct picture *picture, enum picture_format format, FILE *file)
{
    static uint8_t grays[PICTURE_MAX_PIXELS];
    size_t pixels = (size_t)picture->width * (size_t)picture->height;
    bool color = format == PICTURE_PPM || (format == PICTURE_PNG && picture->color);
    const void *data = color ? (const void *)picture->rgb : grays;

    for (size_t i = 0; i < pixels; i++) {
        const uint8_t *rgb = picture->rgb[i];
        grays[i] = (uint8_t)((299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000);
    }

    if (format == PICTURE_PNG) {
        png_image png = {
            .version = PNG_IMAGE_VERSION,
            .width = (png_uint_32)picture->width,
            .height = (png_uint_32)picture->height,
            .format = color ? PNG_FORMAT_RGB : PNG_FORMAT_GRAY,
        };
        return png_image_write_to_stdio(&png, file, 0, data, 0, NULL);
    }
    fprintf(file, "P%d\n%d %d\n255\n", color ? 6 : 5, picture->width, picture->height);
    return fwrite(data, color ? 3 : 1, pixels, file) == pixels;
}
