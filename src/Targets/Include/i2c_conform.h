/* The interface between i2c-conform and a master or slave written in C or C++. */
#ifndef I2C_CONFORM_H
#define I2C_CONFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The suite finds a target's functions even if it is built with -fvisibility=hidden. */
#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif

typedef enum { CONFORM_SCL, CONFORM_SDA } conform_line;
typedef enum { CONFORM_LOW, CONFORM_RELEASE, CONFORM_HIGH } conform_level;

/* Any other value, such as a negative errno, counts as CONFORM_ERROR. */
typedef enum { CONFORM_OK, CONFORM_NACK, CONFORM_LOST, CONFORM_TIMEOUT, CONFORM_ERROR } conform_status;

typedef struct {
    uint16_t address; /* Without the R/W bit. */
    bool ten_bit;
    bool read;
    size_t length;
    uint8_t *data; /* The bytes to write, or the buffer to read into. */
} conform_message;

/* Given by the suite. Simulated time passes only inside these calls, and each takes the target's call_cost. */
void conform_drive(conform_line line, conform_level level);
bool conform_read(conform_line line); /* True if the line is high. */
void conform_delay_ns(uint64_t ns);
uint64_t conform_now_ns(void);

/* For a slave that is called on edges: target_timer is called once, this long from now. Zero stops the timer. */
void conform_set_timer_ns(uint64_t ns);

/* Given by every target. It is called once, at the start of each case. */
void target_reset(void);

/* A master then gives one of three sets. If it has several, the first is used. */

/* Messages. One call is one transaction: the messages joined by repeated STARTs, then a STOP. */
conform_status target_transfer(conform_message *messages, size_t count);

/* Bytes. The suite supplies the message loop, and calls target_byte_stop after any failure but CONFORM_LOST. */
conform_status target_byte_start(void);
conform_status target_byte_restart(void); /* Optional: target_byte_start stands in for it. */
conform_status target_byte_write(uint8_t value);
conform_status target_byte_read(bool acknowledge, uint8_t *value);
conform_status target_byte_stop(void);

/* Registers behind a one-byte pointer. An access sets the pointer to first, and then moves the data. */
conform_status target_register_write(uint16_t address, uint8_t first, const uint8_t *data, size_t length);
conform_status target_register_read(uint16_t address, uint8_t first, uint8_t *data, size_t length);

/* A slave gives one of these three sets instead. */

/* Edges. Each is given with the levels just after it, whoever made it. Any that come during a call are queued. */
void target_edge(conform_line line, bool scl, bool sda);
void target_timer(void); /* Optional. */

/* Polling. It is called again and again, and need never return. */
void target_poll(void);

/* Bytes, above a conforming peripheral. True acknowledges. Time spent in conform_delay_ns stretches the clock. */
bool target_addressed(uint16_t address, bool read); /* It is given every address. */
bool target_received(uint8_t value);
uint8_t target_requested(void);
void target_started(void); /* Optional: any START or repeated START. */
void target_stopped(void); /* Optional: any STOP. */

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
