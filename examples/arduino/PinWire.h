// A software I2C master on any two pins, with the interface of Wire.
#pragma once

#include <Arduino.h>

class PinWire : public Stream {
public:
    PinWire(uint8_t sdaPin, uint8_t sclPin) : sda(sdaPin), scl(sclPin) {}

    void begin();
    void beginTransmission(uint8_t address);
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(uint8_t address, uint8_t count, uint8_t stop = true);

    size_t write(uint8_t value) override;
    int available() override { return length - position; }
    int peek() override { return available() ? buffer[position] : -1; }
    int read() override { return available() ? buffer[position++] : -1; }

private:
    enum Result : uint8_t { Done = 0, AddressRefused = 2, DataRefused = 3, TimedOut = 5 };

    const uint8_t sda, scl;
    uint8_t target = 0, buffer[32] = {}, length = 0, position = 0;
    bool timedOut = false;

    void set(uint8_t pin, bool high);
    void await(uint8_t pin);
    void raiseClock(bool bit);
    uint16_t shift(uint16_t nineBits);
    Result transfer(bool isRead, bool stop);
};
