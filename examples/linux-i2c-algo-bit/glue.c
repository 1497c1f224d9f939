/* A GPIO adapter for the driver, on the suite's pins. */
#include "kernel_stubs.h"

static void set_scl(void *unused, int high)
{
    conform_drive(CONFORM_SCL, high ? CONFORM_RELEASE : CONFORM_LOW);
}

static void set_sda(void *unused, int high)
{
    conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW);
}

static int get_scl(void *unused)
{
    return conform_read(CONFORM_SCL);
}

static int get_sda(void *unused)
{
    return conform_read(CONFORM_SDA);
}

static struct i2c_algo_bit_data pins = {
    .setscl = set_scl,
    .setsda = set_sda,
    .getscl = get_scl,
    .getsda = get_sda,
    .udelay = HALF_PERIOD_US,
    .timeout = HZ / 10,
};

static struct i2c_adapter adapter = {.name = "conform", .algo_data = &pins};

static struct i2c_msg to_kernel_message(const conform_message *message)
{
    return (struct i2c_msg){
        .addr = message->address,
        .flags = message->read ? I2C_M_RD : 0,
        .len = message->length,
        .buf = message->data,
    };
}

static conform_status status_of_error(int error)
{
    switch (error) {
    case -ENXIO:
        return CONFORM_NACK;
    case -ETIMEDOUT:
        return CONFORM_TIMEOUT;
    default:
        /* EIO stands both for a data NACK and for a time-out in a read, so it is a plain error. */
        return CONFORM_ERROR;
    }
}

void target_reset(void)
{
    i2c_bit_add_bus(&adapter);
}

conform_status target_transfer(conform_message *messages, size_t count)
{
    struct i2c_msg kernel_messages[count];
    for (size_t i = 0; i < count; i++)
        kernel_messages[i] = to_kernel_message(&messages[i]);

    /* The driver gives the number of messages that it sent, or a negative errno. */
    int result = adapter.algo->master_xfer(&adapter, kernel_messages, count);
    return result == (int)count ? CONFORM_OK : status_of_error(result);
}
