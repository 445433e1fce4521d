/* Draws with the dialect's commands, then with the control channel, and checks that nothing was
 * lost.
 *
 *     cc hello.c $(pkg-config --cflags --libs icelcd) -o hello
 *     ./hello /dev/ttyUSB1 19200
 */
#include <icelcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static enum icelcd_result draw(struct icelcd *display)
{
    struct icelcd_info info;
    enum icelcd_result result = icelcd_identify(display, &info);
    if (result)
        return result;

    /* These only queue their bytes. On a character panel, the shapes do nothing. */
    const struct icelcd_writer *out = icelcd_writer(display);
    icelcd_clear(out);
    icelcd_rectangle(out, 8, 24, 119, 119, 85, 255);
    icelcd_circle(out, 64, 90, 20, 170, 255);

    const char *greeting = "Grüße, 21 °C";
    result = icelcd_text(display, greeting, strlen(greeting), NULL);
    if (result || !info.bits)
        return result;

    struct icelcd_lettering style = {.x = 40, .y = 30, .scale = 3};
    style.ink = icelcd_pixel_from_rgb(info.bits, 255, 255, 0);
    return icelcd_big_text(display, &style, "Hi", 2, NULL);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "Usage: %s PORT [BAUD]\n", argv[0]);
        return 2;
    }
    struct icelcd *display;
    struct icelcd_options options = {.baud = argc > 2 ? strtol(argv[2], NULL, 10) : 0};
    struct icelcd_counters counters = {0};
    int failed = icelcd_open(&display, argv[1], &options) || draw(display) ||
                 icelcd_counters(display, &counters);
    if (failed)
        fprintf(stderr, "%s\n", icelcd_error(display));
    else
        printf("drawn, with %lu bytes lost\n", (unsigned long)counters.overruns);
    icelcd_close(display);
    return failed;
}
