/* As much of the Arduino core as a software I2C library uses. The pins SDA and SCL are the bus, and behave as an AVR's do. */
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
#define microsecondsToClockCycles(us) ((us) * clockCyclesPerMicrosecond())

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

/* As on an Uno. */
static const uint8_t A4 = 18, A5 = 19, SDA = 18, SCL = 19;

/* Weak, so that every file of a library shares the one copy. */
__attribute__((weak)) uint8_t conform_pin_mode[2], conform_pin_latch[2];

/* Any other pin is joined to nothing, and takes as long to set. */
static inline void conform_set_pin(uint8_t pin, int mode, int latch)
{
    conform_line line = pin == SCL ? CONFORM_SCL : CONFORM_SDA;
    if (pin != SCL && pin != SDA) {
        conform_delay_ns(0);
        return;
    }
    mode = conform_pin_mode[line] = mode < 0 ? conform_pin_mode[line] : (uint8_t)mode;
    latch = conform_pin_latch[line] = latch < 0 ? conform_pin_latch[line] : (uint8_t)latch;
    conform_drive(line, mode != OUTPUT && mode != OUTPUT_OPEN_DRAIN ? CONFORM_RELEASE : !latch ? CONFORM_LOW : mode == OUTPUT ? CONFORM_HIGH : CONFORM_RELEASE);
}

/* An input's pull-up is its output latch. */
static inline void pinMode(uint8_t pin, uint8_t mode) { conform_set_pin(pin, mode, mode == INPUT ? LOW : mode == INPUT_PULLUP ? HIGH : -1); }
static inline void digitalWrite(uint8_t pin, uint8_t level) { conform_set_pin(pin, -1, level != LOW); }
static inline int digitalRead(uint8_t pin) { return conform_read(pin == SCL ? CONFORM_SCL : CONFORM_SDA) || (pin != SCL && pin != SDA); }

static inline void delay(unsigned long ms) { conform_delay_ns(ms * UINT64_C(1000000)); }
static inline void delayMicroseconds(unsigned int us) { conform_delay_ns(us * UINT64_C(1000)); }
static inline unsigned long micros(void) { return (unsigned long)(conform_now_ns() / 1000); }
static inline unsigned long millis(void) { return (unsigned long)(conform_now_ns() / 1000000); }
static inline void yield(void) { conform_delay_ns(0); }
static inline void interrupts(void) {}
static inline void noInterrupts(void) {}
static inline void sei(void) {}
static inline void cli(void) {}

#ifdef __cplusplus
#include <Stream.h>

template <typename T, typename U> constexpr auto min(T a, U b) -> decltype(a + b) { return a < b ? a : b; }
template <typename T, typename U> constexpr auto max(T a, U b) -> decltype(a + b) { return a > b ? a : b; }

/* What a library prints goes nowhere. */
static struct : Stream {
    void begin(unsigned long) {}
    size_t write(uint8_t) override { return 1; }
    int available() override { return 0; }
    int read() override { return -1; }
    int peek() override { return -1; }
} Serial __attribute__((unused));
#endif

#endif
