// The functions of i2c_conform_hdl.h by which glue sets ports, runs the clock and waits.
#pragma once

#include "bench.hpp"
#include "i2c_conform_hdl.h"
#include "ports.hpp"

namespace {

// A master's own dividers keep the lines still for hundreds of cycles, and watching those for repeats would not pay.
constexpr int64_t QUIET_CYCLES = 512;

// Inputs that glue sets in a row reach the design together, when it next reads a port or runs the clock.
bool has_pending_inputs;

void set_input(const Port &port, uint64_t value)
{
    value &= port.mask();
    if (port.read(bench.top) != value)
        has_pending_inputs = true;
    port.write(bench.top, value);
}

void apply_pending_inputs()
{
    if (!bench.top)
        host_refuse("the glue calls an hdl_ function outside a case.");
    if (!has_pending_inputs)
        return;
    has_pending_inputs = false;
    bench.catch_up();
    bench.apply_inputs();
}

// Brings the design up to date with the glue and the bus, as it must be before any time passes in it.
void prepare_to_run()
{
    apply_pending_inputs();
    bench.catch_up();
}

// The caller ends with bench.report(), so that glue sees the time that has passed.
void prepare_to_tick()
{
    if (!IS_CLOCKED)
        host_refuse("the glue ticks a design that has no clock. Name it in the target file.");
    prepare_to_run();
}

int64_t deadline_after(uint64_t timeout_ns)
{
    // This is about three days. Much more would overflow as picoseconds.
    constexpr uint64_t LONGEST_TIMEOUT_NS = uint64_t{1} << 48;
    if (timeout_ns > LONGEST_TIMEOUT_NS)
        return NEVER;
    return bench.now + 1000 * static_cast<int64_t>(timeout_ns);
}

// Makes attempts, each of which runs the clock, until one gives true. Gives false after the time-out.
template <typename Attempt>
bool succeeds_within(uint64_t timeout_ns, Attempt attempt)
{
    prepare_to_tick();
    bool has_succeeded = bench.keep_trying(deadline_after(timeout_ns), QUIET_CYCLES, attempt);
    bench.report();
    return has_succeeded;
}

// Runs the clock until a condition holds. Gives false after the time-out.
template <typename Condition>
bool holds_within(uint64_t timeout_ns, Condition holds)
{
    prepare_to_tick();
    bool has_held = bench.wait_for(deadline_after(timeout_ns), QUIET_CYCLES, holds);
    bench.report();
    return has_held || holds();
}

// One valid/ready transfer from either side: raises the glue's own signal until the design answers with the other.
bool handshake(const char *own, const char *other, const char *data, uint64_t *value, uint64_t timeout_ns)
{
    hdl_set(own, 1);
    bool is_answered = hdl_wait(other, 1, timeout_ns);
    if (is_answered && data)
        *value = hdl_get(data);
    hdl_tick(is_answered ? 1 : 0);
    hdl_set(own, 0);
    return is_answered;
}

} // namespace

void hdl_set(const char *port, uint64_t value)
{
    set_input(find_port(port, Access::SET), value);
}

uint64_t hdl_get(const char *port)
{
    apply_pending_inputs();
    return find_port(port, Access::GET).read(bench.top);
}

void hdl_tick(uint64_t cycles)
{
    // A longer run is cut to an hour, so that time cannot overflow. The 1 is for a design with no clock.
    constexpr int64_t HOUR = 3'600'000'000'000'000;
    constexpr uint64_t MOST_CYCLES = HOUR / (PERIOD + 1);

    prepare_to_tick();
    if (cycles <= QUIET_CYCLES)
        bench.run_cycles(cycles);
    else
        bench.run_until(bench.now + PERIOD * static_cast<int64_t>(std::min(cycles, MOST_CYCLES)));
    bench.report();
}

void hdl_reset(void)
{
    for (const Port &port : ports) {
        if (port.is_input)
            set_input(port, 0);
    }
    prepare_to_run();
    bench.reset();
}

bool hdl_wait(const char *name, uint64_t value, uint64_t timeout_ns)
{
    const Port &port = find_port(name, Access::GET);
    if (port.width > 8)
        return holds_within(timeout_ns, [&] { return port.read(bench.top) == value; });

    // Most waits are for a flag, and the test is made in the hottest loop, so a narrow port is read directly.
    const uint8_t *level = static_cast<uint8_t *>(port.storage(bench.top));
    return holds_within(timeout_ns, [=] { return *level == value; });
}

bool hdl_wait_until(bool (*condition)(void), uint64_t timeout_ns)
{
    bool has_held = succeeds_within(timeout_ns, [=] {
        if (condition())
            return true;
        bench.run_cycle();
        return false;
    });
    return has_held || condition();
}

bool hdl_send(const char *valid, const char *ready, uint64_t timeout_ns)
{
    return handshake(valid, ready, /*data=*/nullptr, /*value=*/nullptr, timeout_ns);
}

bool hdl_receive(const char *valid, const char *ready, const char *data, uint64_t *value, uint64_t timeout_ns)
{
    return handshake(ready, valid, data, value, timeout_ns);
}
