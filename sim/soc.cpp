#include "sim/soc.h"

#include "Vsoc.h"
#include "Vsoc___024root.h"
#include "regmap.h"

struct soc {
    VerilatedContext context;
    std::unique_ptr<Vsoc> top;
};

#define INSIDE(path) (soc->top->rootp->soc__DOT__##path)

// NOLINTNEXTLINE(bugprone-reserved-identifier): Verilator's name for it
void Vsoc___024root___eval(Vsoc___024root *root);

/* Nothing in the chip uses the falling edge, so make the model forget the last rising one instead
 * of evaluating both, and leave out the thread bookkeeping of Vsoc::eval(). */
static void clock(Vsoc___024root &top)
{
    top.__Vtrigrprev__TOP__clk = 0;
    Vsoc___024root___eval(&top);
}

/* The outputs, and in the place of each I2C line whether the chip leaves it alone. */
static pins_t outputs(const Vsoc___024root &top)
{
    pins_t pins = (top.i2c_scl_pull ? 0 : PIN(I2C_SCL)) | (top.i2c_sda_pull ? 0 : PIN(I2C_SDA));

#define AS_BITS(name, symbol, first, width) pins |= pins_t{top.name} << (first);
    DRIVEN_PINS(AS_BITS)
    return pins;
}

static pins_t joined(pins_t outside, pins_t inside)
{
    const pins_t bus = PIN(I2C_SCL) | PIN(I2C_SDA);

    return ((outside | inside) & ~bus) | (outside & inside & bus);
}

struct soc *soc_new(unsigned seed)
{
    auto *soc = new struct soc;

    soc->context.randReset(2);
    soc->context.randSeed(static_cast<int>(seed % INT32_MAX) + 1); // 0 would mean the time of day
    soc->context.threads(1);
    soc->top = std::make_unique<Vsoc>(&soc->context);

    Vsoc &top = *soc->top;
    top.reset = top.uart_rx = top.i2c_scl = top.i2c_sda = top.flash_miso = top.button_n = 1;
    top.clk = 1;
    top.eval();
    for (int i = 0; i < 8; i++)
        clock(*top.rootp);
    top.reset = 0;
    return soc;
}

void soc_free(struct soc *soc)
{
    delete soc;
}

pins_t soc_run(struct soc *soc, pins_t outside, uint64_t until, struct soc_trace *trace)
{
    Vsoc___024root &top = *soc->top->rootp;
    const pins_t before = outputs(top), pins = joined(outside, before);
    pins_t after = before;

#define AS_INPUT(name, symbol, first, width) top.name = PIN_VALUE(pins, symbol);
    SENSED_PINS(AS_INPUT)

    while (after == before && trace->cycles < until) {
        trace->cycles++;
        if (INSIDE(frame__DOT__ram_write)) {
            trace->frame_writes++;
            trace->last_frame_write = trace->cycles;
        }
        if (INSIDE(cpu__DOT__core__DOT__trap) && !trace->trapped) {
            trace->trapped = true;
            trace->trap_address = INSIDE(cpu__DOT__core__DOT__reg_pc);
        }
        if (trace->cycles_at)
            trace->cycles_at[INSIDE(cpu__DOT__core__DOT__reg_pc) % RAM_BYTES / 4]++;
        clock(top);
        after = outputs(top);
    }
    return joined(outside, after);
}

struct soc_state soc_state(const struct soc *soc)
{
    struct soc_state state = {};

    state.settled = INSIDE(supervisor__DOT__settled);
    state.rate = INSIDE(link__DOT__rate);
    state.restarts = INSIDE(supervisor__DOT__restarts);
    state.ring_head = INSIDE(link__DOT__ring__DOT__head);
    state.overruns = INSIDE(link__DOT__overruns);
    state.framing_errors = INSIDE(link__DOT__framing_errors);
    state.dither_period = 2U * INSIDE(stn__DOT__half_period) + 1;
    state.drawing = INSIDE(frame__DOT__writer__DOT__busy);
    state.stn_wanted = INSIDE(stn__DOT__wanted);
    state.ram = &INSIDE(cpu__DOT__ram__DOT__words)[0];
    state.frame_ram = &INSIDE(frame__DOT__ram__DOT__words)[0];
    return state;
}
