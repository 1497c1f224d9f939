/* Firmware that stands in for a 24C02, above a peripheral that handles the bits. */
#include <string.h>

#include "i2c_conform.h"

#define ADDRESS 0x50
#define PAGE_LENGTH 8
#define WRITE_CYCLE_NS 3000000

static uint8_t memory[256];
static uint8_t pointer;     /* The cell that is read or written next. */
static bool has_pointer;    /* The first byte of a write sets the pointer, and the rest are data. */
static bool is_dirty;       /* Data has come, so the STOP begins a write cycle. */
static uint64_t busy_until; /* During a write cycle the part ignores its address. */

/* A write wraps round at the end of its page. */
static uint8_t next_in_page(uint8_t cell)
{
    uint8_t page_start = cell - cell % PAGE_LENGTH;
    return page_start + (cell + 1) % PAGE_LENGTH;
}

void target_reset(void)
{
    memset(memory, 0xFF, sizeof memory);
}

bool target_addressed(uint16_t address, bool read)
{
    has_pointer = read;
    return address == ADDRESS && conform_now_ns() >= busy_until;
}

bool target_received(uint8_t value)
{
    if (has_pointer) {
        memory[pointer] = value;
        pointer = next_in_page(pointer);
        is_dirty = true;
    } else {
        pointer = value;
        has_pointer = true;
    }
    return true;
}

uint8_t target_requested(void)
{
    /* Fetching a byte takes a while, and the peripheral stretches the clock. */
    conform_delay_ns(20000);
    uint8_t value = memory[pointer];
    pointer++;
    return value;
}

void target_stopped(void)
{
    if (is_dirty)
        busy_until = conform_now_ns() + WRITE_CYCLE_NS;
    is_dirty = false;
}
