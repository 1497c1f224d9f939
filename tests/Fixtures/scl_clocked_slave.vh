`define SCL_BIT 3
