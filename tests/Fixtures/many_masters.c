/* A Standard-mode master that shares no code with the reference one. -DVARIANT=NAME picks a habit or a fault. */
#include <assert.h>
#include <i2c_conform.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    /* Habits that the standard allows. */
    PLAIN, COUNTS_POLLS, BARELY_WAITS, WAITS_TWO_SECONDS, NEVER_GIVES_UP, SPINS_ON_THE_CLOCK, POLLS_SLOWLY, STOPS_AFTER_TIMEOUT,
    CLEARS_THE_BUS, RETRIES_AFTER_STOP, RETRIES_AFTER_RESTART, RETRIES_AFTER_TIMEOUT, SLOW, SAYS_ONLY_ERROR, SAYS_ONLY_NACK, ZERO_HOLD, LATE_DATA,
    SAMPLES_AT_THE_RISE, CHECKS_ARBITRATION, TRUSTS_THE_BUS, RESTS_AFTER_STOP, REFUSES_ODD_SIZES, PRINTS, COUNTS_CALLS, SPINS_IN_RESET,
    /* Faults on the wire or in the result. */
    GARBLES_ONE_VALUE, GARBLES_ONE_ADDRESS, EIGHT_BIT_LENGTH, STALE_NACK, CACHES_ADDRESS, DROPS_TOP_BIT, IGNORES_LAST_NACK, SHORT_BUS_FREE,
    SHORT_START_HOLD, SHORT_STOP_SETUP, SHORT_DATA_SETUP, SHORT_HIGH, FAST_CLOCK, SLOW_DATA, SAMPLES_AFTER_THE_FALL, HASTY_SECOND_BYTE, NO_WAIT_AT_ACK,
    KEEPS_SDA_FOR_ACK, EMPTY_START, TIRES, TWO_FAULTS,
    /* Crashes and hangs. */
    NULL_POINTER, DIVIDES_BY_ZERO, EXITS, EXITS_AT_ONCE, ABORTS, ASSERTS, RECURSES, OVERRUNS_BUFFER, SMASHES_STACK, FREES_TWICE, BAD_LEVEL,
    SPINS, SPINS_ON_A_PIN, CLOCKS_FOR_EVER, SLEEPS, CRASHES_IN_RESET,
};
#define IS(name) (VARIANT == name)

static bool timed_out, lost;
static int transfers, byte_index;

static void scl(bool high) { conform_drive(CONFORM_SCL, high ? CONFORM_RELEASE : CONFORM_LOW); }
static void sda(bool high) { conform_drive(CONFORM_SDA, high ? CONFORM_RELEASE : CONFORM_LOW); }

static void wait(uint64_t ns)
{
    if (IS(SPINS_ON_THE_CLOCK))
        for (uint64_t began = conform_now_ns(); conform_now_ns() - began < ns;) {}
    else
        conform_delay_ns(IS(SLOW) ? ns * 100 : ns);
}

static bool await(conform_line line)
{
    uint64_t began = IS(WAITS_TWO_SECONDS) || IS(SPINS_ON_THE_CLOCK) ? conform_now_ns() : 0;
    for (long polls = 0; !conform_read(line); polls++) {
        if (IS(NEVER_GIVES_UP))
            continue;
        timed_out = IS(COUNTS_POLLS) ? polls > 100000
            : IS(BARELY_WAITS) ? polls > 50
            : IS(WAITS_TWO_SECONDS) ? conform_now_ns() - began > 2000000000
            : IS(SPINS_ON_THE_CLOCK) ? conform_now_ns() - began > 10000000
            : (wait(IS(POLLS_SLOWLY) ? 1000000 : 1000), polls > 1000);
        if (timed_out)
            return false;
    }
    return true;
}

