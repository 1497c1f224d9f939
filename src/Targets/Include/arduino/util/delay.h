/* avr-libc's busy waits. */
#include <i2c_conform.h>

#define _delay_us(us) conform_delay_ns((uint64_t)((us) * 1e3))
#define _delay_ms(ms) conform_delay_ns((uint64_t)((ms) * 1e6))
