`include "regmap.vh"

// What the glass may rely on, whatever the CPU writes and whenever it restarts. The counters here
// follow the pins, as a panel would, and the limits are the panels' own.
module stn_claims (
    input  wire        clk,
    input  wire        reset,
    input  wire        restart,
    input  wire        write,
    input  wire [ 5:0] index,
    input  wire [25:0] wdata,
    input  wire        vertical,
    input  wire [ 3:0] level,
    input  wire        pick,      // the row that is latched now becomes the one to watch
    output wire        scanning
);
    `include "claims.vh"

    localparam ROWS = 240, CLOCKS_A_LINE = 80, SLOWEST_HZ = 50, FASTEST_HZ = 120;
    localparam LONGEST_LINE_CYCLES = `CLOCK_HZ / SLOWEST_HZ / ROWS;
    localparam STEP_CYCLES = `CLOCK_HZ / 1000 * 20;
    localparam DRAIN_FRAMES = 127;

    wire [20:0] timing;
    wire cp, lp, flm, m, on, bias;

    /* verilator lint_off PINMISSING */  // the picture is the system tests' matter
    stn dut (
        .clk, .reset, .restart, .write, .index, .wdata, .vertical, .level,
        .timing, .scanning, .cp, .lp, .flm, .m, .on, .bias
    );
    /* verilator lint_on PINMISSING */

