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
    int available() override;
    int peek() override;
    int read() override;

private:
    // These are the values that Wire's endTransmission gives.
    enum Result : uint8_t { Done = 0, AddressRefused = 2, DataRefused = 3, TimedOut = 5 };

    const uint8_t sda;
    const uint8_t scl;
    uint8_t slaveAddress = 0;
    uint8_t buffer[32] = {};
    uint8_t length = 0;   // How many bytes the buffer holds.
    uint8_t position = 0; // Which of them read() gives next.
    bool timedOut = false;

    void set(uint8_t pin, bool high);
    void await(uint8_t pin);
    void raiseClock(bool bit);
    bool clockBit(bool bit);
    bool sendByte(uint8_t value);
    uint8_t receiveByte(bool acknowledge);
    void startCondition();
    void stopCondition();
    Result transferBytes(bool isRead);
    Result transfer(bool isRead, bool stop);
};
