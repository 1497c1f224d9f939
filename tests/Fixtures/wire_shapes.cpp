// The example library, in the shape that some others have. It derives from TwoWire, has no stop arguments, and uses
// more of the Arduino core.
#include <Wire.h>
#include <i2c_conform_wire.h>
#include <util/atomic.h>
#include <util/delay.h>

#include "PinWire.h"

class OtherWire : public TwoWire {
public:
    void setPins(byte sda, byte scl)
    {
        inner = new PinWire(sda, scl);
    }

    void begin()
    {
        ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
        {
            inner->begin();
        }
    }

    void beginTransmission(int address)
    {
        inner->beginTransmission(address);
    }

    uint8_t endTransmission()
    {
        return inner->endTransmission();
    }

    uint8_t requestFrom(int address, int count)
    {
        Serial.println(F("reading"));
        _delay_us(0.5);
        return inner->requestFrom(address, min(count, BUFFER_LENGTH));
    }

    size_t write(uint8_t value) override
    {
        return inner->write(value);
    }

    int read() override
    {
        return inner->read();
    }

private:
    PinWire *inner = nullptr;
};

static OtherWire wire;

CONFORM_WIRE(wire, wire.setPins(A4, A5))
