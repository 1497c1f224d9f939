/* Stands in for the board, and hands the driver's functions to the suite. */
#include <i2c_conform.h>

#include "bitbang.h"

/* What the driver needs from a board, on the suite's pins. */

void board_set_scl(bool high)
{
    conform_drive(CONFORM_SCL, high ? CONFORM_RELEASE : CONFORM_LOW);
}

void board_set_sda(bool high)
{
    conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW);
}

bool board_scl(void)
{
    return conform_read(CONFORM_SCL);
}

bool board_sda(void)
{
    return conform_read(CONFORM_SDA);
}

void board_delay_ns(uint32_t ns)
{
    conform_delay_ns(ns);
}

/* What the suite needs from a master that works byte by byte. */

static conform_status status(i2c_result result)
{
    switch (result) {
    case I2C_OK:
        return CONFORM_OK;
    case I2C_NACK:
        return CONFORM_NACK;
    default:
        return CONFORM_TIMEOUT;
    }
}

void target_reset(void) {}

conform_status target_byte_start(void)
{
    return status(i2c_start());
}

conform_status target_byte_restart(void)
{
    return status(i2c_restart());
}

conform_status target_byte_write(uint8_t value)
{
    return status(i2c_write(value));
}

conform_status target_byte_read(bool acknowledge, uint8_t *value)
{
    return status(i2c_read(acknowledge, value));
}

conform_status target_byte_stop(void)
{
    return status(i2c_stop());
}
