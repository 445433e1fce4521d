/* Turns a user's text into UTF-8. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What a byte-order mark says; else UTF-16 if the NULs fall that way, UTF-8 if most of what is not
 * ASCII is valid as that, and Windows-1252 if not. */
const char *detect_encoding(const uint8_t *bytes, size_t size);

/* What is not valid becomes U+FFFD. Returns NULL if iconv does not know the encoding. */
char *decode_text(const uint8_t *bytes, size_t size, const char *encoding, size_t *text_size);
