// How the counters of stn_claims.v stand to those inside. These close the induction, and are
// proved along with the claims: a wrong lemma fails the proof, and cannot weaken it.

`ifdef YOSYS
(* hierconn *) wire [10:0] \dut.counters.cycle ;
(* hierconn *) wire [8:1] \dut.fetched ;
(* hierconn *) wire [7:0] \dut.line ;
(* hierconn *) wire [6:0] \dut.power.frames ;
(* hierconn *) wire [5:0] \dut.counters.m_count ;
(* hierconn *) wire [3:0] \dut.half_period ;
(* hierconn *) wire \dut.wanted , \dut.fetch , \dut.frame_end , \dut.in_limits ;
(* hierconn *) wire \dut.counters.odd_frame , \dut.counters.last_line ;
`endif

localparam [10:0] FIRST_FETCH = 9, FIRST_LP = 665, LATCH = 673;

wire [10:0] cycle = dut.counters.cycle;
wire [7:0] line = dut.line;
wire [6:0] power_frames = dut.power.frames;
wire frame_end = dut.frame_end;

// Whether the latch of this line, and that of this frame's first line, has been counted here.
wire counted = cycle > LATCH;
wire marked = frame_end || line != 0 || counted;

localparam [10:0] FETCH_CYCLES = 8 * CLOCKS_A_LINE;

// Whether there was a fetch so many cycles ago, and how many this line had before that cycle.
wire [10:0] fetch_history;
wire [8:0] fetches_before[0:10];

genvar ago;
generate
    for (ago = 0; ago <= 10; ago = ago + 1) begin : history
        localparam [10:0] FIRST = FIRST_FETCH + ago;
        wire [9:0] since = cycle[9:0] - FIRST[9:0];
        wire started = cycle >= FIRST, over = cycle >= FIRST + FETCH_CYCLES;

        assign fetch_history[ago] = started && !over && !since[2];
        assign fetches_before[ago] = !started ? 9'd0 : over ? FETCH_CYCLES[9:1] :
                                     {since[9:3], 2'd0} + (since[2] ? 9'd4 : {7'd0, since[1:0]});
    end
endgenerate

// The limits without a multiplier, which the solver would have to work through in every step.
wire [15:0] fits;

genvar dummies;
generate
    for (dummies = 0; dummies < 16; dummies = dummies + 1) begin : limits
        localparam LINES = ROWS + dummies;
        localparam TOO_SHORT = (`CLOCK_HZ / FASTEST_HZ - 1) / LINES;
        localparam LONGEST = `CLOCK_HZ / SLOWEST_HZ / LINES;

        assign fits[dummies] = line_cycles > TOO_SHORT[10:0] && line_cycles <= LONGEST[10:0];
    end
endgenerate

`CLAIM(lemma_wanted, 1'b1, wanted == dut.wanted)
`CLAIM(lemma_limits, dut.wanted || scanning, dut.in_limits == fits[timing[`STN_DUMMY_AT+:4]])
`CLAIM(lemma_within_limits, scanning, dut.in_limits)
`CLAIM(lemma_position, scanning, cycle >= 1 && cycle <= line_cycles && line < lines)
`CLAIM(lemma_start, scanning && !was_scanning, cycle == 1 && !latched)
`CLAIM(lemma_last_line, scanning && cycle > 1, dut.counters.last_line == (line == lines - 1'b1))
`CLAIM(lemma_frame_end, scanning, frame_end == (latched && cycle == 1 && line == 0))
`CLAIM(lemma_flm, scanning && cycle > 1, flm == (line == 0))
`CLAIM(lemma_lp, scanning, lp == (cycle >= FIRST_LP && cycle < LATCH) && latch == (cycle == LATCH))
`CLAIM(lemma_fetches, scanning, {cp, dut.fetched, dut.fetch} == fetch_history[9:0])
`CLAIM(lemma_shift, scanning && was_scanning, was_cp == fetch_history[10])
`CLAIM(lemma_x, scanning, dut.x == fetches_before[3][2:0])
`CLAIM(lemma_clocks, scanning, clocks == (counted ? 7'd0 : fetches_before[10][8:2]))
`CLAIM(lemma_first_line, scanning && !latched, line == 0 && !counted && gap == cycle - 1'b1)
`CLAIM(lemma_gap, scanning && latched, gap == cycle - LATCH + (counted ? 11'd0 : line_cycles))
`CLAIM(lemma_rows, scanning && latched, rows_done == (line == 0 && !counted ? lines : line + {7'd0, counted}))

// Frames that have ended since the last step, and the latches that this implies.
wire [7:0] ended = {1'b0, power_frames} + {7'd0, frame_end};
wire [9:0] least_latches = ended >= 3 ? 10'd3 * lines : {8'd0, ended[1:0]} * lines + {2'd0, line} + {9'd0, counted};

`CLAIM(lemma_step, stepped, cycle == 2 && line == 0 && power_frames == 0 && scanning)
`CLAIM(lemma_latches, scanning && !stepped, latches >= least_latches)
`CLAIM(lemma_half_on, bias && !on, power_frames <= 2)
`CLAIM(lemma_drained, !scanning, drain_left == 0)
`CLAIM(lemma_draining, scanning && !bias && drain_left != 0,
       {1'b0, drain_left} + {2'd0, power_frames} + {8'd0, marked} <= DRAIN_FRAMES + 1)
`CLAIM(lemma_unwanted_display, on, unwanted_marks <= {2'd0, marked})
`CLAIM(lemma_unwanted_bias, bias && !on, {4'd0, unwanted_marks} <= 7'd1 + power_frames + {6'd0, marked})

// M in closed form, for the row that was latched last.
wire [7:0] m_lines = {2'd0, timing[`STN_M_AT+:6]};
wire [7:0] last_row = cycle >= LATCH ? line : line - 1'b1;
wire in_frame = cycle >= LATCH || line != 0;
wire odd_frame = dut.counters.odd_frame;

function flipped(input [7:0] at_row);
    flipped = m_lines != 0 && (at_row / m_lines & 8'd1) != 8'd0;
endfunction

// The watched row was last seen in the frame before the one that `odd_frame` stands for.
wire watched_earlier = (line != 0 || cycle >= LATCH) && watched_row >= line + {7'd0, counted};

`CLAIM(lemma_m, scanning && in_frame, m == (odd_frame ^ flipped(last_row)))
`CLAIM(lemma_m_count, scanning && in_frame && m_lines != 0,
       {2'd0, dut.counters.m_count} == last_row % m_lines + 1'b1)
`CLAIM(lemma_watched, scanning && watching,
       latched && watched_row < lines && watched_m == (odd_frame ^ flipped(watched_row) ^ watched_earlier))

`CLAIM(lemma_period, period_known, dut.half_period == period[4:1])
`CLAIM(lemma_period_is_written, dut.wanted || scanning, period_known)
`CLAIM(lemma_dither, scanning && kept,
       dut.grays.frame < (period | 5'd1) && latched &&
       frames == (marked ? dut.grays.frame + 6'd1 : {1'b0, dut.grays.frame == 0 ? period | 5'd1 : dut.grays.frame}))
