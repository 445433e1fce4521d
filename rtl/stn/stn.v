`include "regmap.vh"

// Drives a controllerless 320x240 panel from the frame RAM, with no help from the CPU.
// Nothing that the CPU can write disturbs a running scan.
module stn (
    input  wire        clk,
    input  wire        reset,
    input  wire        restart,     // of the CPU: power down in order
    input  wire        write,
    input  wire [ 5:0] index,
    input  wire [25:0] wdata,
    output reg  [20:0] timing,      // REG_STN_TIMING
    output wire        scanning,
    output wire        rewind,      // to frame_reader
    output wire        next_pixel,
    output wire        next_line,
    output wire        load,
    input  wire        vertical,
    input  wire [ 3:0] level,
    output reg  [ 3:0] d,           // bit 3 is the leftmost pixel
    output reg         cp,          // the panel takes `d` as this falls
    output wire        lp,          // and shows the line as this falls
    output wire        flm,
    output wire        m,
    output wire        on,
    output wire        bias
);
    reg [3:0] half_period;
    reg wanted, invert;

    always @(posedge clk) begin
        if (write && index == `REG_STN_TIMING && !wanted && !scanning) timing <= wdata[20:0];
        if (write && index == `REG_STN_CONTROL) {wanted, invert, half_period} <= wdata[6:1];
        if (reset || restart) wanted <= 1'b0;
        if (reset) timing <= 0;
    end

    wire in_limits, fetch, group_start, frame_end, lit;
    wire [7:0] line;

    stn_power power (
        .clk      (clk),
        .reset    (reset),
        .wanted   (wanted),
        .may_start(in_limits),
        .frame_end(frame_end),
        .scanning (scanning),
        .bias     (bias),
        .on       (on)
    );

    stn_timing counters (
        .clk        (clk),
        .scanning   (scanning),
        .line_cycles(timing[10:0]),
        .dummy_lines(timing[`STN_DUMMY_AT+:4]),
        .m_lines    (timing[`STN_M_AT+:6]),
        .in_limits  (in_limits),
        .fetch      (fetch),
        .group_start(group_start),
        .line_end   (next_line),
        .frame_end  (frame_end),
        .line       (line),
        .lp         (lp),
        .flm        (flm),
        .m          (m)
    );

    assign rewind = frame_end || (wanted && !scanning);
    assign next_pixel = fetch;
    assign load = fetch && (group_start || vertical);

    // A pixel's level comes three cycles after its fetch, and `lit` after five.
    reg [8:1] fetched;  // `fetch`, so many cycles ago
    reg [2:0] x;
    reg [2:0] earlier;  // `lit` of the three pixels before

    dither grays (
        .clk        (clk),
        .write      (write),
        .index      (index),
        .wdata      (wdata),
        .scanning   (scanning),
        .frame_end  (frame_end),
        .half_period(half_period),
        .x          (x),
        .y          (line[2:0]),
        .level      (level),
        .lit        (lit)
    );

    always @(posedge clk) begin
        if (scanning) begin
            fetched <= {fetched[7:1], fetch};
            if (fetched[3]) x <= x + 1'b1;
            earlier <= {earlier[1:0], lit};
            cp <= fetched[8];
            if (fetched[8] && !cp) d <= (line < `STN_HEIGHT ? {earlier, lit} : 4'd0) ^ {4{invert}};
        end else begin
            {fetched, x, cp, d} <= 0;
        end
    end
endmodule
