/* A Standard-mode master that shares no code with the reference one. -DVARIANT=NAME picks a habit or a fault. */
#include <assert.h>
#include <i2c_conform.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    /* Habits that the standard allows. */
    PLAIN,
    COUNTS_POLLS,
    BARELY_WAITS,
    WAITS_TWO_SECONDS,
    NEVER_GIVES_UP,
    SPINS_ON_THE_CLOCK,
    POLLS_SLOWLY,
    STOPS_AFTER_TIMEOUT,
    CLEARS_THE_BUS,
    RETRIES_AFTER_STOP,
    RETRIES_AFTER_RESTART,
    RETRIES_AFTER_TIMEOUT,
    SLOW,
    SAYS_ONLY_ERROR,
    SAYS_ONLY_NACK,
    ZERO_HOLD,
    LATE_DATA,
    SAMPLES_AT_THE_RISE,
    CHECKS_ARBITRATION,
    TRUSTS_THE_BUS,
    RESTS_AFTER_STOP,
    REFUSES_ODD_SIZES,
    PRINTS,
    COUNTS_CALLS,
    SPINS_IN_RESET,

    /* Faults on the wire or in the result. */
    GARBLES_ONE_VALUE,
    GARBLES_ONE_ADDRESS,
    EIGHT_BIT_LENGTH,
    STALE_NACK,
    CACHES_ADDRESS,
    DROPS_TOP_BIT,
    IGNORES_LAST_NACK,
    SHORT_BUS_FREE,
    SHORT_START_HOLD,
    SHORT_STOP_SETUP,
    SHORT_DATA_SETUP,
    SHORT_HIGH,
    FAST_CLOCK,
    SLOW_DATA,
    SAMPLES_AFTER_THE_FALL,
    HASTY_SECOND_BYTE,
    NO_WAIT_AT_ACK,
    KEEPS_SDA_FOR_ACK,
    EMPTY_START,
    TIRES,
    TWO_FAULTS,

    /* Crashes and hangs. */
    NULL_POINTER,
    DIVIDES_BY_ZERO,
    EXITS,
    EXITS_AT_ONCE,
    ABORTS,
    ASSERTS,
    RECURSES,
    OVERRUNS_BUFFER,
    SMASHES_STACK,
    FREES_TWICE,
    BAD_LEVEL,
    SPINS,
    SPINS_ON_A_PIN,
    CLOCKS_FOR_EVER,
    SLEEPS,
    CRASHES_IN_RESET,
};

#define IS(name) (VARIANT == name)

/* Times are in nanoseconds. */
enum { PHASE = 5000, MILLISECOND = 1000000, SECOND = 1000000000 };

enum stretching { IGNORE_STRETCH, AWAIT_STRETCH };
enum start_kind { FIRST_START, REPEATED_START };

static bool timed_out;
static bool lost;
static int transfers;
static int byte_index; /* The address is byte 0 of its message. */

/* Timing. */

static uint64_t data_hold_time(void)
{
    switch (VARIANT) {
    case ZERO_HOLD:
        return 0;
    case LATE_DATA:
        return 4750;
    case SHORT_DATA_SETUP:
        return 4900;
    case SLOW_DATA:
        return 4000;
    default:
        return 500;
    }
}

static uint64_t low_time(void)
{
    switch (VARIANT) {
    case SLOW_DATA:
        return 4660;
    case SHORT_HIGH:
        return 6500;
    case HASTY_SECOND_BYTE:
        return byte_index == 2 ? 4000 : PHASE;
    case FAST_CLOCK:
        return 4700;
    default:
        return PHASE;
    }
}

static uint64_t high_time(void)
{
    switch (VARIANT) {
    case SHORT_HIGH:
        return 3600;
    case FAST_CLOCK:
        return 4100;
    case HASTY_SECOND_BYTE:
    case SLOW_DATA:
        return 6000;
    default:
        return PHASE;
    }
}

