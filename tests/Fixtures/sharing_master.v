// A master for a shared bus, with the ports of the example's. Like most cores it keeps a busy flag from START to STOP.
module sharing_master (
    input wire clk, rst_n, valid, ack_in, scl_in, sda_in,
    input wire [1:0] command,
    input wire [7:0] data_in,
    output wire ready, nack,
    output wire [7:0] data_out,
    output reg lost, scl_pull, sda_pull
);
    localparam START = 0, WRITE = 1, READ = 2, STOP = 3, PHASE = 10;
    localparam IDLE = 0, FREE = 1, HOLD = 2, SETUP = 3, RISE = 4, HIGH = 5, STARTED = 6;

    reg [2:0] state;
    reg [1:0] doing;
    reg [8:0] shift;
    reg [3:0] bits_left, timer;
    reg scl, sda, busy, owns;

    wire is_condition = doing == START || doing == STOP;
    wire is_cut = !scl && (state == STARTED || state == HIGH && !is_condition);
    assign ready = state == IDLE;
    assign {data_out, nack} = shift;

    always @(posedge clk) begin
        {scl, sda} <= {scl_in, sda_in};
        if (scl && scl_in && sda != sda_in)
            busy <= sda;
        if (!rst_n)
            {state, timer, busy, owns, lost, scl_pull, sda_pull} <= 0;
        else if (state == FREE && busy)
            timer <= PHASE;
        else if (timer != 0 && !is_cut)
            timer <= timer - 1;
        else case (state)
            IDLE: if (valid) begin
                {doing, bits_left, lost} <= {command, 4'd9, 1'b0};
                shift <= command == WRITE ? {data_in, 1'b1} : command == READ ? {8'hFF, !ack_in} : {9{command == START}};
                state <= owns ? HOLD : FREE;
                timer <= owns ? 0 : PHASE;
            end
            HOLD: {sda_pull, state, timer} <= {!shift[8], 3'(SETUP), 4'(PHASE)};
            SETUP: {scl_pull, state} <= {1'b0, 3'(RISE)};
            RISE: if (scl) begin
                lost <= !is_condition && shift[8] && !sda && (doing == WRITE) == (bits_left != 1);
                shift <= {shift[7:0], sda};
                {state, timer} <= {3'(HIGH), 4'(PHASE)};
            end
            FREE, HIGH: if (is_condition) begin
                {sda_pull, owns} <= {2{doing == START}};
                state <= doing == START ? STARTED : IDLE;
                timer <= doing == START ? PHASE : 0;
            end else begin
                {scl_pull, owns, timer} <= {!lost, !lost, 4'd0};
                bits_left <= bits_left - 1;
                state <= bits_left == 1 || lost ? IDLE : HOLD;
            end
            default: {scl_pull, state, timer} <= {1'b1, 3'(IDLE), 4'd0};
        endcase
    end
endmodule
