/* A register file at 0x50 in one blocking loop. Each of ABORTS, SPINS, HOLDS_SCL and SLOW adds a fault. */
#include <stdlib.h>

#include "i2c_conform.h"

#define ADDRESS 0x50
#define HOLD_NS 300

/* What is seen on the wire is either bits, which make a number below 256, or one of these. */
enum { START = 256, STOP };
enum { ACK = 0, LET_GO = 0xFF };

static uint8_t registers[256];
static uint8_t pointer;

static bool is_condition(int seen)
{
    return seen >= START;
}

static bool scl(void)
{
    return conform_read(CONFORM_SCL);
}

static bool sda(void)
{
    return conform_read(CONFORM_SDA);
}

static void set_sda(bool high)
{
    conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW);
}

/* Waits out a high phase, and gives its bit or its condition. */
static int watch_high_phase(void)
{
    while (!scl()) {
    }
    bool bit = sda();
    while (scl()) {
        if (sda() != bit) {
            conform_delay_ns(HOLD_NS);
            if (scl())
                return bit ? START : STOP;
        }
    }
    return bit;
}

/* Sends the low bits of a value, and gives the bits that were on the wire or the condition that cut them short. */
static int exchange(int value, int bit_count)
{
    int bits = 0;
    for (int position = bit_count - 1; position >= 0; position--) {
        set_sda((value >> position) & 1);
        int seen = watch_high_phase();
        if (is_condition(seen))
            return seen;
        bits = (bits << 1) | seen;
    }
    set_sda(true);
    return bits;
}

/* Serves a read, and gives the NACK or the condition that ended it. */
static int send_registers(void)
{
    for (;;) {
        uint8_t value = registers[pointer];
        pointer++;
        int seen = exchange(value, 8);
        if (is_condition(seen))
            return seen;
        int answer = exchange(LET_GO, 1);
        if (answer != ACK)
            return answer;
    }
}

static void store(int index, uint8_t value)
{
    if (index == 0) {
        pointer = value;
    } else {
        registers[pointer] = value;
        pointer++;
    }
}

/* Follows one message from its START, and gives the last thing that it saw. */
static int message(void)
{
    int rest_of_start = watch_high_phase();
    if (is_condition(rest_of_start))
        return rest_of_start;
    int address_byte = exchange(LET_GO, 8);
    if ((address_byte >> 1) != ADDRESS)
        return address_byte;

    exchange(ACK, 1);
    bool is_read = address_byte & 1;
    if (is_read)
        return send_registers();

    for (int index = 0;; index++) {
        int seen = exchange(LET_GO, 8);
        if (is_condition(seen))
            return seen;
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
        store(index, seen);
        exchange(ACK, 1);
    }
}

void target_reset(void) {}

void target_poll(void)
{
    int seen = watch_high_phase();
    while (seen == START)
        seen = message();
}
