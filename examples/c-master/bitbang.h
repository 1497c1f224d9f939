/* A bit-banged I2C master for Standard and Fast mode. */
#ifndef BITBANG_H
#define BITBANG_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { I2C_OK, I2C_NACK, I2C_TIMEOUT } i2c_result;

i2c_result i2c_start(void);
i2c_result i2c_restart(void);
i2c_result i2c_write(uint8_t value);
i2c_result i2c_read(bool acknowledge, uint8_t *value);
i2c_result i2c_stop(void);

/* What a board provides. Setting a pin high lets go of it. */
void board_set_scl(bool high);
void board_set_sda(bool high);
bool board_scl(void);
bool board_sda(void);
void board_delay_ns(uint32_t ns);

#endif
