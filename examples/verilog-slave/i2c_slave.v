// 256 registers behind a one-byte pointer, for Standard and Fast mode on a clock of 25 MHz.
module i2c_slave #(
    parameter [6:0] ADDRESS = 7'h50
) (
    input  wire clk,
    input  wire rst_n,
    input  wire scl,
    input  wire sda_in,
    output reg  sda_pull
);
    localparam IDLE = 3'd0, ADDRESSED = 3'd1, POINTING = 3'd2, RECEIVING = 3'd3, SENDING = 3'd4;

    // SDA may move 300 ns before SCL is seen to fall, so a START or STOP counts only once SCL has outlasted that.
    localparam HOLD_CYCLES = 9;

    reg [7:0] registers [0:255];
    reg [7:0] pointer, shift;               // The next register, and the byte that is coming in or going out
    reg [4:0] scl_samples, sda_samples;     // The last five, with the newest at the bottom
    reg [3:0] clocks, hold;                 // Rises of SCL in this byte, and cycles until a START or STOP counts
    reg [2:0] state;
    reg scl_level, sda_level, was_nack;     // The filtered lines, and SDA at the last rise of SCL

    // After two flip-flops, a level counts once three samples agree. A spike of under 50 ns spans at most two.
    wire scl_turns = scl_samples[4:2] == {3{!scl_level}};
    wire sda_turns = sda_samples[4:2] == {3{!sda_level}};
    wire is_mine = shift[7:1] == ADDRESS;
    wire [7:0] next_byte = registers[pointer];

    always @(posedge clk) begin
        scl_samples <= {scl_samples[3:0], scl};
        sda_samples <= {sda_samples[3:0], sda_in};
        scl_level <= scl_level ^ scl_turns;
        sda_level <= sda_level ^ sda_turns;
        hold <= !scl_level ? 0 : sda_turns ? HOLD_CYCLES : hold - (hold != 0);

        if (!rst_n) begin
            {scl_samples, sda_samples, scl_level, sda_level} <= {12{1'b1}};
            {state, hold, sda_pull} <= 0;
        end else if (scl_level && hold == 1) begin // A START or a STOP
            state <= sda_level ? IDLE : ADDRESSED;
`ifdef FAULTY
            clocks <= state == IDLE || clocks == 1 ? 0 : clocks;
`else
            clocks <= 0;
`endif
        end else if (scl_turns && !scl_level) begin // SCL rises, so a bit comes in
            shift <= {shift[6:0], sda_level};
            was_nack <= sda_level;
            clocks <= clocks + 1'b1;
        end else if (scl_turns && clocks == 8) begin // SCL falls after a byte, so the acknowledge begins
            sda_pull <= state == ADDRESSED ? is_mine : state == POINTING || state == RECEIVING;
            case (state)
                ADDRESSED: state <= !is_mine ? IDLE : shift[0] ? SENDING : POINTING;
                POINTING: {pointer, state} <= {shift, RECEIVING};
                RECEIVING: {registers[pointer], pointer} <= {shift, pointer + 8'd1};
                default: ;
            endcase
        end else if (scl_turns && clocks == 9) begin // SCL falls after the acknowledge, so the next byte begins
            clocks <= 0;
            sda_pull <= state == SENDING && !was_nack && !next_byte[7];
            if (state == SENDING && was_nack)
                state <= IDLE;
            else if (state == SENDING)
                {shift, pointer} <= {next_byte, pointer + 8'd1};
        end else if (scl_turns) // SCL falls inside a byte, so the next bit goes out
            sda_pull <= state == SENDING && !shift[7];
    end
endmodule
