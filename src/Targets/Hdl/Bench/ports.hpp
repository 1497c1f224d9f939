// The ports of the design that glue can reach, found by name.
#pragma once

#include <strings.h>

#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

#include "host.h"

namespace {

// Verilator keeps a port in the smallest integer that holds it. Of a port wider than 64 bits, these reach the low 64.
struct Port {
    const char *name;
    int width;
    bool is_input;
    void *(*storage)(Vm *top);

    uint64_t mask() const
    {
        return width < 64 ? (uint64_t{1} << width) - 1 : UINT64_MAX;
    }

    uint64_t read(Vm *top) const
    {
        if (width <= 8)
            return load<uint8_t>(top);
        if (width <= 16)
            return load<uint16_t>(top);
        if (width <= 32)
            return load<uint32_t>(top);
        return load<uint64_t>(top);
    }

    void write(Vm *top, uint64_t value) const
    {
        if (width <= 8)
            store<uint8_t>(top, value);
        else if (width <= 16)
            store<uint16_t>(top, value);
        else if (width <= 32)
            store<uint32_t>(top, value);
        else
            store<uint64_t>(top, value);
    }

    template <typename Integer>
    Integer load(Vm *top) const
    {
        Integer value;
        std::memcpy(&value, storage(top), sizeof value);
        return value;
    }

    template <typename Integer>
    void store(Vm *top, Integer value) const
    {
        std::memcpy(storage(top), &value, sizeof value);
    }
};

// HDL_PORTS is a use of HDL_PORT for each port.
#define HDL_PORT(name, member, width, is_input)     \
    {name, width, is_input, [](Vm *top) -> void * { \
         return &top->member;                       \
     }},
const std::vector<Port> ports = {HDL_PORTS};

enum class Access { GET, SET };

bool allows(const Port &port, Access access)
{
    return access == Access::GET || port.is_input;
}

[[noreturn]] void refuse_port(const char *name, Access access)
{
    constexpr size_t LONGEST_QUOTE = 80;
    const char *verb = access == Access::SET ? "sets" : "gets";
    const char *choices = access == Access::SET ? "the inputs that it can set" : "the design's ports";

    // These are static because host_refuse jumps past destructors.
    static std::string quoted;
    static std::string why;
    quoted = std::string(name ? name : "NULL").substr(0, LONGEST_QUOTE);
    why = std::string("the glue ") + verb + " '" + quoted + "', which is not one of " + choices + ":";
    for (const Port &port : ports) {
        if (allows(port, access))
            why += std::string(" ") + port.name + ",";
    }
    why.back() = '.';
    host_refuse(why.c_str());
}

// VHDL's names have no case, so one that differs only in case will do if none is exact.
const Port *search_ports(const char *name)
{
    for (const Port &port : ports) {
        if (std::strcmp(port.name, name) == 0)
            return &port;
    }
    for (const Port &port : ports) {
        if (strcasecmp(port.name, name) == 0)
            return &port;
    }
    return nullptr;
}

// Ends the run if there is no such port.
const Port &find_port(const char *name, Access access)
{
    if (!name)
        refuse_port(name, access);

    // Glue passes the same few literals over and over, so the address of a name is a good guess at its port.
    constexpr size_t GUESS_COUNT = 256;
    static const Port *guesses[GUESS_COUNT];
    const Port *&port = guesses[reinterpret_cast<uintptr_t>(name) % GUESS_COUNT];
    if (!port || std::strcmp(port->name, name) != 0)
        port = search_ports(name);

    if (!port || !allows(*port, access))
        refuse_port(name, access);
    return *port;
}

} // namespace
