#!/bin/sh
# Proves a module of claims, and shows that the proof says something: a run from power-on meets
# every assumption, and comes to each case that a claim speaks of. Usage: check.sh NAME
set -eu

name=$1 work=$BUILD/formal/$1
here=$(dirname "$0")

"$here/prove.sh" "$name" rtl "$work" || exit
"$here/witness.sh" "$name" rtl "$work" >"$work/claims"
awk -v name="$name" '
    $1 == "states"  { stated[$2]; claims += $2 !~ /^given_/ }
    $1 == "reached" { reached[$2] }
    $1 == "broken"  { print name ": " $0; failed = 1 }
    END {
        for (claim in stated)
            if (!(claim in reached)) { print name ": never reached " claim; failed = 1 }
        if (failed || !claims) exit 1
        print name ": all " claims " claims are reached from power-on"
    }' "$work/claims"