static bool rise(bool level, bool waits)
{
    uint64_t hold = IS(ZERO_HOLD) ? 0 : IS(LATE_DATA) ? 4750 : IS(SHORT_DATA_SETUP) ? 4900 : IS(SLOW_DATA) ? 4000 : 500;
    uint64_t low = IS(SLOW_DATA) ? 4660 : IS(SHORT_HIGH) ? 6500 : IS(HASTY_SECOND_BYTE) && byte_index == 2 ? 4000 : IS(FAST_CLOCK) ? 4700 : 5000;
    wait(hold);
    sda(level);
    wait(low - hold);
    scl(true);
    return !waits || await(CONFORM_SCL);
}

static bool bit(bool level, bool waits)
{
    if (timed_out || lost || !rise(level, waits))
        return true;
    bool early = conform_read(CONFORM_SDA);
    wait(IS(SHORT_HIGH) ? 3600 : IS(FAST_CLOCK) ? 4100 : IS(HASTY_SECOND_BYTE) || IS(SLOW_DATA) ? 6000 : 5000);
    bool late = conform_read(CONFORM_SDA);
    scl(false);
    return IS(SAMPLES_AT_THE_RISE) ? early : IS(SAMPLES_AFTER_THE_FALL) ? conform_read(CONFORM_SDA) : late;
}

static bool put(uint8_t value)
{
    for (int i = 7; i >= 0; i--)
        if (!bit(value >> i & 1, true) && (value >> i & 1) && IS(CHECKS_ARBITRATION))
            lost = true;
    return !bit(IS(KEEPS_SDA_FOR_ACK) ? value & 1 : true, !IS(NO_WAIT_AT_ACK));
}

static uint8_t get(bool acknowledge)
{
    int value = 0;
    for (int i = 0; i < 8; i++)
        value = value << 1 | bit(true, true);
    bit(!acknowledge && !IS(TWO_FAULTS), true);
    return IS(DROPS_TOP_BIT) ? value & 0x7F : value;
}

static void start(bool repeated)
{
    if (repeated ? !rise(true, true) : !IS(TRUSTS_THE_BUS) && !(await(CONFORM_SCL) && await(CONFORM_SDA)))
        return;
    wait(repeated ? 5000 : IS(SHORT_BUS_FREE) ? 4000 : IS(RESTS_AFTER_STOP) ? 0 : 5000);
    sda(false);
    wait(IS(SHORT_START_HOLD) || IS(TWO_FAULTS) ? 3000 : 5000);
    scl(false);
}

static void stop(void)
{
    if (rise(false, true))
        wait(IS(SHORT_STOP_SETUP) ? 3000 : 5000);
    sda(true);
    if (IS(RESTS_AFTER_STOP))
        wait(5000);
}

static void clear_bus(void)
{
    sda(true);
    for (int i = 0; i < 9 && !conform_read(CONFORM_SDA); i++) {
        scl(false);
        rise(true, false);
        wait(5000);
    }
    scl(false);
    stop();
}

static int recurse(int depth) { return depth < 0 ? 0 : recurse(depth + 1) + 1; }

static void misbehave(conform_message *message)
{
    uint8_t copy[32];
    if (IS(SMASHES_STACK))
        for (size_t i = 0; i < message->length; i++)
            ((volatile uint8_t *)copy)[i] = message->data[i];
    if (IS(PRINTS))
        printf("to %02X\n", message->address), fprintf(stderr, "\033[2J%zu bytes\n", message->length);
    if (!message->read || message->length < 2)
        return;

    void *volatile block = IS(FREES_TWICE) ? malloc(8) : NULL;
    switch (VARIANT) {
    case NULL_POINTER: *(volatile int *)block = 1; break;
    case DIVIDES_BY_ZERO: transfers /= (int)(size_t)block; break;
    case EXITS: exit(0);
    case EXITS_AT_ONCE: _exit(7);
    case ABORTS: abort();
    case ASSERTS: assert(message->length < 2); break;
    case RECURSES: transfers = recurse(0); break;
    case OVERRUNS_BUFFER: message->data[message->length] = 0; break;
    case FREES_TWICE: free(block), free(block); break;
    case BAD_LEVEL: conform_drive(CONFORM_SDA, 0x80); break;
    case SPINS: for (;;) {}
    case SPINS_ON_A_PIN: while (conform_read(CONFORM_SCL)) {} break;
    case CLOCKS_FOR_EVER: for (;;) scl(false), wait(5000), scl(true), wait(5000);
    case SLEEPS: for (;;) pause();
    default: break;
    }
}

