// The frame RAM: 128 Ki nibbles, eight to a word. Its one port goes to the panel first.
module frame (
    input  wire        clk,
    input  wire        reset,
    input  wire        write,
    input  wire [ 5:0] index,
    input  wire [31:0] wdata,
    output wire        busy,        // see frame_writer
    output wire [31:0] fetched,
    input  wire        rewind,      // see frame_reader
    input  wire        next_pixel,
    input  wire        next_line,
    input  wire        load,
    input  wire [ 1:0] plane,
    output wire        vertical,
    output wire [ 3:0] level
);
    wire [13:0] writer_address, reader_address;
    wire [31:0] ram_wdata, ram_rdata;
    wire [7:0] ram_nibbles;
    wire ram_write;

    frame_writer writer (
        .clk        (clk),
        .reset      (reset),
        .write      (write),
        .index      (index),
        .wdata      (wdata),
        .busy       (busy),
        .data       (fetched),
        .granted    (!load),
        .ram_address(writer_address),
        .ram_write  (ram_write),
        .ram_nibbles(ram_nibbles),
        .ram_wdata  (ram_wdata),
        .ram_rdata  (ram_rdata)
    );

    frame_reader reader (
        .clk        (clk),
        .write      (write),
        .index      (index),
        .wdata      (wdata),
        .rewind     (rewind),
        .next_pixel (next_pixel),
        .next_line  (next_line),
        .load       (load),
        .plane      (plane),
        .vertical   (vertical),
        .level      (level),
        .ram_address(reader_address),
        .ram_rdata  (ram_rdata)
    );

    spram ram (
        .clk    (clk),
        .address(load ? reader_address : writer_address),
        .write  (ram_write),
        .nibbles(ram_nibbles),
        .wdata  (ram_wdata),
        .rdata  (ram_rdata)
    );
endmodule
