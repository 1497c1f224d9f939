// The core behind one Wishbone register, with pads as out and active-low enable.
// A write gives {ack, command, data}. A read gives {timed_out, nack, ready, data}.
module i2c_wishbone #(
    parameter CLK_HZ = 25_000_000,
    parameter SCL_HZ = 400_000
) (
    input  wire        wb_clk_i,
    input  wire        wb_rst_i,
    input  wire        wb_cyc_i,
    input  wire        wb_stb_i,
    input  wire        wb_we_i,
    input  wire [10:0] wb_dat_i,
    output wire [10:0] wb_dat_o,
    output reg         wb_ack_o,

    input  wire        scl_i,
    output wire        scl_o,
    output wire        scl_oen,
    input  wire        sda_i,
    output wire        sda_o,
    output wire        sda_oen
);
    wire is_asked = wb_cyc_i && wb_stb_i && !wb_ack_o;
    wire scl_pull;
    wire sda_pull;

    always @(posedge wb_clk_i)
        wb_ack_o <= is_asked && !wb_rst_i;

    // An open-drain pad only ever drives a 0.
    assign scl_o = 1'b0;
    assign scl_oen = !scl_pull;
`ifdef PUSH_PULL
    assign sda_o = !sda_pull;
    assign sda_oen = 1'b0;
`else
    assign sda_o = 1'b0;
    assign sda_oen = !sda_pull;
`endif

    i2c_master #(.CLK_HZ(CLK_HZ), .SCL_HZ(SCL_HZ)) core (
        .clk(wb_clk_i),
        .rst_n(!wb_rst_i),
        .valid(is_asked && wb_we_i),
        .ack_in(wb_dat_i[10]),
        .command(wb_dat_i[9:8]),
        .data_in(wb_dat_i[7:0]),
        .timed_out(wb_dat_o[10]),
        .nack(wb_dat_o[9]),
        .ready(wb_dat_o[8]),
        .data_out(wb_dat_o[7:0]),
        .scl_in(scl_i),
        .scl_pull(scl_pull),
        .sda_in(sda_i),
        .sda_pull(sda_pull)
    );
endmodule
