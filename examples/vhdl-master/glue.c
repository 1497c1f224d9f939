/* Works the core's command port. */
#include <i2c_conform_hdl.h>

/* The values of the port "command". */
enum { START, WRITE, READ, STOP };

/* Gives the core a command, and waits until it has been carried out. */
static conform_status run(int command)
{
    hdl_set("command", command);
    hdl_send("go", "ready", HDL_FOREVER);
    hdl_wait("ready", 1, HDL_FOREVER);

    bool is_refused = command == WRITE && hdl_get("nack");
    return is_refused ? CONFORM_NACK : CONFORM_OK;
}

conform_status target_byte_start(void)
{
    return run(START);
}

conform_status target_byte_stop(void)
{
    return run(STOP);
}

conform_status target_byte_write(uint8_t value)
{
    hdl_set("data_in", value);
    return run(WRITE);
}

conform_status target_byte_read(bool acknowledge, uint8_t *value)
{
    hdl_set("ack_in", acknowledge);
    conform_status status = run(READ);
    *value = hdl_get("data_out");
    return status;
}
