// What a Nokia panel may rely on, whatever words are offered and whenever. The counters here
// follow the pins.
module spi9_claims (
    input wire       clk,
    input wire       reset,
    input wire [8:0] word,
    input wire       valid
);
    `include "claims.vh"

    localparam BIT_CYCLES = 4, WORD_CYCLES = 9 * BIT_CYCLES;

    wire taken, sck, sda, cs_n;

    spi9 dut (.clk, .reset, .word, .valid, .taken, .sck, .sda, .cs_n);

    reg running, was_sck, was_sda, was_cs_n;
    reg [8:0] sent;            // the word that was taken last
    reg [3:0] owed;            // its bits that have not been clocked
    reg [5:0] age, waiting;    // cycles since then, and for which a word has been on offer
    reg [2:0] sck_age, cs_age; // cycles for which each had its last level; they stop at their top

    wire sck_moves = running && sck != was_sck, cs_moves = running && cs_n != was_cs_n;
    wire clock = sck_moves && sck;

    always @(posedge clk) begin
        {running, was_sck, was_sda, was_cs_n} <= {!reset, sck, sda, cs_n};
        if (clock) owed <= owed - 1'b1;
        if (!(&age)) age <= age + 1'b1;
        if (taken) {sent, owed, age} <= {word, 4'd9, 6'd1};
        waiting <= valid && !taken ? waiting + 1'b1 : 6'd0;
        sck_age <= sck_moves ? 3'd1 : sck_age + {2'd0, !(&sck_age)};
        cs_age <= cs_moves ? 3'd1 : cs_age + {2'd0, !(&cs_age)};

        if (reset) {owed, waiting} <= 0;
        if (reset) {age, sck_age, cs_age} <= ~0;
    end

    `CLAIM(only_an_offered_word_is_taken, taken, valid)
    `CLAIM(a_word_is_finished_before_the_next, taken, owed == 0)
    `CLAIM(there_is_no_tenth_clock, clock, owed != 0)
    `CLAIM(bits_go_out_from_the_top, clock && owed != 0, sda == sent[owed-1'b1])
    `CLAIM(data_is_steady_around_the_clock, running && sck, sda == was_sda)
    `CLAIM(each_clock_level_lasts_2_cycles, sck_moves, sck_age >= 2)
    `CLAIM(select_leads_the_clock_by_2_cycles, sck, !cs_n && !cs_moves && cs_age >= 2)
    `CLAIM(select_rises_between_words_only, cs_n, owed == 0)
    `CLAIM(select_trails_the_clock_by_4_cycles, cs_moves && cs_n, !sck_moves && sck_age >= 4)
    `CLAIM(select_stays_high_for_4_cycles, cs_moves && !cs_n, cs_age >= 4)
    `CLAIM(select_rises_when_idle, age > WORD_CYCLES + BIT_CYCLES, cs_n)
    `CLAIM(a_word_takes_36_cycles, age >= WORD_CYCLES, owed == 0)
    `CLAIM(a_waiting_word_follows_without_a_gap, valid, waiting < WORD_CYCLES)

`ifdef FORMAL
    `include "spi9_lemmas.vh"
`endif
endmodule
