// One register at 0x2A, clocked by the lines themselves. Its pins are bits of vectors, and it has what older code has:
// an include, a delay, a width mismatch, and a name that SystemVerilog has since taken.
`include "scl_clocked_slave.vh"

module tt_slave #(parameter ADDRESS = 0) (
    input  [7:0] ui_in,
    input  [7:0] uio_in,
    output [7:0] uio_out,
    output [7:0] uio_oe,
    input        ena
);
    wire rst_n = ui_in[7] & ena, scl = uio_in[`SCL_BIT], sda = uio_in[2];
    reg starts, starts_seen, bit, is_first, is_mine, is_read, pulls;
    reg [3:0] count;
    reg [7:0] shift, latch;

    assign uio_out = 0;
    assign uio_oe = pulls << 2;

    always @(negedge sda or negedge rst_n) if (!rst_n) starts <= 0; else if (scl) starts <= !starts_seen;
    always @(posedge scl) bit <= #1 sda;

    always @(negedge scl or negedge rst_n)
        if (!rst_n)
            {starts_seen, is_first, is_mine, pulls, latch} <= 12'hFF;
        else if (starts != starts_seen)
            {starts_seen, is_first, is_mine, pulls, count} <= {starts, 3'b100, 4'd0};
        else begin
            count <= count == 8 ? 0 : count + 1;
            shift <= {shift, bit};
            pulls <= is_mine && is_read && count < 7 && !latch[6 - count];
            if (count == 7 && is_first)
                {is_mine, pulls, is_read} <= {{2{shift[6:0] == ADDRESS}}, bit};
            else if (count == 7 && is_mine && !is_read)
                {latch, pulls} <= {~shift[6:0], !bit, 1'b1};
            else if (count == 8) begin
                is_first <= 0;
                is_mine <= is_mine && !bit;
                pulls <= is_mine && is_read && !bit && !latch[7];
            end
`ifdef FINISHES
            if (is_mine && !is_first && count == 7 && {shift[6:0], bit} == 3)
                $finish;
`endif
        end
endmodule
