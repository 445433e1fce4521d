/* A serial port and a clock: all that the library needs from the operating system. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct port;

/* A function that fails returns NULL, false or -1 and leaves the reason in errno. */

/* Opens for 8N1 and takes the port's lock, for which it waits up to `timeout_ms`. */
struct port *port_open(const char *path, bool obey_busy, int timeout_ms);
void port_close(struct port *port);
bool port_set_baud(struct port *port, long baud);

/* Fails with ETIMEDOUT when the port takes no byte for `timeout_ms`. */
bool port_write(struct port *port, const uint8_t *bytes, size_t count, int timeout_ms);
/* Waits until the last byte has left. */
void port_drain(struct port *port);
/* Returns as soon as there are bytes, or with 0 after `timeout_ms`. */
long port_read(struct port *port, uint8_t *bytes, size_t room, int timeout_ms);

int64_t port_now_ms(void);
