#include <i2c_conform_wire.h>

#include "PinWire.h"

static PinWire wire(SDA, SCL);

CONFORM_WIRE(wire)
