`include "regmap.vh"

// Makes CLOCK_HZ from 12 MHz, and the power-on reset.
module ice40_clock #(
    parameter ON_PLL_PAD = 1  // the oscillator is on pin 35, which only a _PAD primitive can use
) (
    input  wire clk_12mhz,
    output wire clk,
    output wire reset       // rises at once, without a clock, if the PLL loses its lock
);
    localparam DIVQ = 5;  // 768 MHz in the VCO, which must stay between 533 and 1066
    localparam DIVF = `CLOCK_HZ / 1000 * 2 ** DIVQ / 12000 - 1;

    wire locked;

    /* verilator lint_off PINMISSING */  // delay and test ports
    generate
        if (ON_PLL_PAD != 0) begin : pad
            SB_PLL40_PAD #(
                .FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(DIVF[6:0]), .DIVQ(DIVQ), .FILTER_RANGE(1)
            ) pll (
                .PACKAGEPIN(clk_12mhz), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
            );
        end else begin : fabric
            SB_PLL40_CORE #(
                .FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(DIVF[6:0]), .DIVQ(DIVQ), .FILTER_RANGE(1)
            ) pll (
                .REFERENCECLK(clk_12mhz), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
            );
        end
    endgenerate
    /* verilator lint_on PINMISSING */

    // 11 us, because block RAM may read wrong for the first few after configuration.
    // Flip-flops start at 0.
    reg [1:0] steady = 0;
    reg [8:0] cycles = 0;

    always @(posedge clk or negedge locked) begin
        if (!locked) begin
            {steady, cycles} <= 0;
        end else begin
            steady <= {steady[0], 1'b1};
            if (steady[1] && !cycles[8]) cycles <= cycles + 1'b1;
        end
    end

    assign reset = !cycles[8];
endmodule
