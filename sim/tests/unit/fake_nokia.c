#include "sim/tests/unit/fake_nokia.h"

#include <assert.h>
#include <string.h>

#include "sim/tests/unit/device.h"

#define WORD_CYCLES 36
#define FLAGS       (STATUS_NOKIA_FULL | STATUS_NOKIA_BUSY)

struct fake_nokia fake_nokia;

static const struct glass_model *model;
static pins_t pins;

static struct {
    int width, nibble, nibbles;
    uint32_t address;
    uint64_t due;
    bool black;
} rectangle;

static void send(unsigned word)
{
    if (fake_nokia.word_count < COUNT_OF(fake_nokia.words))
        fake_nokia.words[fake_nokia.word_count++] = (uint16_t)word;
    assert(pins & PIN(NOKIA_RESET_N));
    nokia_glass_take(&fake_nokia.glass, fake_now_ns(), word);
}

static unsigned next_nibble(void)
{
    uint32_t steps = fake.written[REG_VIEW_STEPS];
    int plane = rectangle.nibble++ % 3;

    if (rectangle.nibble > rectangle.nibbles || rectangle.black)
        return 0;

    unsigned level =
        fake_level(rectangle.address + (uint32_t)plane * VIEW_PLANE_PIXELS, LANE_WHOLE);
    if (plane == 2)
        rectangle.address += steps & VIEW_BACKWARDS ? UINT32_MAX : 1;
    if (rectangle.nibble % (3 * rectangle.width) == 0)
        rectangle.address += steps >> FRAME_ADDRESS_AT;
    return level;
}

static void set_reset(bool running)
{
    pins_t before = pins;

    pins = PIN(NOKIA_CS_N) | (running ? PIN(NOKIA_RESET_N) : 0);
    model->watch(&fake_nokia.glass, fake_now_ns(), before, pins, &fake_violations);
    if (running)
        fake_nokia.reset_ended_ns = fake_now_ns();
    else
        rectangle.nibbles = 0;
}

static void on_write(unsigned index, uint32_t value)
{
    for (; rectangle.nibble < rectangle.nibbles && rectangle.due <= fake.cycles;
         rectangle.due += WORD_CYCLES) {
        unsigned high = next_nibble();
        send(0x100 | high << 4 | next_nibble());
    }

    if (index == REG_NOKIA_WORD || index == REG_NOKIA_RECT)
        assert(!(fake.status & (STATUS_NOKIA_FULL | STATUS_STN_SCANNING)));
    if (index == REG_NOKIA_RUN)
        set_reset(value & 1);
    if (index == REG_NOKIA_WORD)
        send(value & 0x1FF);
    if (index == REG_NOKIA_RECT) {
        rectangle.width = (int)(value & 0xFF) + 1;
        rectangle.nibbles = 3 * rectangle.width * (int)((value >> NOKIA_HEIGHT_AT & 0xFF) + 1);
        rectangle.nibble = 0;
        rectangle.address = fake.written[REG_VIEW_ORIGIN] >> FRAME_ADDRESS_AT;
        rectangle.due = fake.cycles + WORD_CYCLES;
        rectangle.black = value & NOKIA_BLACK;
    }
    fake.status = (fake.status & ~FLAGS) | (rectangle.nibble < rectangle.nibbles ? FLAGS : 0);
}

void fake_nokia_attach(void)
{
    static const struct glass_model *const models[PANEL_COUNT] = {
        [PANEL_nokia2600] = &glass_nokia2600,
        [PANEL_nokia6100] = &glass_nokia6100,
        [PANEL_nokia6100_epson] = &glass_nokia6100_epson,
    };

    model = models[settings.panel];
    assert(model && !fake.written[REG_NOKIA_RUN]);
    memset(&fake_nokia, 0, sizeof fake_nokia);
    set_reset(false);
    fake.on_write = on_write;
}

void fake_nokia_look(struct picture *picture)
{
    model->look(&fake_nokia.glass, &settings, NULL, picture);
}
