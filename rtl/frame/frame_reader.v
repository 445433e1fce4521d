`include "regmap.vh"

// Walks through the frame for a panel. The steps are the CPU's to choose, which is all that
// panning, scrolling, portrait and the half turn take.
module frame_reader (
    input  wire        clk,
    input  wire        write,
    input  wire [ 5:0] index,
    /* verilator lint_off UNUSEDSIGNAL */  // fields sit where a span has them
    input  wire [31:0] wdata,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire        rewind,       // go to the origin
    input  wire        next_pixel,
    input  wire        next_line,
    input  wire        load,         // take the RAM; one load serves four aligned pixels of a row
    input  wire [ 1:0] plane,        // red, green or blue; 0 on an STN panel
    output reg         vertical,     // each pixel is in another row, and needs its own load
    output reg  [ 3:0] level,        // of the pixel that was addressed three cycles ago
    output wire [13:0] ram_address,
    input  wire [31:0] ram_rdata
);
    reg [17:0] origin, line_step, address;
    reg [1:0] origin_lane, lane;
    reg backwards;

    wire [17:0] pixel_step = vertical ? (backwards ? -`VIEW_VERTICAL_STRIDE : `VIEW_VERTICAL_STRIDE)
                                      : (backwards ? -1 : 1);

    assign ram_address = {address[16:15] + plane, address[14:3]};

    reg loaded, high_1, high_2;
    reg [2:0] pixel_1;
    reg [1:0] pixel_2;
    reg [15:0] four;

    wire [3:0] nibble = four[{~pixel_2, 2'b00}+:4];

    always @(posedge clk) begin
        if (write && index == `REG_VIEW_ORIGIN)
            {origin, origin_lane} <= {wdata[31:`FRAME_ADDRESS_AT], wdata[1:0]};
        if (write && index == `REG_VIEW_STEPS)
            {line_step, vertical, backwards} <= {wdata[31:`FRAME_ADDRESS_AT], wdata[1:0]};

        if (rewind) {address, lane} <= {origin, origin_lane};
        else if (next_line || next_pixel) address <= address + (next_line ? line_step : pixel_step);

        loaded <= load;
        pixel_1 <= address[2:0];
        high_1 <= lane == `LANE_BY_ADDRESS ? address[17] : lane == `LANE_HIGH;

        if (loaded) four <= pixel_1[2] ? ram_rdata[15:0] : ram_rdata[31:16];
        pixel_2 <= pixel_1[1:0];
        high_2 <= high_1;

        // Two bits are repeated to four, so that white stays white.
        level <= lane == `LANE_WHOLE ? nibble : {2{high_2 ? nibble[3:2] : nibble[1:0]}};
    end
endmodule
