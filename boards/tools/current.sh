#!/bin/sh
# Usage: current.sh FRESH COMMITTED [FRESH COMMITTED]...
# Fails when a committed parts list, PDF or picture no longer shows the design.
set -eu

# A PDF holds its date, so only its pages are compared.
content() {
    case $1 in
    *.pdf) pdftoppm -gray -r 100 "$1" ;;
    *) cat "$1" ;;
    esac | cksum
}

status=0
while [ $# -gt 0 ]; do
    if [ ! -s "$2" ] || [ "$(content "$1")" != "$(content "$2")" ]; then
        echo "$2 is out of date: run 'make board-docs'" >&2
        status=1
    fi
    shift 2
done
exit $status
