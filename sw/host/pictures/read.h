/* Reads picture files. The format comes from the content, never from the name. */
#pragma once

#include <stddef.h>
#include <stdio.h>

#include "fit.h"

/* `-` is standard input. On failure it tells the user why. */
bool read_photo(const char *path, const struct fit_request *request, struct photo *photo);

#define NOT_A_PICTURE "not a PNG, JPEG or PNM picture"

/* Each starts at the file's first byte and never seeks, so pipes work. */
bool read_png(FILE *file, struct fit *fit);
bool read_jpeg(FILE *file, struct fit *fit);
bool read_pnm(FILE *file, struct fit *fit);

/* The orientation in Exif data that starts with its TIFF header; 1 if it names none. */
int exif_orientation(const uint8_t *tiff, size_t size);
