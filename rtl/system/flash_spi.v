`include "regmap.vh"

// Exchanges bytes with the configuration flash, in SPI mode 0 at half the clock rate.
module flash_spi (
    input  wire       clk,
    input  wire       reset,
    input  wire       write,
    input  wire       read,
    input  wire [5:0] index,
    input  wire [7:0] wdata,
    output reg  [7:0] data,   // what came back, once no longer busy
    output reg        busy,
    output reg        sck,
    output reg        cs_n,
    output wire       mosi,
    input  wire       miso
);
    reg [2:0] bits;

    assign mosi = data[7];

    always @(posedge clk) begin
        if (write && index == `REG_FLASH_SELECT) cs_n <= !wdata[0];

        if (busy) begin
            sck <= !sck;
            // Sampling as SCK falls gives the flash a whole period to answer.
            if (sck) begin
                data <= {data[6:0], miso};
                bits <= bits + 1'b1;
                busy <= bits != 7;
            end
        end else if (write && index == `REG_FLASH_DATA) begin
            data <= wdata;
            busy <= 1'b1;
        end else if (read && index == `REG_FLASH_NEXT) begin
            busy <= 1'b1;
        end

        if (reset) begin
            {busy, sck, bits} <= 0;
            cs_n <= 1'b1;
        end
    end
endmodule
