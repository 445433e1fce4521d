`include "regmap.vh"

// Turns a gray level into on or off for one frame. Each pixel belongs to a class, and a table
// says which classes are lit for each level and frame. The CPU fills both tables, but the period
// is odd whatever it writes: with M flipping each frame, that keeps the glass free of DC.
module dither (
    input  wire        clk,
    input  wire        write,
    input  wire [ 5:0] index,
    input  wire [25:0] wdata,
    input  wire        scanning,
    input  wire        frame_end,
    input  wire [ 3:0] half_period,  // the period is twice this, plus one
    input  wire [ 2:0] x,
    input  wire [ 2:0] y,
    input  wire [ 3:0] level,
    output reg         lit           // two cycles later
);
    (* no_rw_check *) reg [4:0] classes[0:63];
    (* no_rw_check *) reg [31:0] lit_classes[0:511];

    reg [4:0] frame, this_class;
    reg [31:0] these_lit;

    wire [9:0] place = wdata[`DITHER_INDEX_AT+:10];

    always @(posedge clk) begin
        if (write && index == `REG_DITHER_CLASS) classes[place[5:0]] <= wdata[4:0];
        if (write && index == `REG_DITHER_LIT) begin
            if (place[0]) lit_classes[place[9:1]][31:16] <= wdata[15:0];
            else lit_classes[place[9:1]][15:0] <= wdata[15:0];
        end

        if (!scanning) frame <= 0;
        else if (frame_end) frame <= frame >= {half_period, 1'b0} ? 5'd0 : frame + 1'b1;

        this_class <= classes[{y, x}];
        these_lit <= lit_classes[{level, frame}];
        lit <= these_lit[this_class];
    end
endmodule
