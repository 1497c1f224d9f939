/* Just enough of the kernel for the driver to compile. Time is the suite's simulated time. */
#ifndef KERNEL_STUBS_H
#define KERNEL_STUBS_H

#include <i2c_conform.h>

typedef uint32_t u32;

enum { EIO = 5, ENXIO = 6, ENODEV = 19, EPROTO = 71, ETIMEDOUT = 110 };

#define HZ 1000
#define jiffies ((unsigned long)(conform_now_ns() / (1000000000 / HZ)))
#define time_after(time, deadline) ((time) > (deadline))
#define udelay(us) conform_delay_ns(1000ull * (us))
#define cpu_relax() ((void)0)
#define yield() ((void)0)

#define printk(...) ((void)0)
#define pr_info(...) ((void)0)
#define dev_err(...) ((void)0)
#define dev_warn(...) ((void)0)
#define module_param(...)
#define EXPORT_SYMBOL(...)
#define MODULE_PARM_DESC(...)
#define MODULE_AUTHOR(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_LICENSE(...)

/* The flags need only differ from each other. Of them, the glue sets I2C_M_RD alone. */
enum {
    I2C_M_RD = 1 << 0,
    I2C_M_TEN = 1 << 1,
    I2C_M_RECV_LEN = 1 << 2,
    I2C_M_NO_RD_ACK = 1 << 3,
    I2C_M_IGNORE_NAK = 1 << 4,
    I2C_M_REV_DIR_ADDR = 1 << 5,
    I2C_M_NOSTART = 1 << 6,
    I2C_M_STOP = 1 << 7,
};

enum {
    I2C_FUNC_I2C,
    I2C_FUNC_NOSTART,
    I2C_FUNC_SMBUS_EMUL_ALL,
    I2C_FUNC_10BIT_ADDR,
    I2C_FUNC_PROTOCOL_MANGLING,
    I2C_AQ_NO_CLK_STRETCH,
};

enum { I2C_SMBUS_BLOCK_MAX = 32 };

struct i2c_msg {
    uint16_t addr;
    uint16_t flags;
    uint16_t len;
    uint8_t *buf;
};

struct i2c_adapter_quirks {
    int flags;
};

struct i2c_adapter {
    const char *name;
    int retries;
    void *algo_data;
    const struct i2c_algorithm *algo;
    const struct i2c_adapter_quirks *quirks;
};

typedef int transfer_function(struct i2c_adapter *, struct i2c_msg *, int);

struct i2c_algorithm {
    transfer_function *master_xfer;
    transfer_function *master_xfer_atomic;
    u32 (*functionality)(struct i2c_adapter *);
};

struct i2c_algo_bit_data {
    int udelay;
    int timeout;
    bool can_do_atomic;
    void *data;
    int (*getscl)(void *);
    int (*getsda)(void *);
    void (*setscl)(void *, int);
    void (*setsda)(void *, int);
    int (*pre_xfer)(struct i2c_adapter *);
    void (*post_xfer)(struct i2c_adapter *);
};

#define i2c_8bit_addr_from_msg(message) (2 * (message)->addr + ((message)->flags & I2C_M_RD))

static inline int i2c_add_adapter(struct i2c_adapter *adapter)
{
    return 0;
}

#define i2c_add_numbered_adapter i2c_add_adapter

int i2c_bit_add_bus(struct i2c_adapter *adapter);

#endif
