#!/bin/sh
# Proves a module of claims by induction. Usage: prove.sh NAME RTL_FOLDER WORK_FOLDER
# Status 0: proved. 1: the solver has a trace against it, in WORK_FOLDER. 2: there is no answer.
set -eu

name=$1 rtl=$2 work=$3
here=$(dirname "$0")
SOLVER_SECONDS=600
DEPTH=2

# Z3 is the quicker at arithmetic, but gets lost in a memory.
case $name in
ring) solver='-s cvc4' ;;
*) solver='-s z3 --noincr' ;;
esac

mkdir -p "$work"
# `check` refuses a probe that has found no wire: the solver would be free to choose its value.
yosys -q -l "$work/yosys.log" -w 'Replacing memory' -p "
    read_verilog -formal -sv -I$rtl -I$here $here/claim.v $here/${name}_claims.v \
        $(echo "$rtl"/stn/*.v "$rtl"/link/*.v "$rtl"/nokia/spi9.v)
    hierarchy -check -top ${name}_claims
    proc; flatten; opt_clean; check -assert
    prep -top ${name}_claims; dffunmap
    write_smt2 -wires $work/model.smt2" || exit 2

solve() {
    part=$1
    shift
    # shellcheck disable=SC2086 # $solver is split on purpose
    timeout --foreground $SOLVER_SECONDS yosys-smtbmc $solver --unroll --noprogress -t $DEPTH "$@" \
        --dump-vcd "$work/$part.vcd" "$work/model.smt2" >"$work/$part.log" 2>&1 && return
    if grep 'Assert failed' "$work/$part.log"; then
        echo "$name: the $part fails; see $work/$part.vcd"
        exit 1
    fi
    tail "$work/$part.log"
    exit 2
}

solve induction -i
solve base --presat
echo "$name: proved"
