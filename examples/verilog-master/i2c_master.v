// An I2C master that takes byte commands. It waits for a stretched clock, and gives up after 25 ms.
module i2c_master #(
    parameter CLK_HZ = 10_000_000,
    parameter SCL_HZ = 100_000
) (
    input  wire       clk,
    input  wire       rst_n,

    input  wire       valid,
    output wire       ready,      // Also says that the last command is done
    input  wire [1:0] command,    // 0 START, 1 write, 2 read, 3 STOP
    input  wire [7:0] data_in,
    input  wire       ack_in,     // Acknowledge the byte that is read
    output wire [7:0] data_out,
    output wire       nack,
    output reg        timed_out,

    input  wire       scl_in,
    output reg        scl_pull,
    input  wire       sda_in,
    output reg        sda_pull
);
    localparam START = 2'd0, WRITE = 2'd1, READ = 2'd2, STOP = 2'd3;
    localparam IDLE = 3'd0, FREE = 3'd1, HOLD = 3'd2, SETUP = 3'd3, RISE = 3'd4, HIGH = 3'd5, STARTED = 3'd6;

    // The longer phase also serves for the times around a START or STOP.
    localparam PERIOD = (CLK_HZ + SCL_HZ - 1) / SCL_HZ;
    localparam LONG = PERIOD * 9 / 16, SHORT = PERIOD - LONG, PATIENCE = CLK_HZ / 40;

    reg [2:0] state;
    reg [1:0] doing, scl_sync, sda_sync; // The present command, and two flip-flops for each line
    reg [8:0] shift;                     // A byte and its acknowledge: out from the top, in at the bottom
    reg [3:0] bits_left;
    reg [$clog2(PERIOD):0] timer;        // Cycles until the state acts
    reg [$clog2(PATIENCE):0] waited;     // Cycles spent waiting for a line to rise
    reg owns_bus;                        // Between a START and its STOP

    wire is_condition = doing == START || doing == STOP;
    wire sda = sda_sync[1];
`ifdef FAULTY
    wire scl = scl_sync[1] || (is_condition && owns_bus);
`else
    wire scl = scl_sync[1];
`endif

    assign ready = state == IDLE;
    assign {data_out, nack} = shift;

    always @(posedge clk) begin
        scl_sync <= {scl_sync[0], scl_in};
        sda_sync <= {sda_sync[0], sda_in};
        waited <= state == FREE || state == RISE ? waited + 1'b1 : 0;

        if (!rst_n || waited == PATIENCE) begin // A time-out lets go of the bus, as a reset does
            {state, timer, waited, owns_bus, scl_pull, sda_pull} <= 0;
            timed_out <= rst_n;
        end else if (state == FREE && !(scl && sda)) // The bus-free time begins again
            timer <= LONG;
        else if (timer != 0)
            timer <= timer - 1'b1;
        else case (state)
            IDLE: if (valid) begin // A START or STOP in a transfer begins like a bit, with SDA high or low
                doing <= command;
                shift <= command == WRITE ? {data_in, 1'b1} : command == READ ? {8'hFF, !ack_in} : {9{command != STOP}};
                bits_left <= 9;
                timed_out <= 0;
                state <= owns_bus ? HOLD : command == START ? FREE : IDLE;
                timer <= owns_bus ? LONG / 4 : command == START ? LONG : 0;
            end
            FREE: state <= HIGH; // The bus has been free for long enough to make a START
            HOLD: begin // SCL has been low for the hold time, so SDA may change
                sda_pull <= !shift[8];
                state <= SETUP;
                timer <= LONG - LONG / 4;
            end
            SETUP: begin // SDA has been set up, so SCL may rise
                scl_pull <= 0;
                state <= RISE;
            end
            RISE: if (scl) begin // The high phase counts from when SCL really rises
                state <= HIGH;
                timer <= is_condition ? LONG : SHORT;
            end
            HIGH: if (is_condition) begin // The high phase ends with a START, a STOP or the fall of SCL
                sda_pull <= doing == START;
                owns_bus <= doing == START;
                state <= doing == START ? STARTED : IDLE;
                timer <= doing == START ? LONG : 0;
            end else begin
                scl_pull <= 1;
                shift <= {shift[7:0], sda};
                bits_left <= bits_left - 1'b1;
                state <= bits_left == 1 ? IDLE : HOLD;
                timer <= bits_left == 1 ? 0 : LONG / 4;
            end
            default: begin // STARTED: the START has been held for long enough
                scl_pull <= 1;
                state <= IDLE;
            end
        endcase
    end
endmodule
