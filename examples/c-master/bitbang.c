#include "bitbang.h"

#ifdef I2C_FAST
enum { LOW_NS = 1400, HIGH_NS = 1100 };
#else
enum { LOW_NS = 5000, HIGH_NS = 5000 };
#endif
enum { HOLD_NS = 300, POLL_NS = 1000, MAX_POLLS = 25000 };

/* After a time-out the slave may still hold SCL, so no STOP is tried. */
static bool timed_out;

/* Waits for a line to rise. After 25 ms it gives up, and lets go of the bus. */
static bool await(bool (*is_high)(void))
{
    for (int polls = 0; !is_high(); polls++) {
        if (polls == MAX_POLLS) {
            timed_out = true;
            board_set_sda(true);
            return false;
        }
        board_delay_ns(POLL_NS);
    }
    return true;
}

/* A low phase with SDA at this level, then a high phase counted from when SCL really rises. */
static bool clock_up(bool sda)
{
    board_delay_ns(HOLD_NS);
    board_set_sda(sda);
    board_delay_ns(LOW_NS - HOLD_NS);
    board_set_scl(true);
    if (!await(board_scl))
        return false;
    board_delay_ns(HIGH_NS);
    return true;
}

/* Clocks a byte and its acknowledge, where a 1 leaves SDA to the slave. Gives what it saw, or -1 after a time-out. */
static int exchange(int bits)
{
    int seen = 0;
    for (int mask = 0x100; mask != 0; mask >>= 1) {
        if (!clock_up(bits & mask))
            return -1;
        seen = (seen << 1) | board_sda();
        board_set_scl(false);
    }
    return seen;
}

static i2c_result start_condition(void)
{
    board_set_sda(false);
    board_delay_ns(HIGH_NS);
    board_set_scl(false);
    return I2C_OK;
}

i2c_result i2c_start(void)
{
    timed_out = false;
    if (!await(board_scl) || !await(board_sda))
        return I2C_TIMEOUT;
    board_delay_ns(LOW_NS);
    return start_condition();
}

i2c_result i2c_restart(void)
{
    return clock_up(true) ? start_condition() : I2C_TIMEOUT;
}

i2c_result i2c_write(uint8_t value)
{
    int seen = exchange((value << 1) | 1);
    if (seen < 0)
        return I2C_TIMEOUT;
    return (seen & 1) ? I2C_NACK : I2C_OK;
}

i2c_result i2c_read(bool acknowledge, uint8_t *value)
{
    /* Eight 1s, and then a 0 to acknowledge. */
    int seen = exchange(0x1FE | !acknowledge);
    *value = (uint8_t)(seen >> 1);
    return seen < 0 ? I2C_TIMEOUT : I2C_OK;
}

i2c_result i2c_stop(void)
{
    if (timed_out || !clock_up(false))
        return I2C_TIMEOUT;
    board_set_sda(true);
    return I2C_OK;
}
