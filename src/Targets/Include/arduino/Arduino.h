/*
 * As much of the Arduino core as a software I2C library uses. The pins SDA and SCL are the bus, and behave as an
 * AVR's do.
 */
#ifndef Arduino_h
#define Arduino_h

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <avr/pgmspace.h>
#include <i2c_conform.h>

#ifndef ARDUINO
#define ARDUINO 10819
#endif
#ifndef F_CPU
#define F_CPU 16000000UL
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define OUTPUT_OPEN_DRAIN 3
#define DEC 10
#define HEX 16
#define BIN 2

#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitWrite(value, n, is_set) ((is_set) ? bitSet(value, n) : bitClear(value, n))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define constrain(value, least, most) ((value) < (least) ? (least) : (value) > (most) ? (most) : (value))
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define microsecondsToClockCycles(us) ((us)*clockCyclesPerMicrosecond())

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

/* The numbers of the pins, as on an Uno. */
static const uint8_t A4 = 18;
static const uint8_t A5 = 19;
static const uint8_t SDA = 18;
static const uint8_t SCL = 19;

/* The mode and the output latch of each line's pin. They are weak, so that all files of a library share them. */
__attribute__((weak)) uint8_t conform_pin_mode[2];
__attribute__((weak)) uint8_t conform_pin_latch[2];

enum { CONFORM_UNCHANGED = -1 };

/* Sets a pin's mode or latch or both, and drives its line to match. */
static inline void conform_set_pin(uint8_t pin, int mode, int latch)
{
    conform_line line = pin == SCL ? CONFORM_SCL : CONFORM_SDA;

    /* Any other pin is joined to nothing, but takes as long to set. */
    if (pin != SCL && pin != SDA) {
        conform_delay_ns(0);
        return;
    }

    if (mode >= 0)
        conform_pin_mode[line] = (uint8_t)mode;
    if (latch >= 0)
        conform_pin_latch[line] = (uint8_t)latch;

    if (conform_pin_mode[line] == OUTPUT)
        conform_drive(line, conform_pin_latch[line] ? CONFORM_HIGH : CONFORM_LOW);
    else if (conform_pin_mode[line] == OUTPUT_OPEN_DRAIN)
        conform_drive(line, conform_pin_latch[line] ? CONFORM_RELEASE : CONFORM_LOW);
    else
        conform_drive(line, CONFORM_RELEASE);
}

/* On an AVR the output latch also switches an input's pull-up, so choosing an input sets the latch. */
static inline void pinMode(uint8_t pin, uint8_t mode)
{
    if (mode == INPUT)
        conform_set_pin(pin, mode, LOW);
    else if (mode == INPUT_PULLUP)
        conform_set_pin(pin, mode, HIGH);
    else
        conform_set_pin(pin, mode, CONFORM_UNCHANGED);
}

static inline void digitalWrite(uint8_t pin, uint8_t level)
{
    conform_set_pin(pin, CONFORM_UNCHANGED, level != LOW);
}

/* Any other pin reads high, but takes as long to read. */
static inline int digitalRead(uint8_t pin)
{
    bool is_high = conform_read(pin == SCL ? CONFORM_SCL : CONFORM_SDA);
    return is_high || (pin != SCL && pin != SDA);
}

static inline void delay(unsigned long ms)
{
    conform_delay_ns(ms * UINT64_C(1000000));
}

static inline void delayMicroseconds(unsigned int us)
{
    conform_delay_ns(us * UINT64_C(1000));
}

static inline unsigned long micros(void)
{
    return (unsigned long)(conform_now_ns() / 1000);
}

static inline unsigned long millis(void)
{
    return (unsigned long)(conform_now_ns() / 1000000);
}

static inline void yield(void)
{
    conform_delay_ns(0);
}

/* Nothing interrupts a target, so there is nothing to mask. */
static inline void interrupts(void) {}
static inline void noInterrupts(void) {}
static inline void sei(void) {}
static inline void cli(void) {}

#ifdef __cplusplus
#include <Stream.h>

template <typename T, typename U>
constexpr auto min(T a, U b) -> decltype(a + b)
{
    return a < b ? a : b;
}

template <typename T, typename U>
constexpr auto max(T a, U b) -> decltype(a + b)
{
    return a > b ? a : b;
}

/* What a library prints goes nowhere. */
static struct : Stream {
    void begin(unsigned long) {}

    size_t write(uint8_t) override
    {
        return 1;
    }

    int available() override
    {
        return 0;
    }

    int read() override
    {
        return -1;
    }

    int peek() override
    {
        return -1;
    }
} Serial __attribute__((unused));
#endif

#endif
