// A master for a shared bus, with the ports of the example's. Like most cores it keeps a busy flag from START to STOP.
module sharing_master (
    input  wire       clk,
    input  wire       rst_n,

    input  wire       valid,
    output wire       ready,
    input  wire [1:0] command,
    input  wire [7:0] data_in,
    input  wire       ack_in,
    output wire [7:0] data_out,
    output wire       nack,
    output reg        lost,

    input  wire       scl_in,
    output reg        scl_pull,
    input  wire       sda_in,
    output reg        sda_pull
);
    localparam START = 0, WRITE = 1, READ = 2, STOP = 3;
    localparam IDLE = 0, FREE = 1, HOLD = 2, SETUP = 3, RISE = 4, HIGH = 5, STARTED = 6;
    localparam PHASE = 10;

    reg [2:0] state;
    reg [1:0] doing;     // The present command
    reg [8:0] shift;     // Bits go out from the top, and come in at the bottom
    reg [3:0] bits_left;
    reg [3:0] timer;     // Cycles until the state acts
    reg scl;
    reg sda;
    reg is_busy;         // Some master has made a START, and no STOP yet
    reg owns_bus;

    wire is_condition = doing == START || doing == STOP;
    wire is_own_bit = !is_condition && (doing == WRITE) == (bits_left != 1);

    // Another master has pulled SCL low, which ends this one's high phase too.
    wire is_cut_short = !scl && (state == STARTED || (state == HIGH && !is_condition));

    assign ready = state == IDLE;
    assign data_out = shift[8:1];
    assign nack = shift[0];

    always @(posedge clk) begin
        scl <= scl_in;
        sda <= sda_in;
        if (scl && scl_in && sda != sda_in)
            is_busy <= sda;

        if (!rst_n) begin
            state <= IDLE;
            timer <= 0;
            is_busy <= 0;
            owns_bus <= 0;
            lost <= 0;
            scl_pull <= 0;
            sda_pull <= 0;
        end else if (state == FREE && is_busy)
            timer <= PHASE;
        else if (timer != 0 && !is_cut_short)
            timer <= timer - 1;
        else case (state)
            IDLE: if (valid) begin
                doing <= command;
                bits_left <= 9;
                lost <= 0;
                case (command)
                    START: shift <= 9'h1FF;
                    WRITE: shift <= {data_in, 1'b1};
                    READ: shift <= {8'hFF, !ack_in};
                    STOP: shift <= 9'h000;
                endcase
                state <= owns_bus ? HOLD : FREE;
                timer <= owns_bus ? 0 : PHASE;
            end
            HOLD: begin
                sda_pull <= !shift[8];
                state <= SETUP;
                timer <= PHASE;
            end
            SETUP: begin
                scl_pull <= 0;
                state <= RISE;
            end
            RISE: if (scl) begin
                lost <= is_own_bit && shift[8] && !sda;
                shift <= {shift[7:0], sda};
                state <= HIGH;
                timer <= PHASE;
            end
            FREE, HIGH: if (is_condition) begin
                sda_pull <= doing == START;
                owns_bus <= doing == START;
                state <= doing == START ? STARTED : IDLE;
                timer <= doing == START ? PHASE : 0;
            end else begin
                scl_pull <= !lost;
                owns_bus <= !lost;
                bits_left <= bits_left - 1;
                state <= (bits_left == 1 || lost) ? IDLE : HOLD;
                timer <= 0;
            end
            default: begin // STARTED
                scl_pull <= 1;
                state <= IDLE;
                timer <= 0;
            end
        endcase
    end
endmodule
