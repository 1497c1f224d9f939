// The functions of i2c_conform_hdl.h, and those by which the suite begins, runs and ends a case.
#include <strings.h>
#include <unistd.h>

#include <string>

#include "bench.hpp"
#include "i2c_conform_hdl.h"

namespace {

// A master's own dividers keep the lines still for hundreds of cycles, and watching those for repeats would not pay.
constexpr int64_t QUIET_CYCLES = 512;

struct Port {
    const char *name;
    int width;
    bool is_input;
    void *(*storage)(Vm *top);

    uint64_t get(Vm *top) const
    {
        void *at = storage(top);
        return width <= 8 ? *static_cast<uint8_t *>(at) : width <= 16 ? *static_cast<uint16_t *>(at) : width <= 32 ? *static_cast<uint32_t *>(at) : wide(at);
    }

    static uint64_t wide(void *at)
    {
        uint64_t value;
        std::memcpy(&value, at, sizeof value);
        return value;
    }
};

#define HDL_PORT(name, member, width, is_input) {name, width, is_input, [](Vm *top) -> void * { return &top->member; }},
const std::vector<Port> ports = {HDL_PORTS};

Bench bench;
bool is_stale;

[[noreturn]] void refuse_port(const char *name, bool for_setting)
{
    static std::string why;
    why = std::string("the glue ") + (for_setting ? "sets '" : "gets '") + std::string(name ? name : "NULL").substr(0, 80) + "', which is not one of "
        + (for_setting ? "the inputs that it can set:" : "the design's ports:");
    for (const Port &port : ports)
        if (port.is_input || !for_setting)
            why += std::string(" ") + port.name + ",";
    why.back() = '.';
    host_refuse(why.c_str());
}

const Port &find(const char *name, bool for_setting = false)
{
    // Glue passes the same few literals over and over.
    static const Port *recent[256];
    const Port *&port = recent[reinterpret_cast<uintptr_t>(name) % 256];
    if (!name)
        refuse_port(name, for_setting);
    if (!port || std::strcmp(port->name, name) != 0) {
        auto found = std::find_if(ports.begin(), ports.end(), [name](const Port &known) { return std::strcmp(known.name, name) == 0; });
        if (found == ports.end())
            found = std::find_if(ports.begin(), ports.end(), [name](const Port &known) { return strcasecmp(known.name, name) == 0; });
        port = found == ports.end() ? nullptr : &*found;
    }
    if (!port || (for_setting && !port->is_input))
        refuse_port(name, for_setting);
    return *port;
}

void put(const Port &port, uint64_t value)
{
    value &= port.width < 64 ? (uint64_t{1} << port.width) - 1 : ~uint64_t{0};
    is_stale |= port.get(bench.top) != value;
    std::memcpy(port.storage(bench.top), &value, port.width <= 8 ? 1 : port.width <= 16 ? 2 : port.width <= 32 ? 4 : 8);
}

void put_if_named(const char *name, uint64_t value)
{
    if (name)
        put(find(name, true), value);
}

void settle()
{
    if (!bench.top)
        host_refuse("the glue calls an hdl_ function outside a case.");
    if (is_stale) {
        is_stale = false;
        bench.resume();
        bench.touch();
    }
}

// Glue that comes back from one of these sees the time that has passed in it.
template <typename Work> auto running(Work work)
{
    if (!IS_CLOCKED)
        host_refuse("the glue ticks a design that has no clock. Name it in the target file.");
    settle();
    bench.resume();
    auto result = work();
    bench.report();
    return result;
}

int64_t deadline(uint64_t timeout_ns) { return timeout_ns > uint64_t{1} << 48 ? NEVER : bench.now + 1000 * static_cast<int64_t>(timeout_ns); }

template <typename Turn> bool within(uint64_t timeout_ns, Turn turn)
{
    return running([&] { return bench.repeat(deadline(timeout_ns), QUIET_CYCLES, turn); });
}

template <typename Test> bool await(uint64_t timeout_ns, Test holds)
{
    return running([&] { return bench.watch(deadline(timeout_ns), QUIET_CYCLES, holds); }) || holds();
}

bool handshake(const char *own, const char *other, const char *data, uint64_t *value, uint64_t timeout_ns)
{
    hdl_set(own, 1);
    bool is_taken = hdl_wait(other, 1, timeout_ns);
    if (is_taken && data)
        *value = hdl_get(data);
    hdl_tick(is_taken);
    hdl_set(own, 0);
    return is_taken;
}

uint64_t wishbone(const hdl_wishbone *bus, bool is_write, uint64_t address, uint64_t data)
{
    put_if_named(bus->adr, address);
    put_if_named(bus->dat_w, data);
    put_if_named(bus->we, is_write);
    put_if_named(bus->sel, ~uint64_t{0});
    put_if_named(bus->cyc, 1);
    put_if_named(bus->stb, 1);
    bool is_acked = false;
    while (!is_acked) {
        bool is_taken = bus->stall && !hdl_get(bus->stall);
        is_acked = !bus->ack || hdl_get(bus->ack);
        data = is_write ? 0 : hdl_get(bus->dat_r);
        hdl_tick(1);
        put_if_named(is_taken ? bus->stb : nullptr, 0);
    }
    put_if_named(bus->cyc, 0);
    put_if_named(bus->stb, 0);
    put_if_named(bus->we, 0);
    hdl_tick(1);
    return data;
}

uint64_t apb(const hdl_apb *bus, bool is_write, uint64_t address, uint64_t data)
{
    put_if_named(bus->paddr, address);
    put_if_named(bus->pwdata, data);
    put_if_named(bus->pwrite, is_write);
    put_if_named(bus->pstrb, is_write ? ~uint64_t{0} : 0);
    put_if_named(bus->psel, 1);
    hdl_tick(1);
    put_if_named(bus->penable, 1);
    while (bus->pready && !hdl_get(bus->pready))
        hdl_tick(1);
    data = is_write ? 0 : hdl_get(bus->prdata);
    hdl_tick(1);
    put_if_named(bus->psel, 0);
    put_if_named(bus->penable, 0);
    return data;
}

[[noreturn]] void stopped(const char *what, const char *file, int line)
{
    static std::string how;
    const char *name = file ? std::strrchr(file, '/') : nullptr;
    how = std::string(what) + (file && *file ? std::string(" at ") + (name ? name + 1 : file) + ":" + std::to_string(line) : "");
    host_crash(how.c_str());
}

}

