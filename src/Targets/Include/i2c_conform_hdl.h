/*
 * For glue that works the host side of an HDL design. The design's clock runs inside these calls, and inside those of
 * i2c_conform.h.
 */
#ifndef I2C_CONFORM_HDL_H
#define I2C_CONFORM_HDL_H

#include "i2c_conform.h"

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif

/* A time-out that never comes. */
#define HDL_FOREVER UINT64_MAX

/* Ports, by name. An input keeps its value, which starts as 0. Of a wider port, these reach the low 64 bits. */
void hdl_set(const char *port, uint64_t value);
uint64_t hdl_get(const char *port);

/* Each cycle is a rising edge of the clock and then a falling one. */
void hdl_tick(uint64_t cycles);

/* Sets the inputs to 0, and resets the design as at the start of a case. */
void hdl_reset(void);

/* These tick until they are satisfied, or give false after the time-out. A condition must depend on the ports alone. */
bool hdl_wait(const char *port, uint64_t value, uint64_t timeout_ns);
bool hdl_wait_until(bool (*condition)(void), uint64_t timeout_ns);

/* One valid/ready transfer. Set the payload before hdl_send. */
bool hdl_send(const char *valid, const char *ready, uint64_t timeout_ns);
bool hdl_receive(const char *valid, const char *ready, const char *data, uint64_t *value, uint64_t timeout_ns);

/* The names of a design's Wishbone ports. One that it lacks is NULL. */
typedef struct {
    const char *cyc;
    const char *stb;
    const char *we;
    const char *adr;
    const char *dat_w; /* Data into the design. */
    const char *dat_r; /* Data out of it. */
    const char *ack;
    const char *sel;
    const char *stall; /* With this port, the bus is pipelined. */
} hdl_wishbone;

/* The names of a design's APB ports. One that it lacks is NULL. */
typedef struct {
    const char *psel;
    const char *penable;
    const char *pwrite;
    const char *paddr;
    const char *pwdata;
    const char *prdata;
    const char *pready;
    const char *pstrb;
} hdl_apb;

/* Accesses to a register. A wait reads it until its masked bits have a value, or gives false after the time-out. */
void hdl_wishbone_write(const hdl_wishbone *bus, uint64_t address, uint64_t data);
uint64_t hdl_wishbone_read(const hdl_wishbone *bus, uint64_t address);
bool hdl_wishbone_wait(const hdl_wishbone *bus, uint64_t address, uint64_t mask, uint64_t value, uint64_t timeout_ns);

void hdl_apb_write(const hdl_apb *bus, uint64_t address, uint64_t data);
uint64_t hdl_apb_read(const hdl_apb *bus, uint64_t address);
bool hdl_apb_wait(const hdl_apb *bus, uint64_t address, uint64_t mask, uint64_t value, uint64_t timeout_ns);

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
