#include "input.h"

#include "control/control.h"
#include "dialects/dialect.h"
#include "hal/link.h"
#include "hal/system.h"

/* Panels and the flash get their turn this often, however fast the host sends. */
#define TURN_CYCLES CYCLES_PER_MS

bool input_poll(void)
{
    uint32_t start = clock_cycles();

    do {
        struct received input = link_peek();
        enum control_turn turn =
            control_is_interested(&input) ? control_input(&input) : CONTROL_PASSES;

        if (turn == CONTROL_ADVANCED)
            continue;
        if (turn != CONTROL_PASSES)
            return turn == CONTROL_WAITS;

        size_t used = input.count ? dialect->parse(input.bytes, input.count) : 0;

        if (!used) {
            if (!input.then_silence)
                return false;
            if (dialect->silence)
                used = dialect->silence(input.bytes, input.count);
            link_pass_silence();
        }
        link_consume(used);
    } while (clock_cycles() - start < TURN_CYCLES);
    return true;
}
