/* A register file at 0x50 in one blocking loop, with a fault for each define. */
#include <stdlib.h>

#include "i2c_conform.h"

enum { START = 256, STOP };

static uint8_t registers[256], pointer;

static bool scl(void) { return conform_read(CONFORM_SCL); }
static bool sda(void) { return conform_read(CONFORM_SDA); }
static void put(bool high) { conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW); }

/* Waits out a high phase, and gives its bit or its condition. */
static int watch(void)
{
    while (!scl()) {
    }
    bool bit = sda();
    while (scl())
        if (sda() != bit) {
            conform_delay_ns(300);
            if (scl())
                return bit ? START : STOP;
        }
    return bit;
}

static int exchange(int value, int bits)
{
    int seen = 0;
    while (bits--) {
        put(value >> bits & 1);
        int bit = watch();
        if (bit >= START)
            return bit;
        seen = seen << 1 | bit;
    }
    put(true);
    return seen;
}

static int message(void)
{
    int got = watch();
    if (got >= START || (got = exchange(0xFF, 8)) >> 1 != 0x50)
        return got;
    bool is_read = got & 1;
    exchange(0, 1);
    while (is_read)
        if ((got = exchange(registers[pointer++], 8)) >= START || (got = exchange(1, 1)) != 0)
            return got;
    for (int index = 0; (got = exchange(0xFF, 8)) < START; index++) {
#ifdef ABORTS
        if (index == 3)
            abort();
#endif
#ifdef SPINS
        while (index == 2) {
        }
#endif
#ifdef HOLDS_SCL
        conform_drive(CONFORM_SCL, index == 1 ? CONFORM_LOW : CONFORM_RELEASE);
#endif
#ifdef SLOW
        conform_delay_ns(4000);
#endif
        if (index == 0)
            pointer = got;
        else
            registers[pointer++] = got;
        exchange(0, 1);
    }
    return got;
}

void target_reset(void) {}

void target_poll(void)
{
    for (int got = watch(); got == START;)
        got = message();
}
