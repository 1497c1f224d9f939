/* A register file at 0x50 on two bare pins, run from a pin-change interrupt and one timer. */
#include "i2c_conform.h"

#define ADDRESS 0x50

/* SDA may move up to 300 ns before SCL is seen to fall, so a START or STOP counts only once SCL has outlasted that. */
#define HOLD_NS 300

static enum { IDLE, ADDRESSED, POINTING, RECEIVING, SENDING } state;
static uint8_t registers[256], pointer, shift;
static int clocks;
static bool sampled;

static void put_sda(bool high) { conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW); }

/* The eighth clock has fallen. Gives whether to acknowledge. */
static bool take_byte(void)
{
    if (state == ADDRESSED) {
        state = shift >> 1 != ADDRESS ? IDLE : shift & 1 ? SENDING : POINTING;
        return state != IDLE;
    }
    if (state == POINTING)
        pointer = shift;
    else if (state == RECEIVING)
        registers[pointer++] = shift;
    else
        return false;
    state = RECEIVING;
    return true;
}

static void on_fall(void)
{
    if (clocks == 8) {
        put_sda(!take_byte());
        return;
    }
    if (clocks == 9) {
        clocks = 0;
        if (state == SENDING && sampled)
            state = IDLE;
        else if (state == SENDING)
            shift = registers[pointer++];
    }
    put_sda(state != SENDING || shift & 0x80);
}

void target_reset(void) { state = IDLE; }

void target_edge(conform_line line, bool scl, bool sda)
{
    if (line == CONFORM_SDA) {
        if (scl)
            conform_set_timer_ns(HOLD_NS);
    } else if (scl) {
        sampled = sda;
        shift = shift << 1 | sda;
        clocks++;
    } else {
        conform_set_timer_ns(0);
        on_fall();
    }
}

void target_timer(void)
{
    if (conform_read(CONFORM_SCL)) {
        state = conform_read(CONFORM_SDA) ? IDLE : ADDRESSED;
        clocks = 0;
    }
}
