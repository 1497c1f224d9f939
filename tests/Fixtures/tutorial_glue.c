/* Works the host side of a tutorial's master, which writes one byte. */
#include <i2c_conform_hdl.h>

conform_status target_transfer(conform_message *messages, size_t count)
{
    (void)count;
    hdl_set("addr", messages->address);
    hdl_set("tx_data", messages->data[0]);
    hdl_wait("done", 0, HDL_FOREVER);

    /* It looks at start once in 125 cycles. */
    hdl_set("start", 1);
    hdl_tick(125);
    hdl_set("start", 0);
    hdl_wait("done", 1, HDL_FOREVER);
    return hdl_get("ack_err") ? CONFORM_NACK : CONFORM_OK;
}