`ifdef YOSYS
    // Yosys joins these to the wires of the same name as it flattens the design.
    (* hierconn *) wire [4:0] \dut.grays.frame ;
    (* hierconn *) wire [2:0] \dut.x ;
`endif

    wire [10:0] line_cycles = timing[10:0];
    wire [ 7:0] lines = ROWS + {4'd0, timing[`STN_DUMMY_AT+:4]};
    wire [31:0] frame_cycles = line_cycles * lines;

    // A reset cuts everything at once, so no change is judged across one.
    reg running, was_scanning, was_cp, was_lp, was_m, was_on, was_bias;
    reg [20:0] was_timing;

    always @(posedge clk) begin
        running <= !reset;
        {was_scanning, was_cp, was_lp, was_m, was_on, was_bias} <= {scanning, cp, lp, m, on, bias};
        was_timing <= timing;
    end

    wire starts = scanning && !was_scanning;
    wire shift = scanning && was_scanning && was_cp && !cp;
    wire latch = scanning && was_scanning && was_lp && !lp;
    wire mark = latch && flm;  // the first row of a frame

    // The scan.
    reg latched;           // at least once in this scan
    reg [10:0] gap;        // cycles since the last latch, or since the scan began
    reg [ 6:0] clocks;     // CP pulses since then
    reg [ 7:0] rows_done;  // in this frame

    always @(posedge clk) begin
        gap <= latch ? 11'd1 : gap + 1'b1;
        clocks <= latch ? 7'd0 : clocks + {6'd0, shift};
        if (latch) {latched, rows_done} <= {1'b1, flm ? 8'd1 : rows_done + 1'b1};
        if (!scanning) {latched, gap, clocks, rows_done} <= 0;
    end

    `CLAIM(timing_is_fixed_while_scanning, scanning, timing == was_timing)
    `CLAIM(frame_rate_is_at_least_50_hz, starts, frame_cycles <= `CLOCK_HZ / SLOWEST_HZ)
    `CLAIM(frame_rate_is_at_most_120_hz, starts, frame_cycles >= `CLOCK_HZ / FASTEST_HZ)
    `CLAIM(scan_never_stalls, scanning, gap <= LONGEST_LINE_CYCLES[10:0])
    `CLAIM(lines_have_the_set_length, latch && latched, gap == line_cycles)
    `CLAIM(lines_have_80_clocks, latch, clocks == CLOCKS_A_LINE)
    `CLAIM(cp_rests_during_lp, scanning && lp, !cp)
    `CLAIM(flm_marks_the_set_number_of_lines, latch, flm == (!latched || rows_done == lines))

    // The power.
    wire stepped = running && {on, bias} != {was_on, was_bias};
    reg [9:0] latches;     // since the last step or the start of the scan; it stops at its top
    reg [7:0] drain_left;  // marks: one more than the whole frames that lie between them
    reg wanted;            // as the CPU last left it
    reg [2:0] unwanted_marks;

    wire [ 9:0] waited_lines = latches == 0 ? 10'd0 : latches - 1'b1;
    wire [31:0] waited_cycles = waited_lines * line_cycles;

    always @(posedge clk) begin
        if (latch && !(&latches)) latches <= latches + 1'b1;
        if (stepped || !scanning) latches <= 0;

        if (mark && drain_left != 0) drain_left <= drain_left - 1'b1;
        if (bias) drain_left <= DRAIN_FRAMES + 1;
        if (reset) drain_left <= 0;

        if (write && index == `REG_STN_CONTROL) wanted <= (wdata & `STN_WANTED) != 0;
        if (reset || restart) wanted <= 1'b0;
        if (mark && !(&unwanted_marks)) unwanted_marks <= unwanted_marks + 1'b1;
        if (wanted || reset) unwanted_marks <= 0;
    end

    `CLAIM(bias_needs_the_scan, bias, scanning)
    `CLAIM(display_needs_the_bias, on, bias)
    `CLAIM(bias_and_display_never_switch_together, stepped, on == was_on || bias == was_bias)
    `CLAIM(bias_waits_20_ms_to_rise, stepped && bias && !was_bias, waited_cycles >= STEP_CYCLES)
    `CLAIM(display_waits_20_ms_to_rise, stepped && on && !was_on, waited_cycles >= STEP_CYCLES)
    `CLAIM(bias_waits_20_ms_to_fall, stepped && !bias && was_bias, waited_cycles >= STEP_CYCLES)
    `CLAIM(scan_runs_until_drained, running && was_scanning && !scanning, drain_left == 0)
    `CLAIM(unwanted_display_is_off_by_frame_2, unwanted_marks >= 2, !on)
    `CLAIM(unwanted_bias_is_off_by_frame_5, unwanted_marks >= 5, !bias)

    // No DC: each row's polarity has a period of two frames, and its picture an odd period.
    wire [7:0] row = flm ? 8'd0 : rows_done;  // at a latch
    reg watching, watched_m;
    reg [7:0] watched_row;

    always @(posedge clk) begin
        if (latch && (pick || (watching && row == watched_row)))
            {watching, watched_row, watched_m} <= {1'b1, row, m};
        if (!scanning) watching <= 1'b0;
    end

    `CLAIM(m_changes_only_with_lp, scanning && was_scanning && m != was_m, latch)
    `CLAIM(m_alternates_for_each_row, latch && watching && row == watched_row, m != watched_m)

    reg [4:0] period;  // as the CPU last wrote it
    reg period_known;
    reg kept;          // the period has not been written since the dither's frame 0
    reg [5:0] frames;  // since then

    wire new_period = write && index == `REG_STN_CONTROL && (!period_known || wdata[4:0] != period);
    wire dither_starts = mark && dut.grays.frame == 0;

    always @(posedge clk) begin
        if (mark) frames <= frames + 1'b1;
        if (dither_starts) {kept, frames} <= {1'b1, 6'd1};
        if (new_period) {period, period_known} <= {wdata[4:0], 1'b1};
        if (new_period || !scanning) kept <= 1'b0;
        if (reset) period_known <= 1'b0;
    end

    `CLAIM(dither_period_is_odd, mark && kept, dither_starts == (frames == {1'b0, period | 5'd1}))
    `CLAIM(dither_columns_restart_each_line, latch, dut.x == 0)

`ifdef FORMAL
    `include "stn_lemmas.vh"
`endif
endmodule