static uint64_t bus_free_time(void)
{
    switch (VARIANT) {
    case SHORT_BUS_FREE:
        return 4000;
    case RESTS_AFTER_STOP:
        return 0;
    default:
        return PHASE;
    }
}

static void wait(uint64_t ns)
{
    if (IS(SPINS_ON_THE_CLOCK)) {
        uint64_t began = conform_now_ns();
        while (conform_now_ns() - began < ns) {
        }
    } else {
        conform_delay_ns(IS(SLOW) ? ns * 100 : ns);
    }
}

/* Lines. */

static void set_scl(bool high)
{
    conform_drive(CONFORM_SCL, high ? CONFORM_RELEASE : CONFORM_LOW);
}

static void set_sda(bool high)
{
    conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW);
}

/* Comes after each poll that finds a line still low, and gives whether to stop waiting. */
static bool pause_or_give_up(long polls, uint64_t began)
{
    switch (VARIANT) {
    case NEVER_GIVES_UP:
        return false;
    case COUNTS_POLLS:
        return polls > 100000;
    case BARELY_WAITS:
        return polls > 50;
    case WAITS_TWO_SECONDS:
        return conform_now_ns() - began > 2 * SECOND;
    case SPINS_ON_THE_CLOCK:
        return conform_now_ns() - began > 10 * MILLISECOND;
    default:
        wait(IS(POLLS_SLOWLY) ? MILLISECOND : 1000);
        return polls > 1000;
    }
}

static bool await_high(conform_line line)
{
    bool uses_clock = IS(WAITS_TWO_SECONDS) || IS(SPINS_ON_THE_CLOCK);
    uint64_t began = uses_clock ? conform_now_ns() : 0;
    for (long polls = 0; !conform_read(line); polls++) {
        timed_out = pause_or_give_up(polls, began);
        if (timed_out)
            return false;
    }
    return true;
}

/* Bits. */

/* A low phase with SDA at this level, and the rise that ends it. Gives false after a time-out. */
static bool raise_clock(bool level, enum stretching stretching)
{
    wait(data_hold_time());
    set_sda(level);
    wait(low_time() - data_hold_time());
    set_scl(true);
    if (stretching == IGNORE_STRETCH)
        return true;
    return await_high(CONFORM_SCL);
}

/* Sends a bit, and gives what was on the wire. After a failure it sends nothing, and gives a 1. */
static bool clock_bit(bool level, enum stretching stretching)
{
    if (timed_out || lost)
        return true;
    bool has_risen = raise_clock(level, stretching);
    if (!has_risen)
        return true;

    bool early = conform_read(CONFORM_SDA);
    wait(high_time());
    bool late = conform_read(CONFORM_SDA);
    set_scl(false);
    if (IS(SAMPLES_AFTER_THE_FALL))
        return conform_read(CONFORM_SDA);
    return IS(SAMPLES_AT_THE_RISE) ? early : late;
}

static void start(enum start_kind kind)
{
    bool is_ready = true;
    if (kind == REPEATED_START)
        is_ready = raise_clock(true, AWAIT_STRETCH);
    else if (!IS(TRUSTS_THE_BUS))
        is_ready = await_high(CONFORM_SCL) && await_high(CONFORM_SDA);
    if (!is_ready)
        return;

    wait(kind == REPEATED_START ? PHASE : bus_free_time());
    set_sda(false);
    wait(IS(SHORT_START_HOLD) || IS(TWO_FAULTS) ? 3000 : PHASE);
    set_scl(false);
}

static void stop(void)
{
    bool has_risen = raise_clock(false, AWAIT_STRETCH);
    if (has_risen)
        wait(IS(SHORT_STOP_SETUP) ? 3000 : PHASE);
    set_sda(true);
    if (IS(RESTS_AFTER_STOP))
        wait(PHASE);
}

static void clear_bus(void)
{
    set_sda(true);
    for (int i = 0; i < 9 && !conform_read(CONFORM_SDA); i++) {
        set_scl(false);
        raise_clock(true, IGNORE_STRETCH);
        wait(PHASE);
    }
    set_scl(false);
    stop();
}

