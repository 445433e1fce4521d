/* libserialport opens and sets up real ports. It refuses pseudo-terminals, such as the simulator's,
 * so those are opened here. Bytes move the same way for both. */
#include "port.h"

#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <limits.h>
#include <linux/serial.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { RETRY_MS = 20, APPEAR_MS = 1000 };

struct port {
    struct sp_port *serial; /* NULL for a pseudo-terminal */
    int fd;
    int lock_fd;
};

int64_t port_now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool succeeded(enum sp_return result)
{
    if (result != SP_OK && result != SP_ERR_FAIL)
        errno = result == SP_ERR_MEM ? ENOMEM : EINVAL;
    return result == SP_OK;
}

/* The lock comes first, so that a second program cannot change the rate under a running transfer.
 */
static bool take_lock(struct port *port, const char *path, int timeout_ms)
{
    struct stat file;
    /* A simulator that was started a moment ago has yet to make its link. */
    for (int waited_ms = 0; stat(path, &file); waited_ms += RETRY_MS) {
        if (errno != ENOENT || waited_ms >= timeout_ms || waited_ms >= APPEAR_MS)
            return false;
        poll(NULL, 0, RETRY_MS);
    }
    if (!S_ISCHR(file.st_mode)) {
        errno = ENOTTY;
        return false;
    }
    port->lock_fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (port->lock_fd < 0 || !isatty(port->lock_fd))
        return false;
    for (int waited_ms = 0; flock(port->lock_fd, LOCK_EX | LOCK_NB); waited_ms += RETRY_MS) {
        if (waited_ms >= timeout_ms) {
            errno = EBUSY;
            return false;
        }
        poll(NULL, 0, RETRY_MS);
    }
    return true;
}

/* FTDI adapters hold replies back for 16 ms unless asked not to, which at high rates is longer than
 * the whole window takes to send. Other drivers may say no, and lose nothing by it. */
static void ask_for_low_latency(int fd)
{
    struct serial_struct driver;
    if (ioctl(fd, TIOCGSERIAL, &driver) == 0) {
        driver.flags |= ASYNC_LOW_LATENCY;
        ioctl(fd, TIOCSSERIAL, &driver);
    }
}

static bool set_up_serial(struct port *port, bool obey_busy)
{
    struct sp_port *serial = port->serial;
    /* Later versions of libserialport take the same lock on their own descriptor. */
    flock(port->lock_fd, LOCK_UN);
    if (!succeeded(sp_open(serial, SP_MODE_READ_WRITE)) ||
        !succeeded(sp_get_port_handle(serial, &port->fd)))
        return false;
    if (flock(port->fd, LOCK_EX | LOCK_NB)) {
        errno = EBUSY;
        return false;
    }
    ask_for_low_latency(port->fd);
    return succeeded(sp_set_bits(serial, 8)) && succeeded(sp_set_parity(serial, SP_PARITY_NONE)) &&
           succeeded(sp_set_stopbits(serial, 1)) &&
           succeeded(
               sp_set_flowcontrol(serial, obey_busy ? SP_FLOWCONTROL_RTSCTS : SP_FLOWCONTROL_NONE));
}

static bool set_up_pseudo_terminal(struct port *port)
{
    struct termios2 mode;
    port->fd = port->lock_fd;
    if (ioctl(port->fd, TCGETS2, &mode))
        return false;
    mode.c_iflag = mode.c_oflag = mode.c_lflag = 0;
    mode.c_cflag = (mode.c_cflag & CBAUD) | CS8 | CREAD | CLOCAL;
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    return ioctl(port->fd, TCSETS2, &mode) == 0;
}

static bool set_up(struct port *port, const char *path, bool obey_busy)
{
    char device[PATH_MAX];
    if (!realpath(path, device))
        return false;
    bool is_serial = sp_get_port_by_name(device, &port->serial) == SP_OK;
    if (!(is_serial ? set_up_serial(port, obey_busy) : set_up_pseudo_terminal(port)))
        return false;
    return ioctl(port->fd, TCFLSH, TCIFLUSH) == 0;
}

struct port *port_open(const char *path, bool obey_busy, int timeout_ms)
{
    struct port *port = malloc(sizeof *port);
    if (!port)
        return NULL;
    *port = (struct port){.fd = -1, .lock_fd = -1};
    if (take_lock(port, path, timeout_ms) && set_up(port, path, obey_busy))
        return port;
    int reason = errno;
    port_close(port);
    errno = reason;
    return NULL;
}

void port_close(struct port *port)
{
    if (port->serial) {
        sp_close(port->serial);
        sp_free_port(port->serial);
    }
    if (port->lock_fd >= 0)
        close(port->lock_fd);
    free(port);
}

bool port_set_baud(struct port *port, long baud)
{
    if (port->serial)
        return succeeded(sp_set_baudrate(port->serial, (int)baud));
    struct termios2 mode;
    if (ioctl(port->fd, TCGETS2, &mode))
        return false;
    mode.c_cflag = (mode.c_cflag & ~(CBAUD | CIBAUD)) | BOTHER;
    mode.c_ispeed = mode.c_ospeed = (speed_t)baud;
    return ioctl(port->fd, TCSETS2, &mode) == 0;
}

/* Returns 1 when the port is ready or broken, 0 after the time, and -1 on an error. */
static int await(const struct port *port, short event, int timeout_ms)
{
    int64_t end_ms = port_now_ms() + timeout_ms;
    for (;;) {
        int64_t left_ms = end_ms - port_now_ms();
        struct pollfd wanted = {.fd = port->fd, .events = event};
        int ready = poll(&wanted, 1, left_ms > 0 ? (int)left_ms : 0);
        if (ready >= 0 || errno != EINTR)
            return ready;
    }
}

bool port_write(struct port *port, const uint8_t *bytes, size_t count, int timeout_ms)
{
    while (count) {
        int ready = await(port, POLLOUT, timeout_ms);
        if (ready == 0)
            errno = ETIMEDOUT;
        if (ready <= 0)
            return false;
        ssize_t taken = write(port->fd, bytes, count);
        if (taken < 0 && errno != EAGAIN && errno != EINTR)
            return false;
        if (taken > 0) {
            bytes += taken;
            count -= (size_t)taken;
        }
    }
    return true;
}

void port_drain(struct port *port)
{
    if (port->serial)
        sp_drain(port->serial);
}

long port_read(struct port *port, uint8_t *bytes, size_t room, int timeout_ms)
{
    int ready = await(port, POLLIN, timeout_ms);
    if (ready <= 0)
        return ready;
    ssize_t got = read(port->fd, bytes, room);
    if (got < 0 && (errno == EAGAIN || errno == EINTR))
        return 0;
    /* Ready but empty: the adapter was pulled, or the simulator has ended. */
    if (got == 0)
        errno = EIO;
    return got ? got : -1;
}
