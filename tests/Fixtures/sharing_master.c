/*
 * A master with 10-bit addresses for a shared bus. It is unlike the reference one: it polls slowly, and takes 50 us of
 * quiet for a free bus. With RETRIES it tries again when it loses.
 */
#include <i2c_conform.h>

/* It looks at the lines once in a step. */
enum {
    STEP_NS = 500,
    PHASE_STEPS = 10,
    QUIET_STEPS = 100,
    MOST_STEPS_FOR_STRETCH = 50000,
    MOST_STEPS_FOR_FREE_BUS = 2000000,
};

/* Once this is set, the master leaves the lines alone for the rest of the transfer. */
static conform_status failure;

static void set(conform_line line, bool high)
{
    conform_drive(line, high ? CONFORM_RELEASE : CONFORM_LOW);
}

/* A high phase, which another master may cut short. */
static void stay_high(void)
{
    for (int step = 0; step < PHASE_STEPS && conform_read(CONFORM_SCL); step++)
        conform_delay_ns(STEP_NS);
}

/* A low phase with SDA at this level, which lasts until SCL really rises. */
static void raise_clock(bool sda)
{
    conform_delay_ns(STEP_NS);
    set(CONFORM_SDA, sda);
    conform_delay_ns(STEP_NS * (PHASE_STEPS - 1));
    set(CONFORM_SCL, true);
    for (int step = 1; !failure && !conform_read(CONFORM_SCL); step++) {
        if (step == MOST_STEPS_FOR_STRETCH)
            failure = CONFORM_TIMEOUT;
        conform_delay_ns(STEP_NS);
    }
}

/* Gives what was on the wire. Arbitration can be lost only on a bit that is the master's own to send. */
static bool clock_bit(bool bit, bool is_own)
{
    if (!failure)
        raise_clock(bit);
    bool seen = conform_read(CONFORM_SDA);
    if (!failure && is_own && bit && !seen)
        failure = CONFORM_LOST;
    if (failure)
        return true;
    stay_high();
    set(CONFORM_SCL, false);
    return seen;
}

static void send_bit(bool bit)
{
    clock_bit(bit, /*is_own=*/true);
}

static bool receive_bit(void)
{
    return clock_bit(true, /*is_own=*/false);
}

/* Gives whether the byte was acknowledged. */
static bool write_byte(int value)
{
    for (int mask = 0x80; mask != 0; mask >>= 1)
        send_bit(value & mask);
    return !receive_bit();
}

static uint8_t read_byte(bool is_last)
{
    uint8_t value = 0;
    for (int i = 0; i < 8; i++) {
        bool seen = receive_bit();
        value = (value << 1) | seen;
    }
    send_bit(is_last);
    return value;
}

static void await_free_bus(void)
{
    int quiet_steps = 0;
    for (int step = 1; !failure && quiet_steps < QUIET_STEPS; step++) {
        conform_delay_ns(STEP_NS);
        bool is_quiet = conform_read(CONFORM_SCL) && conform_read(CONFORM_SDA);
        quiet_steps = is_quiet ? quiet_steps + 1 : 0;
        if (step == MOST_STEPS_FOR_FREE_BUS)
            failure = CONFORM_TIMEOUT;
    }
}

static void start(bool is_repeated)
{
    if (!is_repeated) {
        await_free_bus();
    } else if (!failure) {
        raise_clock(true);
        stay_high();
    }
    if (failure)
        return;
    set(CONFORM_SDA, false);
    stay_high();
    set(CONFORM_SCL, false);
}

static void stop(void)
{
    if (!failure)
        raise_clock(false);
    if (!failure)
        stay_high();
    set(CONFORM_SDA, true);
}

/* A 10-bit address is 11110 with its top two bits, and then its low byte. A read sends the first byte again. */
static bool send_ten_bit_address(const conform_message *message)
{
    int first_byte = 0xF0 | ((message->address >> 7) & 0x06);
    bool is_acknowledged = write_byte(first_byte);
    if (is_acknowledged)
        is_acknowledged = write_byte(message->address & 0xFF);
    if (!is_acknowledged || !message->read)
        return is_acknowledged;
    start(/*is_repeated=*/true);
    return write_byte(first_byte | 1);
}

static bool send_address(const conform_message *message)
{
    if (message->ten_bit)
        return send_ten_bit_address(message);
    return write_byte((message->address << 1) | message->read);
}

static bool send_message(conform_message *message)
{
    bool is_acknowledged = send_address(message);
    for (size_t i = 0; i < message->length && is_acknowledged; i++) {
        if (message->read)
            message->data[i] = read_byte(/*is_last=*/i + 1 == message->length);
        else
            is_acknowledged = write_byte(message->data[i]);
    }
    return is_acknowledged;
}

void target_reset(void) {}

conform_status target_transfer(conform_message *messages, size_t count)
{
    failure = CONFORM_OK;
    bool is_acknowledged = true;
    for (size_t i = 0; i < count && is_acknowledged && !failure; i++) {
        start(/*is_repeated=*/i > 0);
        is_acknowledged = send_message(&messages[i]);
    }
    stop();
#ifdef RETRIES
    if (failure == CONFORM_LOST)
        return target_transfer(messages, count);
#endif
    if (failure)
        return failure;
    return is_acknowledged ? CONFORM_OK : CONFORM_NACK;
}
