#!/bin/sh
# Builds the flash image and the update file twice from nothing, in different folders and
# surroundings, and compares them. Usage: reproducible.sh WORK_FOLDER BOARD
set -eu

work=$1 board=$2
first=$work/one second=$work/another/deeper

# `build_in FOLDER UMASK VARIABLE=VALUE...`
build_in() (
    folder=$1
    umask "$2"
    shift 2
    mkdir -p "$folder"
    cp -r Makefile rtl sw sim boards constraints "$folder"
    env -u MAKEFLAGS -u MAKELEVEL "$@" make -C "$folder" BUILD=build BOARD="$board" \
        bitstream firmware >"$folder/make.log" 2>&1 || { tail "$folder/make.log" >&2; exit 1; }
)

rm -rf "$work"
build_in "$first" 022 TZ=UTC0 LC_ALL=C JOBS=1 &
job=$!
status=0
build_in "$second" 077 TZ=XXX-13 LC_ALL=C.UTF-8 JOBS=2 || status=$?
wait $job
[ $status -eq 0 ]

for file in "build/$board/icelcd.bin" build/icelcd-firmware.bin; do
    cmp "$first/$file" "$second/$file"
    echo "The same twice: $(cd "$first" && sha256sum "$file")"
done
