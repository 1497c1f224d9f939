// The functions of i2c_conform_hdl.h by which glue reaches a design's registers over Wishbone or APB.
#pragma once

#include "helpers.hpp"

namespace {

constexpr uint64_t ALL_BYTE_LANES = UINT64_MAX;

// A port that the design lacks has no name.
void set_if_present(const char *name, uint64_t value)
{
    if (name)
        set_input(find_port(name, Access::SET), value);
}

// One Wishbone cycle, and an idle clock after it. Gives what was read.
uint64_t wishbone_access(const hdl_wishbone *bus, bool is_write, uint64_t address, uint64_t written)
{
    set_if_present(bus->adr, address);
    set_if_present(bus->dat_w, written);
    set_if_present(bus->we, is_write);
    set_if_present(bus->sel, ALL_BYTE_LANES);
    set_if_present(bus->cyc, 1);
    set_if_present(bus->stb, 1);

    uint64_t read = 0;
    bool is_acknowledged = false;
    while (!is_acknowledged) {
        // On a pipelined bus the strobe ends once the request is taken, and does not wait for the acknowledge.
        bool is_taken = bus->stall && !hdl_get(bus->stall);
        is_acknowledged = !bus->ack || hdl_get(bus->ack);
        if (!is_write)
            read = hdl_get(bus->dat_r);
        hdl_tick(1);
        if (is_taken)
            set_if_present(bus->stb, 0);
    }

    set_if_present(bus->cyc, 0);
    set_if_present(bus->stb, 0);
    set_if_present(bus->we, 0);
    hdl_tick(1);
    return read;
}

// One APB transfer: a setup clock, and then access clocks until the design is ready. Gives what was read.
uint64_t apb_access(const hdl_apb *bus, bool is_write, uint64_t address, uint64_t written)
{
    set_if_present(bus->paddr, address);
    set_if_present(bus->pwdata, written);
    set_if_present(bus->pwrite, is_write);
    set_if_present(bus->pstrb, is_write ? ALL_BYTE_LANES : 0);
    set_if_present(bus->psel, 1);
    hdl_tick(1);

    set_if_present(bus->penable, 1);
    while (bus->pready && !hdl_get(bus->pready))
        hdl_tick(1);
    uint64_t read = is_write ? 0 : hdl_get(bus->prdata);
    hdl_tick(1);

    set_if_present(bus->psel, 0);
    set_if_present(bus->penable, 0);
    return read;
}

} // namespace

void hdl_wishbone_write(const hdl_wishbone *bus, uint64_t address, uint64_t data)
{
    wishbone_access(bus, /*is_write=*/true, address, data);
}

uint64_t hdl_wishbone_read(const hdl_wishbone *bus, uint64_t address)
{
    return wishbone_access(bus, /*is_write=*/false, address, 0);
}

bool hdl_wishbone_wait(const hdl_wishbone *bus, uint64_t address, uint64_t mask, uint64_t value, uint64_t timeout_ns)
{
    return succeeds_within(timeout_ns, [=] { return (hdl_wishbone_read(bus, address) & mask) == value; });
}

void hdl_apb_write(const hdl_apb *bus, uint64_t address, uint64_t data)
{
    apb_access(bus, /*is_write=*/true, address, data);
}

uint64_t hdl_apb_read(const hdl_apb *bus, uint64_t address)
{
    return apb_access(bus, /*is_write=*/false, address, 0);
}

bool hdl_apb_wait(const hdl_apb *bus, uint64_t address, uint64_t mask, uint64_t value, uint64_t timeout_ns)
{
    return succeeds_within(timeout_ns, [=] { return (hdl_apb_read(bus, address) & mask) == value; });
}
