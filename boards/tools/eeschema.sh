#!/bin/sh
# Usage: eeschema.sh erc|netlist|pdf SCHEMATIC OUTPUT
# KiCad 6 does these only in its window, which KiAuto's eeschema_do drives under Xvfb.
set -eu

job=$1
project=$(dirname "$2")
name=$(basename "$2" .kicad_sch)
output=$3

# KiCad rewrites the project and the user's settings, so it gets copies of its own.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$project" "$scratch/project"
cp -r "$project/../common" "$scratch/common"
export HOME="$scratch" XDG_CONFIG_HOME="$scratch/.config" LC_ALL=C.UTF-8

case $job in
erc) set -- run_erc --warnings_as_errors ;;
netlist) set -- netlist ;;
pdf) set -- export --all_pages --file_format pdf ;;
*)
    echo "eeschema.sh: unknown job '$job'" >&2
    exit 2
    ;;
esac

if ! eeschema_do --time_out_scale 4 "$@" "$scratch/project/$name.kicad_sch" "$scratch/out" \
    >"$scratch/log" 2>&1; then
    cat "$scratch/log" >&2
    exit 1
fi
cp "$scratch/out/$name".* "$output"
