/* The real port code. No serial port exists here, so libserialport is stood in for: it hands over a
 * pseudo-terminal and notes what it is asked. */
#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <unistd.h>

#include "sim/tests/support/test.h"
#include "sw/host/lib/port.h"

struct sp_port {
    char path[64];
    int fd, bits, parity, stop_bits, flow, baud;
    bool freed;
};

static struct sp_port serial;
static bool is_serial;
static int master;

enum sp_return sp_get_port_by_name(const char *portname, struct sp_port **port_ptr)
{
    *port_ptr = is_serial ? &serial : NULL;
    snprintf(serial.path, sizeof serial.path, "%s", portname);
    return is_serial ? SP_OK : SP_ERR_ARG;
}

enum sp_return sp_open(struct sp_port *port, enum sp_mode flags)
{
    assert_int_equal(flags, SP_MODE_READ_WRITE);
    port->fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK);
    return SP_OK;
}

enum sp_return sp_get_port_handle(const struct sp_port *port, void *result_ptr)
{
    *(int *)result_ptr = port->fd;
    return SP_OK;
}

#define NOTE(function, type, parameter, field)                                                     \
    enum sp_return function(struct sp_port *port, type parameter)                                  \
    {                                                                                              \
        port->field = parameter;                                                                   \
        return SP_OK;                                                                              \
    }

NOTE(sp_set_bits, int, bits, bits)
NOTE(sp_set_parity, enum sp_parity, parity, parity)
NOTE(sp_set_stopbits, int, stopbits, stop_bits)
NOTE(sp_set_flowcontrol, enum sp_flowcontrol, flowcontrol, flow)
NOTE(sp_set_baudrate, int, baudrate, baud)

enum sp_return sp_close(struct sp_port *port)
{
    return close(port->fd) ? SP_ERR_FAIL : SP_OK;
}

void sp_free_port(struct sp_port *port)
{
    port->freed = true;
}

static struct port *open_new(bool as_serial, bool obey_busy)
{
    serial = (struct sp_port){.parity = -1, .flow = -1};
    is_serial = as_serial;
    master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_int_equal(grantpt(master) | unlockpt(master), 0);
    struct port *port = port_open(ptsname(master), obey_busy, 0);
    assert_non_null(port);
    return port;
}

TEST(a_serial_port_is_set_to_8n1_with_flow_control_only_if_asked_and_is_locked)
{
    for (int busy = 0; busy < 2; busy++) {
        struct port *port = open_new(true, busy);
        assert_true(port_set_baud(port, 3000000));
        assert_int_equal(serial.baud, 3000000);
        assert_int_equal(serial.bits, 8);
        assert_int_equal(serial.parity, SP_PARITY_NONE);
        assert_int_equal(serial.stop_bits, 1);
        assert_int_equal(serial.flow, busy ? SP_FLOWCONTROL_RTSCTS : SP_FLOWCONTROL_NONE);
        assert_null(port_open(ptsname(master), false, 0));
        assert_int_equal(errno, EBUSY);

        char got;
        assert_true(port_write(port, TEXT("x"), 1000));
        assert_int_equal(read(master, &got, 1), 1);
        assert_int_equal(got, 'x');
        port_close(port);
        assert_true(serial.freed);
        close(master);
    }
}

TEST(a_pseudo_terminal_passes_every_byte_value_unchanged_and_without_echo)
{
    struct port *port = open_new(false, false);
    assert_true(port_set_baud(port, 31250));
    for (int value = 0; value < 256; value++) {
        uint8_t byte = value, got[2] = {0};
        assert_int_equal(write(master, &byte, 1), 1);
        assert_int_equal(port_read(port, got, 2, 10000), 1);
        assert_int_equal(got[0], value);
        byte = ~byte;
        assert_true(port_write(port, &byte, 1, 10000));
        assert_int_equal(read(master, got, 2), 1);
        assert_int_equal(got[0], byte);
    }
    port_close(port);
    close(master);
}

TEST(a_port_that_takes_nothing_times_out_and_one_that_is_gone_fails)
{
    static uint8_t flood[1 << 20];
    struct port *port = open_new(false, false);
    assert_int_equal(port_read(port, flood, 1, 1), 0);
    assert_false(port_write(port, flood, sizeof flood, 20));
    assert_int_equal(errno, ETIMEDOUT);
    close(master);
    assert_int_equal(port_read(port, flood, 1, 1000), -1);
    assert_int_equal(errno, EIO);
    port_close(port);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_serial_port_is_set_to_8n1_with_flow_control_only_if_asked_and_is_locked),
        cmocka_unit_test(a_pseudo_terminal_passes_every_byte_value_unchanged_and_without_echo),
        cmocka_unit_test(a_port_that_takes_nothing_times_out_and_one_that_is_gone_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
