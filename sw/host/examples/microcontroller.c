/* A host with nothing but a UART. It needs icelcd_commands.c and icelcd_commands.h, and no C
 * library. Here the "UART" is standard output, so that it can be tried on the simulator:
 *
 *     cc microcontroller.c icelcd_commands.c $(pkg-config --cflags icelcd) -o gauge
 *     ./gauge | icelcd-sim --input - --image gauge.png
 */
#include <icelcd_commands.h>
#include <stdio.h>

/* On a microcontroller: wait while the BUSY pin is high, then write the UART's data register. */
static void put_byte(void *context, uint8_t byte)
{
    (void)context;
    putchar(byte);
}

static const struct icelcd_writer lcd = {.put = put_byte, .dialect = ICELCD_LANDSCAPE};

static void show_gauge(int percent)
{
    icelcd_move_cursor(&lcd, 2, 2);
    icelcd_print(&lcd, "Tank", 4);
    icelcd_rectangle(&lcd, 16, 40, 217, 59, 0, 255);
    icelcd_rectangle(&lcd, 17, 41, 16 + 2 * percent, 58, 170, 170);
}

int main(void)
{
    /* Had the display seen noise while this host started, ICELCD_RESYNC_PAUSE_MS would go here. */
    icelcd_resync(&lcd);
    show_gauge(75);
    return 0;
}