/* Bytes. */

/* Gives whether the byte was acknowledged. */
static bool write_byte(uint8_t value)
{
    for (int mask = 0x80; mask != 0; mask >>= 1) {
        bool sent = value & mask;
        bool seen = clock_bit(sent, AWAIT_STRETCH);
        if (IS(CHECKS_ARBITRATION) && sent && !seen)
            lost = true;
    }
    bool level = IS(KEEPS_SDA_FOR_ACK) ? value & 1 : true;
    bool is_refused = clock_bit(level, IS(NO_WAIT_AT_ACK) ? IGNORE_STRETCH : AWAIT_STRETCH);
    return !is_refused;
}

static uint8_t read_byte(bool is_last)
{
    int value = 0;
    for (int i = 0; i < 8; i++) {
        bool seen = clock_bit(true, AWAIT_STRETCH);
        value = (value << 1) | seen;
    }
    bool refuses = is_last && !IS(TWO_FAULTS);
    clock_bit(refuses, AWAIT_STRETCH);
    return IS(DROPS_TOP_BIT) ? value & 0x7F : value;
}

/* Messages. */

static int address_to_send(const conform_message *message)
{
    static int cached_address;
    if (IS(GARBLES_ONE_ADDRESS) && message->address == 0x5B)
        return 0x5A;
    if (IS(CACHES_ADDRESS) && transfers > 1)
        return cached_address;
    cached_address = message->address;
    return message->address;
}

static bool send_address(const conform_message *message)
{
    uint8_t address_byte = (address_to_send(message) << 1) | message->read;
    int retries = IS(RETRIES_AFTER_STOP) || IS(RETRIES_AFTER_RESTART) ? 2 : 0;
    bool is_acknowledged = write_byte(address_byte);
    for (int retry = 0; retry < retries && !is_acknowledged && !timed_out; retry++) {
        if (IS(RETRIES_AFTER_STOP))
            stop();
        if (!timed_out)
            start(IS(RETRIES_AFTER_RESTART) ? REPEATED_START : FIRST_START);
        is_acknowledged = write_byte(address_byte);
    }
    return is_acknowledged;
}

static void read_data(conform_message *message)
{
    for (size_t i = 0; i < message->length && !timed_out; i++) {
        byte_index++;
        message->data[i] = read_byte(/*is_last=*/i + 1 == message->length);
    }
}

static bool write_data(const conform_message *message)
{
    size_t length = IS(EIGHT_BIT_LENGTH) ? (uint8_t)message->length : message->length;
    for (size_t i = 0; i < length && !timed_out; i++) {
        byte_index++;
        bool is_garbled = IS(GARBLES_ONE_VALUE) && message->data[i] == 0xB7;
        bool is_acknowledged = write_byte(is_garbled ? 0xB6 : message->data[i]);
        bool ignores_nack = IS(IGNORES_LAST_NACK) && i + 1 == length;
        if (!is_acknowledged && !ignores_nack)
            return false;
    }
    return true;
}

/* Gives whether the slave accepted all of it. */
static bool send_message(conform_message *message)
{
    byte_index = 0;
    bool is_answered = send_address(message);
    if (!is_answered)
        return false;
    if (!message->read)
        return write_data(message);
    read_data(message);
    return true;
}

/* Transfers. */

static void leave_bus(void)
{
    if (lost) {
        set_sda(true);
        wait(PHASE);
        set_scl(true);
    } else if (!timed_out) {
        stop();
    } else if (IS(STOPS_AFTER_TIMEOUT) || IS(SAYS_ONLY_NACK)) {
        set_scl(false);
        stop();
        timed_out = true;
    } else if (IS(CLEARS_THE_BUS)) {
        clear_bus();
        timed_out = true;
    }
    set_sda(true);
}

