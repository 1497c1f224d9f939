/* Works the core's command port. */
#include <i2c_conform_hdl.h>

enum { START, WRITE, READ, STOP };

static conform_status run(int command)
{
    hdl_set("command", command);
    hdl_send("valid", "ready", HDL_FOREVER);
    hdl_wait("ready", 1, HDL_FOREVER);
    return hdl_get("timed_out") ? CONFORM_TIMEOUT : command == WRITE && hdl_get("nack") ? CONFORM_NACK : CONFORM_OK;
}

conform_status target_byte_start(void) { return run(START); }
conform_status target_byte_stop(void) { return run(STOP); }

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
