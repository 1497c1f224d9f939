// A master in C++ at register level, over the example's driver in C. A read of register 0x99 throws an exception.
#include <i2c_conform.h>
#include <vector>

extern "C" {
#include "bitbang.h"
}

void board_set_scl(bool high)
{
    conform_drive(CONFORM_SCL, high ? CONFORM_RELEASE : CONFORM_LOW);
}

void board_set_sda(bool high)
{
    conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW);
}

bool board_scl()
{
    return conform_read(CONFORM_SCL);
}

bool board_sda()
{
    return conform_read(CONFORM_SDA);
}

void board_delay_ns(uint32_t ns)
{
    conform_delay_ns(ns);
}

// It has a constructor and uses the heap, so the library must really be loaded again for each case.
static std::vector<uint8_t> queue;

// Makes a START or a repeated one, and writes the queue until something fails.
static i2c_result send_queue(i2c_result (*start)())
{
    i2c_result result = start();
    for (size_t i = 0; i < queue.size() && result == I2C_OK; i++)
        result = i2c_write(queue[i]);
    return result;
}

static conform_status finish(i2c_result result)
{
    i2c_result stopped = i2c_stop();
    if (stopped != I2C_OK)
        return CONFORM_TIMEOUT;
    return result == I2C_OK ? CONFORM_OK : CONFORM_NACK;
}

void target_reset() {}

conform_status target_register_write(uint16_t address, uint8_t first, const uint8_t *data, size_t length)
{
    queue = {uint8_t(address << 1), first};
    queue.insert(queue.end(), data, data + length);
    i2c_result result = send_queue(i2c_start);
    return finish(result);
}

conform_status target_register_read(uint16_t address, uint8_t first, uint8_t *data, size_t length)
{
    if (first == 0x99)
        queue.at(length + 1000);

    queue = {uint8_t(address << 1), first};
    i2c_result result = send_queue(i2c_start);
    queue = {uint8_t((address << 1) | 1)};
    if (result == I2C_OK)
        result = send_queue(i2c_restart);
    for (size_t i = 0; i < length && result == I2C_OK; i++)
        result = i2c_read(/*acknowledge=*/i + 1 < length, &data[i]);
    return finish(result);
}
