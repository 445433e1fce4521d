`include "regmap.vh"

// Counts out lines and frames. A line is 80 groups of 8 cycles, one for each CP pulse, then LP,
// then silence up to its length. CP trails `fetch` by the 9 cycles that a group is under way:
//
//     cycle   9       17      25            641     649   654       665     673
//     fetch   ####____####____####_ ... ____####______________________________
//     CP      _________####____#### ... _____####____####_____________________
//     LP      _____________________ ... ____________________________########__
//
// M is the frame's parity, flipped again every `m_lines` lines of that frame. So each row
// alternates from frame to frame, whatever `m_lines` and `dummy_lines` are.
module stn_timing (
    input  wire        clk,
    input  wire        scanning,     // the three below must not change while this is high
    input  wire [10:0] line_cycles,
    input  wire [ 3:0] dummy_lines,
    input  wire [ 5:0] m_lines,
    output reg         in_limits,    // they give a frame rate that panels accept
    output reg         fetch,        // four cycles in eight: one pixel each
    output reg         group_start,  // the first of the four
    output reg         line_end,     // one cycle, after LP
    output reg         frame_end,    // one cycle, between two frames
    output reg  [ 7:0] line,
    output reg         lp,
    output reg         flm,
    output reg         m
);
    localparam FETCH_START = 8, FETCH_END = FETCH_START + 2 * `STN_WIDTH;
    localparam [10:0] LP_START = FETCH_END + 16, LP_END = LP_START + 8;

    // One comparison for each count of dummy lines would be large: look the limits up instead.
    wire [10:0] shortest[0:15], longest[0:15];
    genvar dummies;
    generate
        for (dummies = 0; dummies < 16; dummies = dummies + 1) begin : limits
            localparam LINES = `STN_HEIGHT + dummies;
            localparam SHORTEST = (`CLOCK_HZ / `STN_MAX_HZ + LINES - 1) / LINES;
            localparam LONGEST = `CLOCK_HZ / `STN_MIN_HZ / LINES;
            assign shortest[dummies] = SHORTEST[10:0];
            assign longest[dummies] = LONGEST[10:0];
        end
    endgenerate

    reg [10:0] cycle;      // from 1
    reg [ 5:0] m_count;    // lines with this polarity, from 1
    reg        odd_frame;
    reg        last_line;

    always @(posedge clk) begin
        if (scanning) begin
            cycle <= cycle + 1'b1;
            last_line <= line == `STN_HEIGHT - 1 + {4'd0, dummy_lines};
            fetch <= cycle >= FETCH_START && cycle < FETCH_END && !cycle[2];
            group_start <= cycle[1:0] == 0;
            lp <= cycle[10:3] == LP_START[10:3];
            flm <= line == 0;
            line_end <= cycle == LP_END;
            frame_end <= 1'b0;

            if (cycle == LP_END) begin
                if (line == 0) begin
                    m <= !odd_frame;
                    odd_frame <= !odd_frame;
                    m_count <= 1;
                end else if (m_lines != 0 && m_count == m_lines) begin
                    m <= !m;
                    m_count <= 1;
                end else begin
                    m_count <= m_count + 1'b1;
                end
            end

            if (cycle == line_cycles) begin
                cycle <= 1;
                line <= last_line ? 8'd0 : line + 1'b1;
                frame_end <= last_line;
            end
        end else begin
            in_limits <= line_cycles >= shortest[dummy_lines] && line_cycles <= longest[dummy_lines];
            cycle <= 1;
            {line, last_line, odd_frame, fetch, line_end, frame_end, lp, flm, m} <= 0;
        end
    end
endmodule
