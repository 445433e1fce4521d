#pragma once

#include <stdio.h>

#include "sim/models/picture.h"

enum picture_format { PICTURE_PNG, PICTURE_PGM, PICTURE_PPM, PICTURE_UNKNOWN };

/* By the name's ending. */
enum picture_format picture_format(const char *path);

bool picture_write(const struct picture *picture, enum picture_format format, FILE *file);
