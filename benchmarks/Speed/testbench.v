// The example master writing to the example slave, as a plain testbench would have it. It checks nothing.
`timescale 1ns / 1ns
module testbench;
    parameter CLK_HZ = 10_000_000, TRANSFERS = 100;

    reg clk = 0, rst_n = 0, valid = 0;
    reg [1:0] command = 0;
    reg [7:0] data = 0;
    wire ready, scl_pull, master_pull, slave_pull;
    wire scl = !scl_pull, sda = !(master_pull || slave_pull);
    integer cycles = 0, clocks = 0, i;

    i2c_master #(.CLK_HZ(CLK_HZ)) master (
        .clk(clk), .rst_n(rst_n), .valid(valid), .ready(ready), .command(command), .data_in(data), .ack_in(1'b0),
        .scl_in(scl), .scl_pull(scl_pull), .sda_in(sda), .sda_pull(master_pull));
`ifdef WITH_SLAVE
    i2c_slave slave (.clk(clk), .rst_n(rst_n), .scl(scl), .sda_in(sda), .sda_pull(slave_pull));
`else
    assign slave_pull = 0;
`endif

    always #(500_000_000 / CLK_HZ) clk = !clk;
    always @(posedge clk) cycles = cycles + 1;
    always @(negedge scl) clocks = clocks + 1;

    task run(input [1:0] what, input [7:0] value);
        begin
            @(negedge clk) {command, data, valid} = {what, value, 1'b1};
            @(negedge clk) valid = 0;
            wait (ready);
        end
    endtask

    initial begin
        if ($test$plusargs("all"))
            $dumpvars;
        if ($test$plusargs("lines"))
            $dumpvars(0, scl, sda);
        #2000 rst_n = 1;
        repeat (TRANSFERS) begin
            run(0, 0);
            run(1, 8'hA0);
            for (i = 0; i < 8; i = i + 1)
                run(1, $random);
            run(3, 0);
        end
        #10000 $display("%0d %0d", cycles, clocks);
        $finish;
    end
endmodule
