// The example core behind APB with a wait state. Its pins are two bits of an inout vector.
module apb_master (
    input  logic        pclk,
    input  logic        presetn,
    input  logic        psel,
    input  logic        penable,
    input  logic        pwrite,
    input  logic [3:0]  paddr,
    input  logic [31:0] pwdata,
    output logic [31:0] prdata,
    output logic        pready,
    inout  wire  [2:0]  pads
);
    localparam COMMAND_REGISTER = 4;

    logic scl_pull;
    logic sda_pull;

    assign pads[0] = scl_pull ? 1'b0 : 1'bz;
    assign pads[2] = sda_pull ? 1'b0 : 1'bz;
    assign prdata[31:11] = 0;

    always_ff @(posedge pclk)
        pready <= psel && penable && !pready;

    i2c_master #(.CLK_HZ(2_000_000)) core (
        .clk(pclk),
        .rst_n(presetn),
        .valid(pready && pwrite && paddr == COMMAND_REGISTER),
        .ack_in(pwdata[10]),
        .command(pwdata[9:8]),
        .data_in(pwdata[7:0]),
        .timed_out(prdata[10]),
        .nack(prdata[9]),
        .ready(prdata[8]),
        .data_out(prdata[7:0]),
        .scl_in(pads[0]),
        .sda_in(pads[2]),
        .*
    );
endmodule
