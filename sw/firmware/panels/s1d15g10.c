/* Modules with the Epson S1D15G10. */
#include "panels/nokia.h"

enum {
    CASET = 0x15,
    PWRCTR = 0x20,
    RAMWR = 0x5C,
    PASET = 0x75,
    VOLCTR = 0x81,
    SLPOUT = 0x94,
    DISINV = 0xA7,
    DISOFF = 0xAE,
    COMSCN = 0xBB,
    DATCTL = 0xBC,
    DISCTL = 0xCA,
    OSCON = 0xD1,
};
enum { TYPE_A = 2, RESISTOR_RATIO = 3, DUTY_132 = 132 / 4 - 1, ALL_SUPPLIES = 0x0F };

/* Addresses only ever count up, and pixels go in pairs (type A): some of these chips get falling
 * addresses wrong, and some have no type B. The glass needs DISINV to show 0 as black. */
static const struct nokia_chip s1d15g10 = {
    .set_columns = CASET,
    .set_rows = PASET,
    .write_ram = RAMWR,
    .pairs_only = true,
    .controls[CONTROL_BGR] = {{DATCTL, DATA(0), DATA(0), DATA(TYPE_A)}, 4, .at = 2, .bits = 1},
    .controls[CONTROL_INVERT] = {{DISINV}, 1, .bits = 1},
    .controls[CONTROL_CONTRAST] = {{VOLCTR, DATA(0), DATA(RESISTOR_RATIO)}, 3, .at = 1, .bits = 6},
    .controls[CONTROL_ON] = {{DISOFF}, 1, .bits = 1},
};

/* clang-format off */
static const uint16_t start_up[] = {
    WAIT_MS(5), END_RESET, WAIT_MS(10),
    DISCTL, DATA(0), DATA(DUTY_132), DATA(0),
    COMSCN, DATA(1),
    OSCON,
    SLPOUT,
    SEND(CONTROL_CONTRAST),
    PWRCTR, DATA(ALL_SUPPLIES),
    SEND(CONTROL_INVERT),
    SEND(CONTROL_BGR),
    CLEAR_RAM, WAIT_MS(61), /* together the 100 ms in which the supplies settle */
    SEND(CONTROL_ON),
    END,
};
/* clang-format on */

NOKIA_PANEL(nokia6100_epson, &s1d15g10, start_up, .size = 130, .left = 0, .top = 2);
