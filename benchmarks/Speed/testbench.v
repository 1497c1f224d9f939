// The example master writing to the example slave, as a plain testbench would have it. It checks nothing, and prints
// how many cycles of the clock and of SCL it ran.
`timescale 1ns / 1ns
module testbench;
    parameter CLK_HZ = 10_000_000;
    parameter TRANSFERS = 100;

    localparam START = 0, WRITE = 1, STOP = 3;
    localparam ADDRESS_BYTE = 8'hA0;

    reg clk = 0;
    reg rst_n = 0;
    reg valid = 0;
    reg [1:0] command = 0;
    reg [7:0] data = 0;
    wire ready;
    wire scl_pull;
    wire master_pull;
    wire slave_pull;
    wire scl = !scl_pull;
    wire sda = !(master_pull || slave_pull);
    integer cycles = 0;
    integer clocks = 0;
    integer i;

    i2c_master #(.CLK_HZ(CLK_HZ)) master (
        .clk(clk),
        .rst_n(rst_n),
        .valid(valid),
        .ready(ready),
        .command(command),
        .data_in(data),
        .ack_in(1'b0),
        .scl_in(scl),
        .scl_pull(scl_pull),
        .sda_in(sda),
        .sda_pull(master_pull)
    );
`ifdef WITH_SLAVE
    i2c_slave slave (.clk(clk), .rst_n(rst_n), .scl(scl), .sda_in(sda), .sda_pull(slave_pull));
`else
    assign slave_pull = 0;
`endif

    always #(500_000_000 / CLK_HZ) clk = !clk;
    always @(posedge clk) cycles = cycles + 1;
    always @(negedge scl) clocks = clocks + 1;

    // Gives the core a command, and waits until it has been carried out.
    task run(input [1:0] what, input [7:0] value);
        begin
            @(negedge clk);
            command = what;
            data = value;
            valid = 1;
            @(negedge clk);
            valid = 0;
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
            run(START, 0);
            run(WRITE, ADDRESS_BYTE);
            for (i = 0; i < 8; i = i + 1)
                run(WRITE, $random);
            run(STOP, 0);
        end
        #10000 $display("%0d %0d", cycles, clocks);
        $finish;
    end
endmodule
