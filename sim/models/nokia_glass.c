#include "sim/models/nokia_glass.h"

#define LAST      (NOKIA_RAM_SIZE - 1)
#define DATA_FLAG 0x100

#define COMPLAIN(glass, format, ...)                                                               \
    violation((glass)->log, (glass)->now_ns, "%s: " format, (glass)->chip->name, __VA_ARGS__)

/* The datasheets ask for first < last. Equal ones pass, because every driver in use sends them. */
static void set_range(struct nokia_glass *glass, struct nokia_range *range)
{
    int first = glass->params[0], last = glass->params[1];

    if (first > last || last > LAST)
        COMPLAIN(glass, "a window from %d to %d", first, last);
    else
        *range = (struct nokia_range){first, last, first};
}

void nokia_set_columns(struct nokia_glass *glass)
{
    set_range(glass, &glass->is.columns);
}

void nokia_set_rows(struct nokia_glass *glass)
{
    set_range(glass, &glass->is.rows);
}

void nokia_write_ram(struct nokia_glass *glass)
{
    if (glass->is.format == FORMAT_OTHER)
        COMPLAIN(glass, "%s", "pixels of other than 12 bits are not modelled");
    glass->is.columns.at = glass->is.columns.first;
    glass->is.rows.at = glass->is.rows.first;
}

/* True if it wrapped. */
static bool step(struct nokia_range *range)
{
    range->at = range->at == range->last ? range->first : range->at + 1;
    return range->at == range->first;
}

static void store(struct nokia_glass *glass, uint32_t pixel)
{
    struct nokia_registers *is = &glass->is;
    int x = is->mirror_x ? LAST - is->columns.at : is->columns.at;
    int y = is->mirror_y ? LAST - is->rows.at : is->rows.at;

    glass->ram[y][x] = pixel & 0xFFF;
    glass->pixels_known += !glass->written[y][x];
    glass->written[y][x] = true;
    glass->pixels++;
    if (step(is->downwards ? &is->rows : &is->columns))
        step(is->downwards ? &is->columns : &is->rows);
}

static void take_nibble(struct nokia_glass *glass, unsigned nibble)
{
    static const unsigned group[] = {[FORMAT_PACKED] = 3, [FORMAT_PAIRS] = 6, [FORMAT_TYPE_B] = 4};

    glass->nibbles = glass->nibbles << 4 | nibble;
    if (++glass->nibble_count != group[glass->is.format])
        return;
    if (glass->is.format == FORMAT_PAIRS)
        store(glass, glass->nibbles >> 12);
    store(glass, glass->nibbles);
    glass->nibble_count = 0;
}

static void take_data(struct nokia_glass *glass, uint8_t byte)
{
    const struct nokia_instruction *instruction = glass->instruction;

    if (instruction && instruction->run == nokia_write_ram) {
        take_nibble(glass, byte >> 4);
        take_nibble(glass, byte & 15);
    } else if (!instruction || glass->param_count >= instruction->params + instruction->optional) {
        COMPLAIN(glass, "data %02X belongs to no command", byte);
    } else {
        glass->params[glass->param_count++] = byte;
        if (glass->param_count == instruction->params && instruction->run)
            instruction->run(glass);
    }
}

static void take_command(struct nokia_glass *glass, uint8_t code)
{
    const struct nokia_chip_model *chip = glass->chip;

    if (glass->instruction && glass->param_count < glass->instruction->params)
        COMPLAIN(glass, "command %02X lacks a parameter", glass->instruction->code);
    /* The spare nibble after an odd pixel is all that may be left over. */
    if (glass->nibble_count > 1 && glass->is.format != FORMAT_OTHER)
        COMPLAIN(glass, "%u bits of pixels were never stored", 4 * glass->nibble_count);
    glass->param_count = glass->nibble_count = 0;

    glass->instruction = NULL;
    for (size_t i = 0; i < chip->instruction_count; i++)
        if (chip->instructions[i].code == code)
            glass->instruction = &chip->instructions[i];

    if (!glass->instruction)
        COMPLAIN(glass, "command %02X is unknown, or not modelled", code);
    else if (!glass->instruction->params && glass->instruction->run)
        glass->instruction->run(glass);
}

void nokia_glass_take(struct nokia_glass *glass, uint64_t now_ns, unsigned word)
{
    glass->now_ns = now_ns;
    glass->words++;
    if (word & DATA_FLAG)
        take_data(glass, (uint8_t)word);
    else
        take_command(glass, (uint8_t)word);
    if (nokia_glass_is_lit(glass) && glass->pixels_known < NOKIA_RAM_SIZE * NOKIA_RAM_SIZE)
        glass->showed_noise = true;
}

static void power_on(struct nokia_glass *glass, const struct nokia_chip_model *chip)
{
    uint32_t noise = 1;

    glass->chip = chip;
    for (int y = 0; y <= LAST; y++)
        for (int x = 0; x <= LAST; x++) {
            noise = noise * 1664525 + 1013904223;
            glass->ram[y][x] = (uint16_t)(noise >> 20);
        }
}

void nokia_glass_watch(struct nokia_glass *glass, const struct nokia_chip_model *chip,
                       uint64_t now_ns, pins_t before, pins_t after, struct violations *log)
{
    int event = nokia_bus_watch(&glass->bus, now_ns, before, after, log);

    if (!glass->chip)
        power_on(glass, chip);
    glass->log = log;
    if (event == NOKIA_RESET) {
        glass->is = chip->after_reset;
        glass->instruction = NULL;
        glass->nibble_count = 0;
    } else if (event != NOKIA_NOTHING) {
        nokia_glass_take(glass, now_ns, (unsigned)event);
    }
}

bool nokia_glass_is_lit(const struct nokia_glass *glass)
{
    return glass->is.awake && glass->is.on && glass->is.powered && glass->is.oscillating;
}

void nokia_glass_look(const struct nokia_glass *glass, const struct nokia_mounting *mounting,
                      struct picture *picture)
{
    int size = mounting->size, count = size * size;

    picture->width = picture->height = size;
    picture->color = true;
    for (int i = 0; i < count; i++) {
        unsigned pixel = glass->ram[mounting->top + i / size][mounting->left + i % size];
        uint8_t *rgb = picture->rgb[mounting->upside_down ? count - 1 - i : i];

        if (glass->is.inverted != mounting->negative)
            pixel = ~pixel;
        if (!nokia_glass_is_lit(glass))
            pixel = 0;
        for (int channel = 0; channel < 3; channel++)
            rgb[glass->is.bgr ? channel : 2 - channel] = 17 * (pixel >> 4 * channel & 15);
    }
}
