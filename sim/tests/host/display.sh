# shellcheck shell=sh
# What the scripts here share. Each test works in a folder of its own, with its display at ./lcd.

. sim/tests/tap.sh
export ROOT="$PWD"
unset ICELCD_BAUD
export ICELCD_PORT=lcd

enter() {
    mkdir -p "$SCRATCH/$test_name"
    cd "$SCRATCH/$test_name" || exit
}

# `serve COMMAND...` starts what makes ./lcd, and `stop` ends it and returns its status.
serve() {
    enter
    rm -f lcd
    "$@" &
    server=$!
    trap 'kill -KILL $server 2>/dev/null || true' EXIT
    until [ -e lcd ]; do
        kill -0 $server
        sleep 0.02
    done
}

stop() {
    trap - EXIT
    kill "$server"
    wait "$server"
}

says() {
    grep -F -- "$1" "$SCRATCH/stderr"
}

# `picture WIDTH HEIGHT CHANNELS EXPRESSION` prints a raw PGM or PPM; awk sees x, y and c.
picture() {
    LC_ALL=C awk -v w="$1" -v h="$2" -v n="$3" 'BEGIN {
        printf "P%d\n%d %d\n255\n", n == 3 ? 6 : 5, w, h
        for (y = 0; y < h; y++) for (x = 0; x < w; x++) for (c = 0; c < n; c++)
            printf "%c", ('"$4"') + 0
    }'
}

# `gray_at FILE WIDTH HEIGHT X Y`, for a raw PGM.
gray_at() {
    tail -c $(($2 * $3)) "$1" | od -An -tu1 -j $(($5 * $2 + $4)) -N 1 | tr -d ' '
}
