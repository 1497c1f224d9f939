/* Ready glue for any C++ class shaped like Arduino's Wire. Use it through CONFORM_WIRE, at the end of this file. */
#ifndef I2C_CONFORM_WIRE_H
#define I2C_CONFORM_WIRE_H

#include <Arduino.h>

namespace conform_wire {

/* What endTransmission returns. Any other value is some other error. */
enum end_code { CONFORM_END_OK = 0, CONFORM_END_ADDRESS_NACK = 2, CONFORM_END_DATA_NACK = 3, CONFORM_END_TIMEOUT = 5 };

/*
 * A class with no repeated START has no stop argument. So end and request each have two overloads, and are called with
 * a last argument of 0. That prefers the one that takes an int, which exists only if the class has a stop argument.
 */

template <typename Wire>
auto end(Wire &wire, bool stop, int) -> decltype(wire.endTransmission(stop))
{
    return wire.endTransmission(stop);
}

template <typename Wire>
auto end(Wire &wire, bool, long)
{
    return wire.endTransmission();
}

template <typename Wire>
auto request(Wire &wire, uint8_t address, uint8_t length, uint8_t stop, int)
    -> decltype(wire.requestFrom(address, length, stop))
{
    return wire.requestFrom(address, length, stop);
}

template <typename Wire>
auto request(Wire &wire, uint8_t address, uint8_t length, uint8_t, long)
{
    return wire.requestFrom(address, length);
}

/* requestFrom says only how many bytes came, so every failure of a read is a plain error. */
template <typename Wire>
conform_status read_message(Wire &wire, const conform_message &message, bool stop)
{
    if (message.length > UINT8_MAX)
        return CONFORM_ERROR;

    uint8_t address = static_cast<uint8_t>(message.address);
    uint8_t length = static_cast<uint8_t>(message.length);
    size_t received = static_cast<size_t>(request(wire, address, length, stop, 0));
    if (received != message.length)
        return CONFORM_ERROR;

    for (size_t i = 0; i < message.length; i++)
        message.data[i] = static_cast<uint8_t>(wire.read());
    return CONFORM_OK;
}

template <typename Wire>
conform_status write_message(Wire &wire, const conform_message &message, bool stop)
{
    uint8_t address = static_cast<uint8_t>(message.address);
    wire.beginTransmission(address);
    for (size_t i = 0; i < message.length; i++)
        wire.write(message.data[i]);

    int code = end(wire, stop, 0);
    switch (code) {
    case CONFORM_END_OK:
        return CONFORM_OK;
    case CONFORM_END_ADDRESS_NACK:
    case CONFORM_END_DATA_NACK:
        return CONFORM_NACK;
    case CONFORM_END_TIMEOUT:
        return CONFORM_TIMEOUT;
    default:
        return CONFORM_ERROR;
    }
}

template <typename Wire>
conform_status send(Wire &wire, const conform_message &message, bool stop)
{
    return message.read ? read_message(wire, message, stop) : write_message(wire, message, stop);
}

/* Sends the messages until one fails. Only the last asks for a STOP. */
template <typename Wire>
conform_status transfer(Wire &wire, conform_message *messages, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool is_last = i + 1 == count;
        conform_status status = send(wire, messages[i], is_last);
        if (status != CONFORM_OK)
            return status;
    }
    return CONFORM_OK;
}

} // namespace conform_wire

/* Makes an object the master. Any further arguments are statements that run before its begin(). */
#define CONFORM_WIRE(wire, ...)                                             \
    void target_reset(void)                                                 \
    {                                                                       \
        __VA_ARGS__;                                                        \
        (wire).begin();                                                     \
    }                                                                       \
    conform_status target_transfer(conform_message *messages, size_t count) \
    {                                                                       \
        return conform_wire::transfer(wire, messages, count);               \
    }

#endif
