/* Firmware that stands in for a 24C02, above a peripheral that handles the bits. */
#include <string.h>

#include "i2c_conform.h"

#define ADDRESS 0x50
#define PAGE 8
#define WRITE_CYCLE_NS 3000000

static uint8_t memory[256], counter;
static bool has_pointer, is_dirty;
static uint64_t busy_until;

void target_reset(void) { memset(memory, 0xFF, sizeof memory); }

bool target_addressed(uint16_t address, bool read)
{
    has_pointer = read;
    return address == ADDRESS && conform_now_ns() >= busy_until;
}

bool target_received(uint8_t value)
{
    if (has_pointer) {
        memory[counter] = value;
        counter = (counter & ~(PAGE - 1)) | ((counter + 1) & (PAGE - 1));
        is_dirty = true;
    } else {
        counter = value;
    }
    has_pointer = true;
    return true;
}

uint8_t target_requested(void)
{
    /* Fetching a byte takes a while, and the peripheral stretches the clock. */
    conform_delay_ns(20000);
    return memory[counter++];
}

void target_stopped(void)
{
    if (is_dirty)
        busy_until = conform_now_ns() + WRITE_CYCLE_NS;
    is_dirty = false;
}
