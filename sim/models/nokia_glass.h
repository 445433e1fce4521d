/* What the two Nokia controllers share: commands with parameters, a window into 132x132 pixels
 * of RAM, and glass that shows a part of them. Contrast is kept but not rendered. */
#pragma once

#include "sim/models/glass.h"
#include "sim/models/nokia_bus.h"

#define NOKIA_RAM_SIZE 132

struct nokia_range {
    int first, last, at;
};

/* What a reset sets. */
struct nokia_registers {
    bool awake, on, powered, oscillating;
    bool inverted, bgr, mirror_x, mirror_y, downwards;
    enum { FORMAT_OTHER, FORMAT_PACKED, FORMAT_PAIRS, FORMAT_TYPE_B } format;
    int contrast, lines;
    uint64_t powered_ns;
    struct nokia_range columns, rows;
};

struct nokia_glass {
    const struct nokia_chip_model *chip;
    struct violations *log;
    uint64_t now_ns;
    struct nokia_bus bus;
    struct nokia_registers is;

    const struct nokia_instruction *instruction; /* the last */
    uint8_t params[4];
    unsigned param_count;
    uint32_t nibbles;
    unsigned nibble_count;

    uint16_t ram[NOKIA_RAM_SIZE][NOKIA_RAM_SIZE];
    bool written[NOKIA_RAM_SIZE][NOKIA_RAM_SIZE];
    uint64_t words, pixels; /* ever received */
    unsigned pixels_known;  /* how many are no longer as power-on left them */
    bool showed_noise;      /* the glass was lit while some still were */
};

struct nokia_instruction {
    uint8_t code;
    uint8_t params, optional; /* `run` follows the last that is not optional */
    void (*run)(struct nokia_glass *glass);
};

struct nokia_chip_model {
    const char *name;
    const struct nokia_instruction *instructions;
    size_t instruction_count;
    struct nokia_registers after_reset;
};

/* The glass on a chip. No setting changes it, so a wrong one shows as it would on the bench. */
struct nokia_mounting {
    int size, left, top; /* in the RAM */
    bool upside_down, negative;
};

/* Instructions that both chips have. */
void nokia_set_columns(struct nokia_glass *glass);
void nokia_set_rows(struct nokia_glass *glass);
void nokia_write_ram(struct nokia_glass *glass);

void nokia_glass_watch(struct nokia_glass *glass, const struct nokia_chip_model *chip,
                       uint64_t now_ns, pins_t before, pins_t after, struct violations *log);

/* A whole word at once, for a host build that has no pins. It must have seen a reset. */
void nokia_glass_take(struct nokia_glass *glass, uint64_t now_ns, unsigned word);

bool nokia_glass_is_lit(const struct nokia_glass *glass);
void nokia_glass_look(const struct nokia_glass *glass, const struct nokia_mounting *mounting,
                      struct picture *picture);

#define NOKIA_GLASS(symbol, chip, ...)                                                             \
    static void watch_##symbol(void *glass, uint64_t now_ns, pins_t before, pins_t after,          \
                               struct violations *log)                                             \
    {                                                                                              \
        nokia_glass_watch(glass, chip, now_ns, before, after, log);                                \
    }                                                                                              \
    static void look_##symbol(void *glass, const struct settings *module,                          \
                              const struct exposure *exposure, struct picture *picture)            \
    {                                                                                              \
        (void)module;                                                                              \
        (void)exposure;                                                                            \
        nokia_glass_look(glass, &(struct nokia_mounting){__VA_ARGS__}, picture);                   \
    }                                                                                              \
    const struct glass_model glass_##symbol = {.pins = NOKIA_PINS,                                 \
                                               .bytes = sizeof(struct nokia_glass),                \
                                               .watch = watch_##symbol,                            \
                                               .look = look_##symbol}
