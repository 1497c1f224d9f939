/* A register file at 0x50 on two bare pins, run from a pin-change interrupt and one timer. */
#include "i2c_conform.h"

#define ADDRESS 0x50

/* SDA may move up to 300 ns before SCL is seen to fall, so a START or STOP counts only once SCL has outlasted that. */
#define HOLD_NS 300

static enum {
    IDLE,       /* Waiting for a START. */
    ADDRESSING, /* The address is coming in. */
    POINTING,   /* The number of a register is coming in. */
    RECEIVING,  /* Data is coming in. */
    SENDING,    /* Data is going out. */
} state;

static uint8_t registers[256];
static uint8_t pointer;
static uint8_t shift; /* Bits come in at the bottom, and go out from the top. */
static int clocks;    /* How often SCL has risen in this byte. */
static bool last_sda; /* SDA at the last rise. After a byte's ninth, true is a NACK. */

static void put_sda(bool high)
{
    conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW);
}

static bool take_address(void)
{
    if ((shift >> 1) != ADDRESS) {
        state = IDLE;
        return false;
    }
    bool is_read = shift & 1;
    state = is_read ? SENDING : POINTING;
    return true;
}

/* Acts on a whole byte, and gives whether to acknowledge it. */
static bool take_byte(void)
{
    switch (state) {
    case ADDRESSING:
        return take_address();
    case POINTING:
        pointer = shift;
        state = RECEIVING;
        return true;
    case RECEIVING:
        registers[pointer] = shift;
        pointer++;
        return true;
    default:
        return false;
    }
}

/* A read goes on for as long as the master acknowledges. */
static void begin_next_byte(void)
{
    clocks = 0;
    if (state != SENDING)
        return;
    if (last_sda) {
        state = IDLE;
    } else {
        shift = registers[pointer];
        pointer++;
    }
}

static void on_scl_rise(bool sda)
{
    last_sda = sda;
    shift = (shift << 1) | sda;
    clocks++;
}

static void on_scl_fall(void)
{
    /* If SDA moved just before this, it was data and not a START or STOP. */
    conform_set_timer_ns(0);

    if (clocks == 8) {
        bool acknowledges = take_byte();
        put_sda(!acknowledges);
        return;
    }
    if (clocks == 9)
        begin_next_byte();
    put_sda(state != SENDING || (shift & 0x80));
}

void target_reset(void)
{
    state = IDLE;
}

void target_edge(conform_line line, bool scl, bool sda)
{
    if (line == CONFORM_SCL && scl)
        on_scl_rise(sda);
    else if (line == CONFORM_SCL)
        on_scl_fall();
    else if (scl)
        conform_set_timer_ns(HOLD_NS);
}

/* SDA moved HOLD_NS ago. If SCL is still high, that was a START or a STOP. */
void target_timer(void)
{
    if (conform_read(CONFORM_SCL)) {
        bool was_stop = conform_read(CONFORM_SDA);
        state = was_stop ? IDLE : ADDRESSING;
        clocks = 0;
    }
}
