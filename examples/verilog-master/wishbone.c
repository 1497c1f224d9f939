/* Works the core through its Wishbone register, as a driver would. */
#include <i2c_conform_hdl.h>

#define REGISTER 0

/* The bits that are written to the register, above a byte of data. */
enum { START = 0 << 8, WRITE = 1 << 8, READ = 2 << 8, STOP = 3 << 8, ACK = 1 << 10 };

/* The bits that are read from it, above a byte of data. */
enum { READY = 1 << 8, NACK = 1 << 9, TIMED_OUT = 1 << 10 };

static const hdl_wishbone bus = {
    .cyc = "wb_cyc_i",
    .stb = "wb_stb_i",
    .we = "wb_we_i",
    .dat_w = "wb_dat_i",
    .dat_r = "wb_dat_o",
    .ack = "wb_ack_o",
};

/* Gives the core a command, waits until it has been carried out, and gives the register. */
static uint64_t run(int command)
{
    hdl_wishbone_write(&bus, REGISTER, command);
    hdl_wishbone_wait(&bus, REGISTER, READY, READY, HDL_FOREVER);
    return hdl_wishbone_read(&bus, REGISTER);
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
