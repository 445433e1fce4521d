#include "sim/models/nokia_bus.h"

#define PERIOD_NS      150
#define PULSE_NS       60
#define DATA_SETUP_NS  60
#define DATA_HOLD_NS   60
#define CS_SETUP_NS    60
#define CS_HOLD_NS     65
#define CS_HIGH_NS     40
#define CLOCK_TO_CS_NS 20
#define RESET_LOW_NS   500
#define START_UP_NS    (5 * NS_PER_MS)

static void select_chip(struct nokia_bus *bus, uint64_t now_ns, pins_t pins, struct violations *log)
{
    if (!bus->ran_ns)
        violation(log, now_ns, "the Nokia panel is selected before its first reset");
    if (pins & PIN(NOKIA_SCK))
        violation(log, now_ns, "nokia_sck is high as chip select falls");
    require_ns(log, now_ns, bus->ran_ns, START_UP_NS, "the Nokia panel's time to start");
    require_ns(log, now_ns, bus->deselected_ns, CS_HIGH_NS, "nokia_cs_n's high time");
    require_ns(log, now_ns, bus->fell_ns, CLOCK_TO_CS_NS, "the time from nokia_sck to chip select");
    bus->selected_ns = now_ns;
}

static void deselect_chip(struct nokia_bus *bus, uint64_t now_ns, struct violations *log)
{
    if (bus->bits)
        violation(log, now_ns, "nokia_cs_n rises after %u bits of a word", bus->bits);
    require_ns(log, now_ns, bus->fell_ns > bus->rose_ns ? bus->fell_ns : bus->rose_ns, CS_HOLD_NS,
               "nokia_cs_n's hold time");
    bus->deselected_ns = now_ns;
    bus->bits = 0;
}

static int sample(struct nokia_bus *bus, uint64_t now_ns, bool bit, struct violations *log)
{
    require_ns(log, now_ns, bus->rose_ns, PERIOD_NS, "nokia_sck's period");
    require_ns(log, now_ns, bus->fell_ns, PULSE_NS, "nokia_sck's low time");
    require_ns(log, now_ns, bus->data_ns, DATA_SETUP_NS, "nokia_sda's setup time");
    require_ns(log, now_ns, bus->selected_ns, CS_SETUP_NS, "nokia_cs_n's setup time");
    bus->rose_ns = now_ns;
    bus->shift = (bus->shift << 1 | bit) & 0x1FF;
    bus->bits = (bus->bits + 1) % 9;
    return bus->bits ? NOKIA_NOTHING : (int)bus->shift;
}

int nokia_bus_watch(struct nokia_bus *bus, uint64_t now_ns, pins_t before, pins_t after,
                    struct violations *log)
{
    pins_t rose = after & ~before, fell = before & ~after;
    bool selected = !(after & PIN(NOKIA_CS_N));

    if (!(after & PIN(NOKIA_RESET_N))) {
        if (!bus->in_reset) {
            *bus = (struct nokia_bus){.in_reset = true, .reset_ns = now_ns};
            return NOKIA_RESET;
        }
        if (fell & PIN(NOKIA_CS_N))
            violation(log, now_ns, "the Nokia panel is selected during its reset");
        return NOKIA_NOTHING;
    }
    if (bus->in_reset) {
        require_ns(log, now_ns, bus->reset_ns, RESET_LOW_NS, "nokia_reset_n's low time");
        bus->in_reset = false;
        bus->ran_ns = now_ns;
    }

    if (fell & PIN(NOKIA_SCK)) {
        if (selected)
            require_ns(log, now_ns, bus->rose_ns, PULSE_NS, "nokia_sck's high time");
        bus->fell_ns = now_ns;
    }
    if ((rose | fell) & PIN(NOKIA_SDA)) {
        if (selected)
            require_ns(log, now_ns, bus->rose_ns, DATA_HOLD_NS, "nokia_sda's hold time");
        bus->data_ns = now_ns;
    }
    if (fell & PIN(NOKIA_CS_N))
        select_chip(bus, now_ns, after, log);
    if (rose & PIN(NOKIA_CS_N))
        deselect_chip(bus, now_ns, log);
    return selected && rose & PIN(NOKIA_SCK) ? sample(bus, now_ns, after & PIN(NOKIA_SDA), log)
                                             : NOKIA_NOTHING;
}
