/* The host's receiver: 8N1, sampled in the middle of each bit. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct uart_listener {
    uint64_t start_ns; /* of the byte under way, or 0 */
    uint32_t baud;
    unsigned sampled, bits;
};

/* Call it at each edge and now and then, with the level until now and from now on. Returns a byte
 * that has ended, or -1. One without a stop bit is dropped, as most serial drivers do. */
int uart_listen(struct uart_listener *listener, uint64_t now_ns, uint32_t baud, bool before,
                bool after);
