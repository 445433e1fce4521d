#!/bin/sh
# Runs test programs side by side and adds up their "ok" and "not ok" lines.
# Each gets $BUILD and an empty folder of its own, $SCRATCH, and starts in the project's root.
set -eu

logs=$BUILD/test-logs

if [ "${1-}" = --one ]; then
    name=$(basename "$(dirname "$2")")-$(basename "$2" .sh)
    log=$logs/$name.log
    export SCRATCH="$logs/$name" CMOCKA_MESSAGE_OUTPUT=TAP
    mkdir -p "$SCRATCH"
    start=$(date +%s)
    status=0
    timeout 1200 "$2" >"$log" 2>&1 </dev/null || status=$?
    # A crash, or a program that tested nothing, is a failure too.
    if ! grep -q '^not ok' "$log" && { [ $status -ne 0 ] || ! grep -q '^ok' "$log"; }; then
        echo "not ok - $name ended with status $status" >>"$log"
    fi
    if grep -q '^not ok' "$log"; then
        echo "FAIL $name"
        grep -v '^ok' "$log" | tail -n 60 | sed 's/^/    /'
    else
        printf 'pass %-36s %3d tests %4d s\n' "$name" "$(grep -c '^ok' "$log")" \
            $(($(date +%s) - start))
    fi
    exit 0
fi

if [ $# -eq 0 ]; then
    echo "No test matches." >&2
    exit 2
fi

rm -rf "$logs"
mkdir -p "$logs"
printf '%s\n' "$@" | xargs -n 1 -P "$JOBS" "$0" --one
passed=$(cat "$logs"/*.log | grep -c '^ok' || true)
failed=$(cat "$logs"/*.log | grep -c '^not ok' || true)
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
