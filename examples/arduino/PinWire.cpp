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
    slaveAddress = address;
    length = 0;
    position = 0;
}

size_t PinWire::write(uint8_t value)
{
    if (length == sizeof buffer)
        return 0;
    buffer[length] = value;
    length++;
    return 1;
}

uint8_t PinWire::endTransmission(bool stop)
{
    return transfer(/*isRead=*/false, stop);
}

uint8_t PinWire::requestFrom(uint8_t address, uint8_t count, uint8_t stop)
{
    beginTransmission(address);
    length = min(count, sizeof buffer);
    Result result = transfer(/*isRead=*/true, stop);
    if (result != Done)
        length = 0;
    return length;
}

int PinWire::available()
{
    return length - position;
}

int PinWire::peek()
{
    return available() ? buffer[position] : -1;
}

int PinWire::read()
{
    int value = peek();
    if (value >= 0)
        position++;
    return value;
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

// Waits for a line to rise. On a time-out it lets go of the bus.
void PinWire::await(uint8_t pin)
{
    unsigned long began = micros();
    while (!timedOut && !digitalRead(pin)) {
        if (micros() - began > TimeoutMicros) {
            set(sda, true);
            timedOut = true;
        }
    }
}

// A low phase with SDA at this level, and then a high phase that counts from when SCL really rises.
void PinWire::raiseClock(bool bit)
{
    set(sda, bit);
    delayMicroseconds(HalfPeriodMicros);
    set(scl, true);
    await(scl);
    delayMicroseconds(HalfPeriodMicros);
}

// Sends a bit, and gives what was on the wire. A 1 leaves SDA to the slave.
bool PinWire::clockBit(bool bit)
{
    raiseClock(bit);
    bool seen = digitalRead(sda);
    set(scl, false);
    return seen;
}

// Gives whether the slave acknowledged.
bool PinWire::sendByte(uint8_t value)
{
    for (uint8_t mask = 0x80; mask != 0; mask >>= 1)
        clockBit(value & mask);
    return !clockBit(true);
}

uint8_t PinWire::receiveByte(bool acknowledge)
{
    uint8_t value = 0;
    for (uint8_t i = 0; i < 8; i++) {
        bool seen = clockBit(true);
        value = (value << 1) | seen;
    }
    clockBit(!acknowledge);
    return value;
}

// It begins by letting both lines rise, so it serves as a repeated START too.
void PinWire::startCondition()
{
    raiseClock(true);
    await(sda);
    set(sda, false);
    delayMicroseconds(HalfPeriodMicros);
    set(scl, false);
}

void PinWire::stopCondition()
{
    raiseClock(false);
    set(sda, true);
}

PinWire::Result PinWire::transferBytes(bool isRead)
{
    bool isAcknowledged = sendByte((slaveAddress << 1) | isRead);
    if (!isAcknowledged)
        return AddressRefused;

    for (uint8_t i = 0; i < length && !timedOut; i++) {
        if (isRead)
            buffer[i] = receiveByte(/*acknowledge=*/i + 1 < length);
        else
            isAcknowledged = sendByte(buffer[i]);
        if (!isAcknowledged)
            return DataRefused;
    }
    return Done;
}

PinWire::Result PinWire::transfer(bool isRead, bool stop)
{
    timedOut = false;
    startCondition();
    Result result = transferBytes(isRead);
    if (stop || result != Done)
        stopCondition();
    return timedOut ? TimedOut : result;
}
