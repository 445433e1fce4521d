#!/bin/sh
# Usage: picture.sh GERBER_PREFIX top|bottom PNG
# Draws one side from the factory's files, so that the picture shows what would be made.
set -eu

case $2 in
top) side=F mirror= ;;
bottom) side=B mirror=--mirror=Y ;;
*)
    echo "picture.sh: unknown side '$2'" >&2
    exit 2
    ;;
esac

gerbv --export=png --output="$3" --dpi=800 --antialias --border=2 --background='#0e3b22' $mirror \
    --foreground='#101010ff' "$1-PTH.drl" \
    --foreground='#101010ff' "$1-NPTH.drl" \
    --foreground='#ffffffff' "$1-Edge_Cuts.gbr" \
    --foreground='#d8b860ff' "$1-${side}_Mask.gbr" \
    --foreground='#ffffffff' "$1-${side}_SilkS.gbr" \
    --foreground='#237a45ff' "$1-${side}_Cu.gbr"
