#include "PinWire.h"

static const unsigned HalfPeriodMicros = 5;
static const unsigned long TimeoutMicros = 25000;

void PinWire::begin()
{
    set(scl, true);
    set(sda, true);
}

void PinWire::beginTransmission(uint8_t address)
{
    target = address;
    length = position = 0;
}

size_t PinWire::write(uint8_t value)
{
    if (length == sizeof buffer)
        return 0;
    buffer[length++] = value;
    return 1;
}

uint8_t PinWire::endTransmission(bool stop) { return transfer(false, stop); }

uint8_t PinWire::requestFrom(uint8_t address, uint8_t count, uint8_t stop)
{
    beginTransmission(address);
    length = min(count, sizeof buffer);
    return length = transfer(true, stop) == Done ? length : 0;
}

// After a time-out the pins are left alone until the next transfer.
void PinWire::set(uint8_t pin, bool high)
{
    if (timedOut)
        return;
#ifdef FAULTY
    // The pull-up leaves the latch high, so the pin drives high until the next line runs.
    pinMode(pin, high ? INPUT_PULLUP : OUTPUT);
    digitalWrite(pin, high);
#else
    digitalWrite(pin, LOW);
    pinMode(pin, high ? INPUT : OUTPUT);
#endif
}

void PinWire::await(uint8_t pin)
{
    for (unsigned long began = micros(); !timedOut && !digitalRead(pin);)
        if (micros() - began > TimeoutMicros) {
            set(sda, true);
            timedOut = true;
        }
}

void PinWire::raiseClock(bool bit)
{
    set(sda, bit);
    delayMicroseconds(HalfPeriodMicros);
    set(scl, true);
    await(scl);
    delayMicroseconds(HalfPeriodMicros);
}

// Sends a byte and its acknowledge, and gives what was on the wire. A 1 leaves SDA to the slave.
uint16_t PinWire::shift(uint16_t nineBits)
{
    for (uint8_t clock = 0; clock < 9; clock++) {
        raiseClock(nineBits & 0x100);
        nineBits = nineBits << 1 | digitalRead(sda);
        set(scl, false);
    }
    return nineBits & 0x1FF;
}

PinWire::Result PinWire::transfer(bool isRead, bool stop)
{
    timedOut = false;
    raiseClock(true);
    await(sda);
    set(sda, false);
    delayMicroseconds(HalfPeriodMicros);
    set(scl, false);

    Result result = shift(target << 2 | isRead << 1 | 1) & 1 ? AddressRefused : Done;
    for (uint8_t i = 0; i < length && result == Done && !timedOut; i++)
        if (isRead)
            buffer[i] = shift(0x1FE | (i + 1 == length)) >> 1;
        else if (shift(buffer[i] << 1 | 1) & 1)
            result = DataRefused;

    if (stop || result != Done) {
        raiseClock(false);
        set(sda, true);
    }
    return timedOut ? TimedOut : result;
}