static bool address(conform_message *message)
{
    static int cached;
    int to = IS(GARBLES_ONE_ADDRESS) && message->address == 0x5B ? 0x5A : IS(CACHES_ADDRESS) && transfers > 1 ? cached : message->address;
    cached = to;
    for (int tries = IS(RETRIES_AFTER_STOP) || IS(RETRIES_AFTER_RESTART) ? 3 : 1;; tries--) {
        bool acknowledged = put(to << 1 | message->read);
        if (acknowledged || tries == 1 || timed_out)
            return acknowledged;
        if (IS(RETRIES_AFTER_STOP))
            stop();
        if (!timed_out)
            start(IS(RETRIES_AFTER_RESTART));
    }
}

static bool send(conform_message *message)
{
    byte_index = 0;
    if (!address(message))
        return false;
    size_t length = IS(EIGHT_BIT_LENGTH) && !message->read ? (uint8_t)message->length : message->length;
    for (size_t i = 0; i < length && !timed_out; i++) {
        byte_index++;
        if (message->read)
            message->data[i] = get(i + 1 < length);
        else if (!put(IS(GARBLES_ONE_VALUE) && message->data[i] == 0xB7 ? 0xB6 : message->data[i]) && !(IS(IGNORES_LAST_NACK) && i + 1 == length))
            return false;
    }
    return true;
}

static conform_status attempt(conform_message *messages, size_t count)
{
    static bool was_refused;
    bool accepted = true;
    timed_out = lost = false;
    if (IS(CLEARS_THE_BUS) && !conform_read(CONFORM_SDA))
        clear_bus();
    if (IS(EMPTY_START))
        start(false), stop();
    for (size_t i = 0; i < count && accepted && !timed_out; i++) {
        start(i > 0);
        accepted = send(&messages[i]);
    }
    if (lost)
        sda(true), wait(5000), scl(true);
    else if (!timed_out)
        stop();
    else if (IS(STOPS_AFTER_TIMEOUT) || IS(SAYS_ONLY_NACK))
        scl(false), stop(), timed_out = true;
    else if (IS(CLEARS_THE_BUS))
        clear_bus(), timed_out = true;
    sda(true);
    was_refused = !accepted || (IS(STALE_NACK) && was_refused);
    return timed_out ? CONFORM_TIMEOUT : lost ? CONFORM_LOST : was_refused ? CONFORM_NACK : CONFORM_OK;
}

void target_reset(void)
{
    if (IS(CRASHES_IN_RESET))
        abort();
    while (IS(SPINS_IN_RESET) && conform_now_ns() < 1000000000) {}
    if (IS(CLEARS_THE_BUS))
        clear_bus();
}

conform_status target_transfer(conform_message *messages, size_t count)
{
    static int resets_survived;
    transfers++;
    for (size_t i = 0; i < count; i++) {
        misbehave(&messages[i]);
        if (IS(REFUSES_ODD_SIZES) && (messages[i].length == 0 || messages[i].length > 32 || count > 2))
            return CONFORM_ERROR;
    }
    if ((IS(TIRES) && transfers > 20) || (IS(COUNTS_CALLS) && ++resets_survived > 1000))
        return CONFORM_OK;

    conform_status status = attempt(messages, count);
    if (IS(RETRIES_AFTER_TIMEOUT) && status == CONFORM_TIMEOUT)
        status = attempt(messages, count);
    return status == CONFORM_OK ? status : IS(SAYS_ONLY_ERROR) ? -5 : IS(SAYS_ONLY_NACK) ? CONFORM_NACK : status;
}
