#!/bin/sh
# The proofs of sim/formal. `make formal` and `make formal-mutations` also check the proofs themselves.
. sim/tests/tap.sh

the_glass_is_safe_whatever_the_cpu_writes() {
    sim/formal/prove.sh stn rtl "$SCRATCH/stn"
}

the_ring_keeps_every_byte_or_counts_it() {
    sim/formal/prove.sh ring rtl "$SCRATCH/ring"
}

every_spi_word_has_its_nine_bits() {
    sim/formal/prove.sh spi9 rtl "$SCRATCH/spi9"
}

run_tests the_glass_is_safe_whatever_the_cpu_writes the_ring_keeps_every_byte_or_counts_it \
    every_spi_word_has_its_nine_bits
