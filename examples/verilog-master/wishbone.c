/* Works the core through its Wishbone register, as a driver would. */
#include <i2c_conform_hdl.h>

enum { START = 0 << 8, WRITE = 1 << 8, READ = 2 << 8, STOP = 3 << 8, ACK = 1 << 10 };
enum { READY = 1 << 8, NACK = 1 << 9, TIMED_OUT = 1 << 10 };

static const hdl_wishbone bus = { .cyc = "wb_cyc_i", .stb = "wb_stb_i", .we = "wb_we_i", .dat_w = "wb_dat_i", .dat_r = "wb_dat_o", .ack = "wb_ack_o" };

static uint64_t state;

static conform_status run(int command, int failures)
{
    hdl_wishbone_write(&bus, 0, command);
    hdl_wishbone_wait(&bus, 0, READY, READY, HDL_FOREVER);
    state = hdl_wishbone_read(&bus, 0);
    return state & TIMED_OUT ? CONFORM_TIMEOUT : state & failures ? CONFORM_NACK : CONFORM_OK;
}

conform_status target_byte_start(void) { return run(START, 0); }
conform_status target_byte_write(uint8_t value) { return run(WRITE | value, NACK); }
conform_status target_byte_stop(void) { return run(STOP, 0); }

conform_status target_byte_read(bool acknowledge, uint8_t *value)
{
    conform_status status = run(READ | (acknowledge ? ACK : 0), 0);
    *value = (uint8_t)state;
    return status;
}
