/* Some libraries derive from TwoWire, so that they can stand in for Wire. There is no hardware behind this one. */
#ifndef TwoWire_h
#define TwoWire_h

#include <Arduino.h>

#define BUFFER_LENGTH 32

class TwoWire : public Stream {
public:
    size_t write(uint8_t) override
    {
        return 0;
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

    using Print::write;
};

#endif