void vl_finish(const char *file, int line, const char *) { stopped("ran $finish", file, line); }
void vl_stop(const char *file, int line, const char *) { stopped("failed an assertion, or ran $stop or $fatal,", file, line); }
void vl_fatal(const char *file, int line, const char *, const char *message) { stopped((std::string("could not be simulated: ") + message).c_str(), file, line); }

extern "C" {

void hdl_set(const char *port, uint64_t value) { put(find(port, true), value); }

uint64_t hdl_get(const char *port) { return settle(), find(port).get(bench.top); }

void hdl_tick(uint64_t cycles)
{
    running([cycles] {
        if (cycles > QUIET_CYCLES)
            bench.run_until(bench.now + 2 * HALF_PERIOD * static_cast<int64_t>(std::min<uint64_t>(cycles, 36 * LONGEST_SKIP / (2 * HALF_PERIOD + 1))));
        for (uint64_t i = 0; i < cycles && cycles <= QUIET_CYCLES; i++)
            bench.cycle();
        return 0;
    });
}

void hdl_reset(void)
{
    for (const Port &port : ports)
        if (port.is_input)
            put(port, 0);
    settle();
    bench.resume();
    bench.reset();
}

bool hdl_wait(const char *name, uint64_t value, uint64_t timeout_ns)
{
    const Port &port = find(name);
    if (port.width > 8)
        return await(timeout_ns, [&] { return port.get(bench.top) == value; });
    const uint8_t *level = static_cast<uint8_t *>(port.storage(bench.top));
    return await(timeout_ns, [=] { return *level == value; });
}

bool hdl_wait_until(bool (*condition)(void), uint64_t timeout_ns)
{
    return within(timeout_ns, [=] { return condition() || (bench.cycle(), false); }) || condition();
}

bool hdl_send(const char *valid, const char *ready, uint64_t timeout_ns) { return handshake(valid, ready, nullptr, nullptr, timeout_ns); }

bool hdl_receive(const char *valid, const char *ready, const char *data, uint64_t *value, uint64_t timeout_ns) { return handshake(ready, valid, data, value, timeout_ns); }

void hdl_wishbone_write(const hdl_wishbone *bus, uint64_t address, uint64_t data) { wishbone(bus, true, address, data); }

uint64_t hdl_wishbone_read(const hdl_wishbone *bus, uint64_t address) { return wishbone(bus, false, address, 0); }

bool hdl_wishbone_wait(const hdl_wishbone *bus, uint64_t address, uint64_t mask, uint64_t value, uint64_t timeout_ns)
{
    return within(timeout_ns, [=] { return (hdl_wishbone_read(bus, address) & mask) == value; });
}

void hdl_apb_write(const hdl_apb *bus, uint64_t address, uint64_t data) { apb(bus, true, address, data); }

uint64_t hdl_apb_read(const hdl_apb *bus, uint64_t address) { return apb(bus, false, address, 0); }

bool hdl_apb_wait(const hdl_apb *bus, uint64_t address, uint64_t mask, uint64_t value, uint64_t timeout_ns)
{
    return within(timeout_ns, [=] { return (hdl_apb_read(bus, address) & mask) == value; });
}

// The design may name files, as for $readmemh, relative to its target file.
void hdl_begin_case(const char *folder, const char *dump_path)
{
    static const bool has_moved = chdir(folder) == 0;
    (void)has_moved;
    is_stale = false;
    bench.begin(host_clock([](int64_t time) { settle(), bench.resume(), bench.run_until(bench.now + time); }), dump_path);
    bench.reset();
}

void hdl_run_slave(void) { settle(), bench.resume(), bench.run(); }

void hdl_end_case(void) { bench.end(); }

}