static conform_status attempt(conform_message *messages, size_t count)
{
    timed_out = false;
    lost = false;
    if (IS(CLEARS_THE_BUS) && !conform_read(CONFORM_SDA))
        clear_bus();
    if (IS(EMPTY_START)) {
        start(FIRST_START);
        stop();
    }

    bool is_accepted = true;
    for (size_t i = 0; i < count && is_accepted && !timed_out; i++) {
        start(i == 0 ? FIRST_START : REPEATED_START);
        is_accepted = send_message(&messages[i]);
    }
    leave_bus();

    static bool was_refused;
    was_refused = !is_accepted || (IS(STALE_NACK) && was_refused);
    if (timed_out)
        return CONFORM_TIMEOUT;
    if (lost)
        return CONFORM_LOST;
    return was_refused ? CONFORM_NACK : CONFORM_OK;
}

static int recurse(int depth)
{
    return depth < 0 ? 0 : recurse(depth + 1) + 1;
}

/* The crashes and hangs are all in this function, since the tests look for its name in the findings. */
static void misbehave(conform_message *message)
{
    volatile uint8_t copy[32];
    if (IS(SMASHES_STACK)) {
        for (size_t i = 0; i < message->length; i++)
            copy[i] = message->data[i];
    }
    if (IS(PRINTS)) {
        printf("to %02X\n", message->address);
        fprintf(stderr, "\033[2J%zu bytes\n", message->length);
    }

    /* The rest need a read of two bytes, so that there is something to search for and to shrink. */
    if (!message->read || message->length < 2)
        return;

    /* It is volatile so that the compiler cannot see the faults coming. */
    void *volatile block = IS(FREES_TWICE) ? malloc(8) : NULL;
    switch (VARIANT) {
    case NULL_POINTER:
        *(volatile int *)block = 1;
        break;
    case DIVIDES_BY_ZERO:
        transfers /= (int)(size_t)block;
        break;
    case EXITS:
        exit(0);
    case EXITS_AT_ONCE:
        _exit(7);
    case ABORTS:
        abort();
    case ASSERTS:
        assert(message->length < 2);
        break;
    case RECURSES:
        transfers = recurse(0);
        break;
    case OVERRUNS_BUFFER:
        message->data[message->length] = 0;
        break;
    case FREES_TWICE:
        free(block);
        free(block);
        break;
    case BAD_LEVEL:
        conform_drive(CONFORM_SDA, 0x80);
        break;
    case SPINS:
        for (;;) {
        }
    case SPINS_ON_A_PIN:
        while (conform_read(CONFORM_SCL)) {
        }
        break;
    case CLOCKS_FOR_EVER:
        for (;;) {
            set_scl(false);
            wait(PHASE);
            set_scl(true);
            wait(PHASE);
        }
    case SLEEPS:
        for (;;)
            pause();
    default:
        break;
    }
}

void target_reset(void)
{
    if (IS(CRASHES_IN_RESET))
        abort();
    while (IS(SPINS_IN_RESET) && conform_now_ns() < SECOND) {
    }
    if (IS(CLEARS_THE_BUS))
        clear_bus();
}

conform_status target_transfer(conform_message *messages, size_t count)
{
    transfers++;
    for (size_t i = 0; i < count; i++) {
        misbehave(&messages[i]);
        bool has_odd_size = messages[i].length == 0 || messages[i].length > 32 || count > 2;
        if (IS(REFUSES_ODD_SIZES) && has_odd_size)
            return CONFORM_ERROR;
    }

    /* No one case has 1000 transfers, so COUNTS_CALLS fails only if a variable outlives its case. */
    if ((IS(TIRES) && transfers > 20) || (IS(COUNTS_CALLS) && transfers > 1000))
        return CONFORM_OK;

    conform_status status = attempt(messages, count);
    if (IS(RETRIES_AFTER_TIMEOUT) && status == CONFORM_TIMEOUT)
        status = attempt(messages, count);
    if (IS(SAYS_ONLY_ERROR) && status != CONFORM_OK)
        return -5; /* It is -EIO, as a Linux driver would give. */
    if (IS(SAYS_ONLY_NACK) && status != CONFORM_OK)
        return CONFORM_NACK;
    return status;
}
