/* A master with 10-bit addresses for a shared bus, unlike the reference one: it polls slowly, takes 50 us of quiet for a
   free bus, and with RETRIES tries again when it loses. */
#include <i2c_conform.h>

enum { STEP_NS = 500, PHASE_STEPS = 10, QUIET_STEPS = 100, MOST_STEPS = 50000 };

static conform_status failure;

static void set(conform_line line, bool high) { conform_drive(line, high ? CONFORM_RELEASE : CONFORM_LOW); }

static void stay_high(void)
{
    for (int step = 0; step < PHASE_STEPS && conform_read(CONFORM_SCL); step++)
        conform_delay_ns(STEP_NS);
}

static void rise(bool sda)
{
    conform_delay_ns(STEP_NS);
    set(CONFORM_SDA, sda);
    conform_delay_ns(STEP_NS * (PHASE_STEPS - 1));
    set(CONFORM_SCL, true);
    for (int step = 0; !failure && !conform_read(CONFORM_SCL); conform_delay_ns(STEP_NS))
        failure = ++step == MOST_STEPS ? CONFORM_TIMEOUT : CONFORM_OK;
}

static bool clock_bit(bool bit, bool is_own)
{
    if (!failure)
        rise(bit);
    bool seen = conform_read(CONFORM_SDA);
    if (!failure && is_own && bit && !seen)
        failure = CONFORM_LOST;
    if (failure)
        return true;
    stay_high();
    set(CONFORM_SCL, false);
    return seen;
}

static bool put(int value)
{
    for (int mask = 0x80; mask; mask >>= 1)
        clock_bit(value & mask, true);
    return !clock_bit(true, false);
}

static void start(bool is_repeated)
{
    if (is_repeated && !failure) {
        rise(true);
        stay_high();
    }
    for (int quiet = 0, step = 0; !is_repeated && !failure && quiet < QUIET_STEPS;) {
        conform_delay_ns(STEP_NS);
        quiet = conform_read(CONFORM_SCL) && conform_read(CONFORM_SDA) ? quiet + 1 : 0;
        failure = ++step == MOST_STEPS * 40 ? CONFORM_TIMEOUT : CONFORM_OK;
    }
    if (failure)
        return;
    set(CONFORM_SDA, false);
    stay_high();
    set(CONFORM_SCL, false);
}

static bool address(const conform_message *message)
{
    int prefix = 0xF0 | (message->address >> 7 & 6);
    if (!message->ten_bit)
        return put(message->address << 1 | message->read);
    if (!put(prefix) || !put(message->address & 0xFF))
        return false;
    return !message->read || (start(true), put(prefix | 1));
}

static bool send(conform_message *message)
{
    bool is_acked = address(message);
    for (size_t i = 0; i < message->length && is_acked; i++) {
        for (int bit = 0; message->read && bit < 8; bit++)
            message->data[i] = (uint8_t)(message->data[i] << 1 | clock_bit(true, false));
        if (message->read)
            clock_bit(i + 1 == message->length, true);
        else
            is_acked = put(message->data[i]);
    }
    return is_acked;
}

void target_reset(void) {}

conform_status target_transfer(conform_message *messages, size_t count)
{
    bool is_acked = true;
    failure = CONFORM_OK;
    for (size_t i = 0; i < count && is_acked && !failure; i++) {
        start(i > 0);
        is_acked = send(&messages[i]);
    }
    if (!failure)
        rise(false);
    if (!failure)
        stay_high();
    set(CONFORM_SDA, true);
#ifdef RETRIES
    if (failure == CONFORM_LOST)
        return target_transfer(messages, count);
#endif
    return failure ? failure : is_acked ? CONFORM_OK : CONFORM_NACK;
}
