/* Works apb_master.sv. With POLLS it waits by delays of its own, and with WRONG_PORT it misnames a port. */
#include <i2c_conform_hdl.h>

enum { STATUS_REGISTER = 0, COMMAND_REGISTER = 4 };

/* The bits of a command, above a byte of data. */
enum { START = 0 << 8, WRITE = 1 << 8, READ = 2 << 8, STOP = 3 << 8, ACK = 1 << 10 };

/* The bits that any read gives, above a byte of data. */
enum { READY = 1 << 8, NACK = 1 << 9, TIMED_OUT = 1 << 10 };

#ifdef WRONG_PORT
#define WRITE_DATA "wdata"
#else
#define WRITE_DATA "pwdata"
#endif

/* The names are in order and not designated, as a user's may be. */
static const hdl_apb bus = {"psel", "penable", "pwrite", "paddr", WRITE_DATA, "prdata", "pready"};

static uint64_t run(int command)
{
    hdl_apb_write(&bus, COMMAND_REGISTER, command);
#ifdef POLLS
    while (!(hdl_apb_read(&bus, STATUS_REGISTER) & READY))
        conform_delay_ns(200000);
#else
    hdl_apb_wait(&bus, COMMAND_REGISTER, READY, READY, HDL_FOREVER);
#endif
    return hdl_apb_read(&bus, STATUS_REGISTER);
}

static conform_status status(uint64_t result)
{
    return (result & TIMED_OUT) ? CONFORM_TIMEOUT : CONFORM_OK;
}

conform_status target_byte_start(void)
{
    return status(run(START));
}

conform_status target_byte_stop(void)
{
    return status(run(STOP));
}

conform_status target_byte_write(uint8_t value)
{
    uint64_t result = run(WRITE | value);
    if (result & TIMED_OUT)
        return CONFORM_TIMEOUT;
    return (result & NACK) ? CONFORM_NACK : CONFORM_OK;
}

conform_status target_byte_read(bool acknowledge, uint8_t *value)
{
    uint64_t result = run(acknowledge ? READ | ACK : READ);
    *value = (uint8_t)result;
    return status(result);
}
