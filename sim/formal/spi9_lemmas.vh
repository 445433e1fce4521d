// How the counters of spi9_claims.v stand to those inside; see stn_lemmas.vh.

`ifdef YOSYS
(* hierconn *) wire [8:0] \dut.shift ;
(* hierconn *) wire [3:0] \dut.left ;
(* hierconn *) wire [1:0] \dut.phase ;
`endif

wire [5:0] since = age - 1'b1;
wire [3:0] bits_done = since[5:2];
wire sending = since < WORD_CYCLES;

`CLAIM(lemma_age, 1'b1, age != 0 && cs_n == (age > WORD_CYCLES + BIT_CYCLES))
`CLAIM(lemma_phase, !(&age), dut.phase == since[1:0])
`CLAIM(lemma_left, 1'b1, dut.left == (sending ? 4'd9 - bits_done : 4'd0))
`CLAIM(lemma_shift, sending, dut.shift == sent << bits_done)
`CLAIM(lemma_sck, 1'b1, sck == (sending && since[1]))
`CLAIM(lemma_owed, sending, owed == dut.left - {3'd0, &since[1:0]})
`CLAIM(lemma_waiting, 1'b1, sending ? waiting <= since : waiting <= {4'd0, dut.phase})
`CLAIM(lemma_sck_age, age > WORD_CYCLES + 1 && !cs_n, {3'd0, sck_age} == since - WORD_CYCLES)
`CLAIM(lemma_cs_age, cs_n, cs_moves ? dut.phase == 0 : cs_age >= 4 || cs_age[1:0] == dut.phase)
