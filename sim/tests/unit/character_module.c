#include "sim/tests/unit/character_module.h"

/* As in rtl/hd44780/hd44780.v. */
#define QUARTER_NIBBLE_CYCLES 8
#define QUICK_CYCLES          (1 << 11)
#define SLOW_CYCLES           (1 << 17)

struct hd44780_glass module;
void (*module_on_instruction)(void);

static pins_t pins;

static void hold(pins_t levels, unsigned quarters)
{
    glass_hd44780.watch(&module, fake_now_ns(), pins, levels, &fake_violations);
    pins = levels;
    fake.cycles += quarters * QUARTER_NIBBLE_CYCLES;
}

void module_strobe(pins_t enables, bool rs, unsigned nibble)
{
    pins_t levels = (pins_t)nibble << PIN_HD_D_AT | (rs ? PIN(HD_RS) : 0);

    hold(levels, 1);
    hold(levels | enables, 2);
    hold(levels, 1);
}

static void on_write(unsigned index, uint32_t value)
{
    pins_t enables = (value & HD_E1 ? PIN(HD_E1) : 0) | (value & HD_E2 ? PIN(HD_E2) : 0);
    uint64_t start = fake.cycles;

    if (index != REG_HD)
        return;
    module_strobe(enables, value & HD_DATA, value >> 4 & 15);
    if (!(value & HD_HALF))
        module_strobe(enables, value & HD_DATA, value & 15);
    fake.cycles = start + (value & HD_SLOW ? SLOW_CYCLES : QUICK_CYCLES);
    if (module_on_instruction)
        module_on_instruction();
}

static void connect_module(void)
{
    module = (struct hd44780_glass){0};
    module_on_instruction = NULL;
    pins = 0;
    fake.on_write = on_write;
    device_settle();
}

void module_start(const char *words)
{
    struct settings factory = test_settings(words);

    device_start(&factory);
    connect_module();
}

void module_power_cycle(bool button)
{
    device_power_cycle(button);
    connect_module();
}
