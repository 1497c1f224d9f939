/* Ready glue for any C++ class shaped like Arduino's Wire. */
#ifndef I2C_CONFORM_WIRE_H
#define I2C_CONFORM_WIRE_H

#include <Arduino.h>

namespace conform_wire {

/* The first of each pair is used if the class has it. A class without a stop argument has no repeated START. */
template <typename Wire> auto end(Wire &wire, bool stop, int) -> decltype(wire.endTransmission(stop)) { return wire.endTransmission(stop); }
template <typename Wire> auto end(Wire &wire, bool, long) { return wire.endTransmission(); }
template <typename Wire> auto request(Wire &wire, uint8_t address, uint8_t length, uint8_t stop, int) -> decltype(wire.requestFrom(address, length, stop)) { return wire.requestFrom(address, length, stop); }
template <typename Wire> auto request(Wire &wire, uint8_t address, uint8_t length, uint8_t, long) { return wire.requestFrom(address, length); }

template <typename Wire> conform_status send(Wire &wire, const conform_message &message, bool stop)
{
    uint8_t address = static_cast<uint8_t>(message.address);
    if (message.read) {
        if (message.length > 255 || static_cast<size_t>(request(wire, address, static_cast<uint8_t>(message.length), stop, 0)) != message.length)
            return CONFORM_ERROR;
        for (size_t i = 0; i < message.length; i++)
            message.data[i] = static_cast<uint8_t>(wire.read());
        return CONFORM_OK;
    }
    wire.beginTransmission(address);
    for (size_t i = 0; i < message.length; i++)
        wire.write(message.data[i]);
    int code = end(wire, stop, 0);
    return code == 0 ? CONFORM_OK : code == 2 || code == 3 ? CONFORM_NACK : code == 5 ? CONFORM_TIMEOUT : CONFORM_ERROR;
}

template <typename Wire> conform_status transfer(Wire &wire, conform_message *messages, size_t count)
{
    conform_status status = CONFORM_OK;
    for (size_t i = 0; i < count && status == CONFORM_OK; i++)
        status = send(wire, messages[i], i + 1 == count);
    return status;
}

}

/* Makes an object the master. Any further arguments are statements that run before its begin(). */
#define CONFORM_WIRE(wire, ...)                                                                                            \
    void target_reset(void) { __VA_ARGS__; (wire).begin(); }                                                               \
    conform_status target_transfer(conform_message *messages, size_t count) { return conform_wire::transfer(wire, messages, count); }

#endif
