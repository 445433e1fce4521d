#!/bin/sh
# Runs a fuzzer from an empty corpus, for so many inputs. Usage: run.sh PROGRAM INPUTS SEED FOLDER
# An input that fails is left in FOLDER; `PROGRAM FILE` runs it again.
set -eu

program=$1 inputs=$2 seed=$3 work=$4
name=$(basename "$program")
words=$(dirname "$0")/${name#fuzz_}.dict
[ -f "$words" ] || words=

# One input's memory is enough to keep from reuse, and the usual 256 MB would thrash the cache.
export ASAN_OPTIONS=quarantine_size_mb=1:malloc_context_size=5

rm -rf "$work"
mkdir -p "$work/corpus"
if ! "$program" -runs="$inputs" -seed="$seed" -max_len=256 -len_control=20 -timeout=60 \
    -entropic_scale_per_exec_time=1 -entropic_feature_frequency_threshold=16 \
    -entropic_number_of_rarest_features=20 -reload=0 -print_funcs=0 \
    ${words:+"-dict=$words"} -artifact_prefix="$work/" "$work/corpus" >"$work/log" 2>&1; then
    grep -v '^#[0-9]' "$work/log" | tail -n 60
    exit 1
fi
awk -v name="$name" '$2 == "DONE" { print name ": " substr($1, 2) " inputs, " $4 " edges, no fault"; done = 1 }
    END { exit !done }' "$work/log"
