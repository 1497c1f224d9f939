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
    wire rst_n = ui_in[7] & ena;
    wire scl = uio_in[`SCL_BIT];
    wire sda = uio_in[2];

    // A START makes these two differ, and the next fall of SCL makes them agree again.
    reg starts;
    reg starts_seen;

    reg bit;         // SDA at the last rise of SCL
    reg is_first;    // This byte is the address
    reg is_mine;
    reg is_read;
    reg pulls;
    reg [3:0] count; // The bit that this fall of SCL ends, where 8 is the acknowledge
    reg [7:0] shift;
    reg [7:0] latch; // The register, which holds the inverse of what was written

    assign uio_out = 0;
    assign uio_oe = pulls << 2;

    always @(negedge sda or negedge rst_n)
        if (!rst_n)
            starts <= 0;
        else if (scl)
            starts <= !starts_seen;

    always @(posedge scl)
        bit <= #1 sda;

    always @(negedge scl or negedge rst_n)
        if (!rst_n) begin
            starts_seen <= 0;
            is_first <= 0;
            is_mine <= 0;
            pulls <= 0;
            latch <= 8'hFF;
        end else if (starts != starts_seen) begin
            starts_seen <= starts;
            is_first <= 1;
            is_mine <= 0;
            pulls <= 0;
            count <= 0;
        end else begin
            count <= count == 8 ? 0 : count + 1;
            shift <= {shift, bit};
            pulls <= is_mine && is_read && count < 7 && !latch[6 - count];
            if (count == 7 && is_first) begin
                is_mine <= shift[6:0] == ADDRESS;
                pulls <= shift[6:0] == ADDRESS;
                is_read <= bit;
            end else if (count == 7 && is_mine && !is_read) begin
                latch <= ~{shift[6:0], bit};
                pulls <= 1;
            end else if (count == 8) begin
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
