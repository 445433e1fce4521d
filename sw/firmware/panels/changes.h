/* The parts of a canvas that a panel has not been sent yet, as a short queue. */
#pragma once

#include <stdint.h>

#define CHANGES_MAX 12

/* A box on a small canvas; both corners are inside. It fits one register. */
struct patch {
    _Alignas(uint32_t) uint8_t left;
    uint8_t top, right, bottom;
};

struct changes {
    int count;
    struct patch patches[CHANGES_MAX];
};

/* Patches are joined where that adds no pixels to send. In a full queue, to the nearest. */
void changes_add(struct changes *changes, struct patch patch);

/* The oldest. There must be one. */
struct patch changes_take(struct changes *changes);
