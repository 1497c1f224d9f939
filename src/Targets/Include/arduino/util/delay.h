/* avr-libc's busy waits. */
#include <i2c_conform.h>

#define _delay_us(us) conform_delay_ns((uint64_t)(1e3 * (us)))
#define _delay_ms(ms) conform_delay_ns((uint64_t)(1e6 * (ms)))
