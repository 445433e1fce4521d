`include "regmap.vh"

// A wild CPU, from power-on: it tries many timings, then runs short scans that a reset ends, then
// goes through one whole life of the glass. The other registers get noise throughout.
module stn_witness (
    input wire clk
);
    localparam TRIALS_END = 1 << 20, EPISODE = 1 << 21, EPISODES_END = 4 * EPISODE;
    localparam LIFE_END = EPISODES_END + 3 * EPISODE, LAST_CYCLE = LIFE_END + 29_000_000;

    reg [31:0] now = 0;
    reg [63:0] noise = 1;
    wire scanning;

    wire trying = now < TRIALS_END, living = now >= EPISODES_END;
    wire reset = trying ? now[4:0] == 0 : now <= EPISODES_END && now[20:0] == 0;
    wire restart = now == LIFE_END || (!scanning && noise[63:60] == 0);
    wire write = !scanning || noise[63:56] == 0;
    wire [5:0] index = noise[32] ? `REG_STN_TIMING : noise[33] ? `REG_STN_CONTROL : noise[39:34];

    // Short lines bring more frames for the time. Dither periods need to stand for a while.
    wire [10:0] line_cycles = trying ? noise[10:0] : {7'd52, noise[3:0]};
    wire [25:0] control = {noise[25:7], 1'b1, noise[5], 3'd0, now[22:21] | {2{living}}};
    wire [25:0] wdata = index == `REG_STN_CONTROL ? control : {noise[25:11], line_cycles};

    stn_claims claims (
        .clk, .reset, .restart, .index, .wdata, .scanning,
        .write   (write && !(index == `REG_STN_CONTROL && now >= LIFE_END)),
        .vertical(noise[40]),
        .level   (noise[44:41]),
        .pick    (noise[55:47] == 0)
    );

    always @(posedge clk) begin
        now <= now + 1;
        noise <= noise * 64'd6364136223846793005 + 64'd1442695040888963407 ^ noise >> 33;
        if (now == LAST_CYCLE) $finish;
    end
endmodule
